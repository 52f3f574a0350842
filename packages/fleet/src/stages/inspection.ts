import {
  anyType,
  defineStage,
  input,
  InputError,
  inspectionType,
  type LogEntry,
  logType,
  param,
  type PartLog,
  retentionType,
  type StageContext,
  type Trend,
  trendType,
  type Verdict,
} from '@raystress/core';
import { isSameProfile, parseDate } from '@raystress/core/internal';
import { nextDue } from '../due.js';
import { identifierOf } from '../identifier.js';
import { dateOrder, text } from './shared.js';

const interval = (description: string) => param.optional(param.number(description, { exclusiveMinimum: 0 }));

/** An earlier verdict must never be signed for as the latest. */
function requireLatest(
  verdict: Verdict | undefined,
  trend: Trend | undefined,
  log: PartLog | undefined,
): void {
  const latest = log?.entries.at(-1);
  if (latest && latest.exposure > 0 && verdict?.survey !== latest.survey)
    throw new InputError(
      `the latest survey in the log is ${latest.survey}, of ${latest.date}, but ${verdict ? `the verdict is of ${verdict.survey ?? 'another'}` : 'no verdict is connected'}`,
    );
  const last = trend?.surveys.at(-1);
  if (verdict && last && !isSameProfile(last.estimate, verdict.estimate))
    throw new InputError(
      `the verdict is not of the trend's latest survey, at ${last.exposure} ${trend?.unit}`,
    );
}

/** Two files with the same bytes are one survey, whatever they are called. */
function requireOwnSurveys(entries: readonly LogEntry[], hashOf: (path: string) => string | undefined): void {
  entries.forEach(({ survey, surveyName, date }, i) => {
    const twin =
      hashOf(survey) && entries.slice(0, i).find((other) => hashOf(other.survey) === hashOf(survey));
    if (twin)
      throw new InputError(
        `the survey of ${date}, ${surveyName}, is a copy of that of ${twin.date}, ${twin.surveyName}. One file cannot serve two inspections`,
      );
  });
}

const hashesIn =
  ({ upstream }: StageContext) =>
  (path: string) =>
    upstream.flatMap(({ files }) => files).find((file) => file.path === path)?.sha256;

export const inspectionStage = defineStage({
  name: 'record/inspection',
  summary:
    'What a laboratory signs, and when the part is due again. report/html prints it as its first page.',
  inputs: {
    retention: input.optional(retentionType, 'The verdict on the latest survey.'),
    trend: input.optional(trendType, "The part's forecast."),
    log: input.optional(
      logType,
      "The part's rows of a log. Its latest row gives whatever is not given here.",
    ),
    covers: {
      type: anyType,
      list: true,
      optional: true,
      description: 'Further results, whose files the identifier then covers too.',
    },
  },
  params: {
    part: text("The part's name or serial number."),
    spot: text('Where it was surveyed.'),
    date: text('The day of the survey.'),
    dateOrder,
    operator: text('Who surveyed it.'),
    instrument: text('With what.'),
    procedure: text('By which procedure, unless the log says.'),
    exposure: param.optional(
      param.number("Its service so far. By default the trend's latest.", { minimum: 0 }),
    ),
    unit: text('The unit of exposure.'),
    firstInterval: interval("The exposure of a new part's first inspection."),
    longestInterval: interval('The longest step of exposure between two inspections.'),
  },
  output: inspectionType,
  check: ({ part }, connected) =>
    connected.includes('log') || (part !== undefined && connected.includes('retention'))
      ? undefined
      : 'connect a log, or else give part and connect retention',
  run({ retention: verdict, trend, log }, params, context) {
    const history = log?.entries ?? [];
    const [latest, hashOf] = [history.at(-1), hashesIn(context)];
    requireLatest(verdict, trend, log);
    requireOwnSurveys(history, hashOf);
    const details = {
      part: params.part ?? log?.part ?? '',
      spot: params.spot ?? latest?.spot,
      date: params.date === undefined ? latest?.date : parseDate(params.date, params.dateOrder),
      operator: params.operator ?? latest?.operator,
      instrument: params.instrument ?? latest?.instrument,
      procedure: latest?.procedure ?? params.procedure,
      exposure: params.exposure ?? latest?.exposure ?? trend?.surveys.at(-1)?.exposure,
      unit: params.unit ?? log?.unit ?? trend?.unit ?? 'units',
      further: latest?.further ?? {},
      history,
    };
    const judged = verdict?.survey ?? latest?.survey;
    return {
      ...details,
      identifier: identifierOf(context, details),
      survey:
        judged === undefined ? undefined : { name: latest?.surveyName ?? judged, sha256: hashOf(judged) },
      verdict,
      trend,
      ...nextDue({ ...details, verdict, trend }, params),
    };
  },
});
