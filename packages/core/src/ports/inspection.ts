import { shaped, type PortType } from '../stage/port.js';
import type { Verdict } from './retention.js';
import type { Trend } from './trend.js';

/** Who inspected what, and when. All of it is the user's text, but that `date` is year-month-day. */
export type InspectionDetails = {
  readonly spot?: string;
  readonly date?: string;
  readonly operator?: string;
  readonly instrument?: string;
  readonly procedure?: string;
  /** Whatever else was logged, by its heading. */
  readonly further: Readonly<Record<string, string>>;
};

export type LogEntry = InspectionDetails & {
  readonly date: string;
  readonly exposure: number;
  /** The survey's path from the pipeline, and as the log has it. */
  readonly survey: string;
  readonly surveyName: string;
};

/** One part's rows of an inspection log, once they are known to agree. */
export interface PartLog {
  readonly part: string;
  /** Of the exposures. */
  readonly unit: string;
  /** By rising exposure and date. The first is the part as made. */
  readonly entries: readonly LogEntry[];
}

export const logType: PortType<PartLog> = {
  name: 'log',
  fields: ['part', 'unit', 'entries'],
  shapes: { entries: 'any' },
  toJson: ({ part, unit, entries }) => ({ part, unit, entries }),
};

/** What a laboratory signs: a part's latest inspection, with its verdict and what is to follow. */
export interface Inspection extends InspectionDetails {
  readonly part: string;
  /** From the hashes of every input, the settings and the version. */
  readonly identifier: string;
  readonly exposure?: number;
  readonly unit?: string;
  /** The survey that was judged. */
  readonly survey?: { readonly name: string; readonly sha256?: string };
  /** Missing where the part has only been surveyed as made. */
  readonly verdict?: Verdict;
  readonly trend?: Trend;
  readonly history: readonly LogEntry[];
  /** When to inspect next: the exposure, and the date if the part is used as it has been. */
  readonly due: number | null;
  readonly dueDate: string | null;
  /** What to do, and why, in a sentence. */
  readonly action: string;
}

const texts = [
  'part',
  'spot',
  'date',
  'operator',
  'instrument',
  'procedure',
  'identifier',
  'exposure',
  'unit',
  'due',
  'dueDate',
  'action',
] as const;

export const inspectionType: PortType<Inspection> = {
  name: 'inspection',
  fields: [
    ...texts,
    'further',
    'survey',
    'verdict',
    'withheld',
    'retained',
    'retainedInterval',
    'crossing',
    'crossingInterval',
    'inspections',
  ],
  shapes: {
    further: shaped(['*']),
    ...shaped(['retainedInterval', 'crossingInterval'], shaped(['low', 'high'])),
  },
  labels: {
    verdict: { label: 'Verdict' },
    retained: { label: 'Share retained' },
    'retainedInterval.low': { label: 'Share retained, low' },
    'retainedInterval.high': { label: 'Share retained, high' },
    crossing: { label: 'Exposure at the threshold' },
    exposure: { label: 'Exposure when last inspected' },
    date: { label: 'Last inspected' },
    due: { label: 'Exposure when next due' },
    dueDate: { label: 'Next due' },
    action: { label: 'What to do' },
  },
  toJson(inspection) {
    const { verdict, trend, further, survey, history } = inspection;
    const [low = null, high = null] = trend?.crossingInterval ?? [];
    return {
      ...Object.fromEntries(texts.map((field) => [field, inspection[field] ?? null])),
      further,
      survey: survey?.name ?? null,
      verdict: verdict?.verdict ?? null,
      withheld: verdict?.withheld ?? null,
      retained: verdict?.retained ?? null,
      retainedInterval: verdict?.retainedInterval ?? { low: null, high: null },
      crossing: trend?.crossing ?? null,
      crossingInterval: { low, high },
      inspections: Math.max(history.length - 1, verdict ? 1 : 0),
    };
  },
  describe: ({ identifier, action }) => [`record ${identifier}. ${action}`],
};
