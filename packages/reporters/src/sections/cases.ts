// The parts of a study's page that show its cases one by one.
import type { Json, StudyCase, StudySummary } from '@raystress/core';
import { counted, formatNumber } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';
import { spotMap, spotsOf } from '../figures/spot-map.js';
import { standingBadge } from '../figures/standing-marks.js';
import { withUnit } from '../labels.js';
import { bullets, markup, note, section, shorten, type Content } from '../markup.js';
import { sortableTable, sortStyle, type SortableCell } from '../sortable.js';
import { byStanding, collectedAs, standingOf, standings } from '../standing.js';

const mostRows = 5000;
const mostNames = 12;
const mostWarnings = 30;

export const casesStyle = `${sortStyle}
a { color: #005a8e; }
body:has(.sortable th:nth-child(9)) { max-width: 84rem; }
.sortable:has(th:nth-child(10)) { font-size: 0.78rem; }
.sortable .word { white-space: nowrap; }
.standing { white-space: nowrap; }
.standing svg { vertical-align: -2px; }
.counts { display: flex; flex-wrap: wrap; gap: 0.1rem 1.4rem; }
.map { max-width: 36rem; }
.sortable .long { display: block; min-width: 15em; }
@media print { .map { max-width: 12cm; } .sortable .long { min-width: 0; } }`;

const reportLink = ({ report }: StudyCase) => report?.split('/').map(encodeURIComponent).join('/');
const rowId = ({ name }: StudyCase) => `row-${Buffer.from(name).toString('base64url')}`;
const linkTo = (one: StudyCase) => reportLink(one) ?? `#${rowId(one)}`;
const nameLink = (one: StudyCase) => markup`<a href="${linkTo(one)}">${shorten(one.name, 120)}</a>`;
const gravestFirst = (summary: StudySummary) => byStanding(summary).flatMap(({ cases }) => cases);

function nameList(cases: readonly StudyCase[]): Content {
  const more = cases.length - mostNames;
  return [
    cases.slice(0, mostNames).map((one, i) => [i > 0 && ', ', nameLink(one)]),
    more > 0 && ` and ${more} more`,
  ];
}

export function countBox(summary: StudySummary): Content {
  const groups = byStanding(summary);
  const total = summary.cases?.length ?? 0;
  const passed = groups.find(({ standing }) => standing === 'pass')?.cases.length ?? 0;
  const isJudged = collectedAs(summary, 'verdict').length > 0;
  const isBad = groups.some(({ standing }) => ['fail', 'error', 'check failed'].includes(standing));
  const counts = groups.map(
    ({ standing, cases }) => markup`<span>${standingBadge(standing)}: ${cases.length}</span> `,
  );
  const headline = isJudged
    ? `${passed} of ${total} pass.`
    : `${counted(total, 'case')}, with no verdict collected.`;
  return markup`<div class="box verdict ${isBad ? 'fail' : passed === total ? 'pass' : 'inconclusive'}"><strong>${headline}</strong> <div class="counts">${counts}</div></div>`;
}

export function mapSection(summary: StudySummary): Content {
  const all = spotsOf(summary);
  const placed = new Set(all.map(({ one }) => one));
  const unplaced = gravestFirst(summary).filter((one) => !placed.has(one));
  const positions = new Set(all.map(({ x, y }) => `${x} ${y}`)).size;
  return (
    all.length > 0 &&
    section(
      'Map',
      spotMap(summary, all.slice(0, mostRows), linkTo),
      note(
        'The marks are those of the count above. ',
        positions < all.length && 'Where rows share a position, the gravest is shown. ',
        all.length > mostRows && `Only the gravest ${mostRows} are drawn. `,
        unplaced.length > 0 && ['Without a position: ', nameList(unplaced), '.'],
      ),
    )
  );
}

