// The first printed page of a report: what a test laboratory signs.
import type { Inspection, Verdict } from '@raystress/core';
import { formatList, formatNumber, percent } from '@raystress/core/internal';
import { fixed, markup, note, section, shorten, table, type Content } from '../markup.js';
import { evidenceTable, statementBox } from './verdict.js';

/** The record must stay on one sheet, so a text is cut at this length, and so many further columns are shown. */
const longestText = 120;
const mostFurther = 6;

export const recordStyle = `
.record .fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr)); gap: 0.35rem 1.2rem; margin: 0.6rem 0; }
.record dt { color: #4a535d; font-size: 0.8em; }
.record dd { margin: 0; overflow-wrap: anywhere; }
.record .wide { grid-column: 1 / -1; }
.record p { margin: 0.35rem 0; }
.signatures { display: grid; grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr)); gap: 0 2.5rem; break-inside: avoid; }
.signatures span { display: block; margin-top: 1.9rem; border-top: 1px solid; font-size: 0.8em; }
@page { size: A4; }
@media print {
  .record { break-after: page; font-size: 9.5pt; }
  .record .fields { grid-template-columns: repeat(4, 1fr); }
}`;

const line = (title: string, text: Content) => !!text && markup`<p><strong>${title}.</strong> ${text}</p>`;

function fields(inspection: Inspection): Content {
  const {
    part,
    spot,
    date,
    exposure,
    unit,
    operator,
    instrument,
    procedure,
    further,
    history,
    survey,
    identifier,
  } = inspection;
  const given: [string, string | undefined][] = [
    ['Part', part],
    ['Spot', spot],
    ['Date of the survey', date],
    ['Exposure', exposure === undefined ? undefined : `${exposure} ${unit}`],
    ['Operator', operator],
    ['Instrument', instrument],
    ['Procedure', procedure],
    ...(history.length > 0 ? [['Date of the reference', history[0].date] as [string, string]] : []),
    ...Object.entries(further).slice(0, mostFurther),
    ['Record', identifier],
  ];
  const judged =
    survey &&
    markup`<div class="wide"><dt>Survey</dt><dd>${shorten(survey.name, longestText)}${survey.sha256 && markup`<small>SHA-256 ${survey.sha256}</small>`}</dd></div>`;
  return markup`<dl class="fields">${given.map(([label, text]) => markup`<div><dt>${shorten(label, 40)}</dt><dd>${text ? shorten(text, longestText) : 'not given'}</dd></div>`)}${judged}</dl>`;
}

function decision(verdict: Verdict): Content {
  const { criteria, confidence, accepted, notChecked, warnings } = verdict;
  const level = `${formatNumber(100 * confidence)} %`;
  const doubts = new Map(
    accepted.map(({ doubt, blocks, withholds }) => [doubt, `${doubt} (${withholds ?? blocks})`]),
  );
  return [
    line(
      'Criteria',
      `At least ${formatList(
        criteria.map(({ requirement }) => requirement),
        6,
      )}.`,
    ),
    line(
      'Rule of decision',
      `PASS where all criteria are met with a probability of ${level} or more, the inputs agree with one another, and no doubt is left standing. ` +
        `FAIL where they are missed with a probability of ${level} or more. INCONCLUSIVE otherwise.`,
    ),
    evidenceTable(verdict),
    line('Findings accepted', doubts.size > 0 ? `${[...doubts.values()].join('; ')}.` : 'None.'),
    line('Not checked', notChecked.map(({ check }) => check).join('; ')),
    line(
      'Warnings',
      warnings.length > 0 && `The verdict carries ${warnings.length}, listed after this page.`,
    ),
  ];
}

export function recordSection(inspection: Inspection, productVersion: string): Content {
  const { verdict, trend, action, dueDate, date } = inspection;
  const signature = (role: string) =>
    markup`<div><span>${role}: name</span><span>Signature and date</span></div>`;
  return markup`<section class="record"><h2>Inspection record</h2>${[
    fields(inspection),
    // The record names the survey above, as the log does.
    verdict
      ? statementBox(verdict.verdict, verdict.statement.replace(` Survey: ${verdict.survey}.`, ''))
      : statementBox('inconclusive', 'NO VERDICT: the part has only been surveyed as made.'),
    verdict && decision(verdict),
    line(
      'Forecast',
      trend?.statement.replace(/^[A-Z ]+: (.)/, (_, first: string) => first.toUpperCase()),
    ),
    line(
      'Next',
      verdict && [
        action,
        !!dueDate && dueDate !== date && ` At its rate of use so far, that is on ${dueDate}.`,
      ],
    ),
    note(
      `By ultrasonic surface-wave dispersion, with Raystress ${productVersion}. The result holds for this spot only. The method has not been validated on measured parts.`,
    ),
    markup`<div class="signatures">${['Inspected by', 'Approved by'].map(signature)}</div>`,
  ]}</section>\n`;
}

/** Every row of the part's log, with what was found then. */
export function logSection({ history, trend, verdict, unit }: Inspection): Content {
  const found = (i: number) => {
    const latest = i === history.length - 1 &&
      verdict?.retainedInterval && { retained: verdict.retained ?? NaN, ...verdict.retainedInterval };
    const share = latest || (trend?.surveys.length === history.length - 1 && trend.surveys[i - 1]);
    return i === 0
      ? 'as made'
      : share
        ? `${percent(share.retained)} (${fixed(100 * share.low)} to ${fixed(100 * share.high)})`
        : '–';
  };
  return (
    history.length > 0 &&
    section(
      'History',
      table(
        ['Date', `Exposure (${unit})`, 'Retained (95 %)', 'Operator', 'Instrument', 'Survey'],
        history.map(({ date, exposure, operator, instrument, surveyName }, i) => [
          date,
          exposure,
          found(i),
          ...[operator, instrument, surveyName].map((text) => shorten(text ?? '', longestText)),
        ]),
      ),
    )
  );
}
