import { columnsOf, shaped, type Columns, type PortType } from '../stage/port.js';
import type { StressEstimate } from './estimate.js';
import { findingShape, type Finding } from './finding.js';
import type { StressProfile } from './profile.js';

/** The share of the baseline's peak compression at an exposure, with its 95 % interval. */
export type RetainedAt = {
  readonly exposure: number;
  readonly retained: number;
  readonly low: number;
  readonly high: number;
};

/** How a part relaxes over its life. Exposures are in `unit`. */
export interface Trend {
  readonly law: string;
  readonly unit: string;
  readonly threshold: number;
  /** The exposure at which the threshold is reached: the posterior median. Null where that cannot be said. */
  readonly crossing: number | null;
  /** Its 95 % interval. An end that cannot be bounded is null. */
  readonly crossingInterval: readonly (number | null)[];
  readonly statement: string;
  /** Why no forecast is given, if none is. */
  readonly withheld: string | null;
  /** The law's constants at its most probable fit. */
  readonly parameters: Readonly<Record<string, number | null>>;
  /** Null where the law has as many constants as there are surveys, and so cannot be tested. */
  readonly reducedChiSquare: number | null;
  readonly fits: boolean;
  /** `crossing` over the last exposure. */
  readonly extrapolation: number | null;
  /** Each survey on its own, by rising exposure. */
  readonly surveys: readonly (RetainedAt & { readonly estimate: StressEstimate })[];
  /** The law, from before the first survey to beyond the crossing. */
  readonly forecast: readonly RetainedAt[];
  readonly warnings: readonly string[];
  readonly findings: readonly Finding[];
  /** The doubts among `findings` that the user accepted. */
  readonly accepted: readonly Finding[];
  readonly baseline: StressProfile;
}

const retainedColumns = (rows: readonly RetainedAt[]): Columns =>
  columnsOf(rows, {
    exposure: (row) => row.exposure,
    retained: (row) => row.retained,
    retained_low: (row) => row.low,
    retained_high: (row) => row.high,
  });

const copied = [
  'crossing',
  'crossingInterval',
  'statement',
  'withheld',
  'law',
  'unit',
  'threshold',
  'parameters',
  'reducedChiSquare',
  'fits',
  'extrapolation',
  'warnings',
  'findings',
  'accepted',
] as const;

export const trendType: PortType<Trend> = {
  name: 'trend',
  fields: [...copied, 'surveys', ...Object.keys(retainedColumns([]))],
  shapes: {
    ...shaped(['crossingInterval', 'warnings', ...Object.keys(retainedColumns([]))], ['value']),
    parameters: shaped(['*']),
    ...shaped(['findings', 'accepted'], [findingShape]),
    surveys: shaped(Object.keys(retainedColumns([])), ['value']),
  },
  aliases: { 'crossingInterval.low': 'crossingInterval.0', 'crossingInterval.high': 'crossingInterval.1' },
  labels: {
    crossing: { label: 'Exposure at the threshold' },
    'crossingInterval.0': { label: 'Earliest crossing' },
    'crossingInterval.1': { label: 'Latest crossing' },
    fits: { label: 'The law fits' },
  },
  toTable: ({ forecast }) => retainedColumns(forecast),
  toJson: (trend) => ({
    ...Object.fromEntries(copied.map((field) => [field, trend[field]])),
    surveys: retainedColumns(trend.surveys),
    ...retainedColumns(trend.forecast),
  }),
  describe: ({ statement }) => [statement],
};