/** Why each case has no verdict to rely on. That a fail also fails its expectation is no news. */
export function causeSection(summary: StudySummary): Content {
  const isExplained = (one: StudyCase) => ['fail', 'inconclusive'].includes(standingOf(summary, one));
  const items = gravestFirst(summary)
    .filter((one) => !isExplained(one))
    .flatMap((one) => {
      const reasons = collectedAs(summary, 'withheld').map((name) => one.values[name]);
      const text = [...reasons, one.cause].filter((reason) => typeof reason === 'string').join('; ');
      return text
        ? [markup`<strong>${nameLink(one)}</strong>, ${standingOf(summary, one)}: ${shorten(text, 1000)}`]
        : [];
    });
  return (
    items.length > 0 &&
    section('Errors, failed checks and withheld verdicts', bullets(items.slice(0, mostRows)))
  );
}

export function warningSection(summary: StudySummary): Content {
  const given = gravestFirst(summary).flatMap((one) => one.warnings.map((warning) => ({ one, warning })));
  const items = [...groupBy(given, ({ warning }) => warning)].map(
    ([warning, members]) =>
      markup`<strong>${nameList(members.map(({ one }) => one))}:</strong> ${shorten(warning, 1000)}`,
  );
  const more =
    items.length > mostWarnings && note(`… and ${items.length - mostWarnings} more, in progress.jsonl.`);
  return items.length > 0 && section('Warnings', bullets(items.slice(0, mostWarnings)), more);
}

function cellOf(value: Json | undefined, digits: number): SortableCell {
  if (typeof value === 'number')
    return { content: formatNumber(value, digits).replace(/^-/, '−'), order: value };
  const text =
    typeof value === 'string' ? value : value === null || value === undefined ? '' : JSON.stringify(value);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return { content: markup`<span class="word">${text}</span>` };
  return { content: text.length > 40 ? markup`<span class="long">${shorten(text, 300)}</span>` : text };
}

export function caseTableSection(summary: StudySummary): Content {
  const { table, collect } = summary;
  const cases = gravestFirst(summary);
  const verdicts = collectedAs(summary, 'verdict');
  const toldElsewhere = [...(verdicts.length === 1 ? verdicts : []), ...collectedAs(summary, 'withheld')];
  const settings = Object.keys(table ? cases[0].settings : {}).filter((name) => name !== table?.name);
  const isPath = (name: string) => !!table?.paths.includes(name);
  const columns = [
    ...Object.keys(collect)
      .filter((name) => !toldElsewhere.includes(name))
      .map((name) => ({ name, cells: cases.map(({ values }) => cellOf(values[name], 3)) })),
    ...settings
      .toSorted((a, b) => Number(isPath(a)) - Number(isPath(b)))
      .map((name) => ({ name, cells: cases.map((one) => cellOf(one.settings[name], 8)) })),
  ];
  const isWarned = cases.some(({ warnings }) => warnings.length > 0);
  const rows = cases.slice(0, mostRows).map((one, i) => {
    const standing = standingOf(summary, one);
    return {
      id: rowId(one),
      cells: [
        { content: one.report ? nameLink(one) : shorten(one.name, 120) },
        { content: standingBadge(standing), order: standings.indexOf(standing) },
        ...(isWarned ? [cellOf(one.warnings.length || null, 8)] : []),
        ...columns.map(({ cells }) => cells[i]),
      ],
    };
  });
  const heads = [
    { header: 'Name' },
    { header: verdicts.length > 0 ? 'Verdict' : 'Status' },
    ...(isWarned ? [{ header: 'Warnings', isNumeric: true }] : []),
    ...columns.map(({ name, cells }) => ({
      header: withUnit(summary, name),
      isNumeric: cells.some(({ order }) => order !== undefined),
    })),
  ];
  return section(
    'Each case',
    note(
      collectedAs(summary, 'dueDate').length > 0
        ? 'The gravest come first, and then the soonest due. '
        : 'The gravest come first. ',
      cases.some(({ report }) => report) && 'A name leads to its report. ',
      cases.length > mostRows && `These are the first ${mostRows} of ${cases.length}. `,
      'cases.csv has every value in full.',
    ),
    sortableTable(heads, rows),
  );
}
