import type { PortType } from '../stage/port.js';
import type { StressEstimate } from './estimate.js';
import type { StressProfile } from './profile.js';

/** A posterior median with its 95 % interval. Null stands for "deeper than the estimate reaches". */
export type Interval = {
  readonly median: number | null;
  readonly low: number | null;
  readonly high: number | null;
};

/** Stresses in MPa, so that a compressive peak is negative; depths in mm. */
export type LayerFeatures<T> = {
  readonly surface: T;
  readonly peak: T;
  readonly peakDepth: T;
  /** Where the compression ends below its peak. */
  readonly layerDepth: T;
};

export type ByStress<T> = { readonly mean: T; readonly sigma1: T; readonly sigma2: T };

export interface Retention {
  readonly verdict: 'pass' | 'fail' | 'inconclusive';
  /** The verdict in a sentence, with its numbers. */
  readonly statement: string;
  /** Why the probability cannot be trusted, if it cannot. The verdict is then inconclusive, whatever the probability. */
  readonly withheld: string | null;
  /** The peak compressive mean stress over the baseline's: the posterior median. */
  readonly retained: number;
  readonly retainedInterval: { readonly low: number; readonly high: number };
  /** The probability that `retained` is above `threshold`. */
  readonly probability: number;
  readonly threshold: number;
  readonly confidence: number;
  readonly features: ByStress<LayerFeatures<Interval>>;
  readonly baselineFeatures: ByStress<LayerFeatures<number | null>>;
  readonly warnings: readonly string[];
  readonly estimate: StressEstimate;
  readonly baseline: StressProfile;
}

const copied = [
  'verdict',
  'statement',
  'withheld',
  'retained',
  'retainedInterval',
  'probability',
  'threshold',
  'confidence',
  'warnings',
] as const;

export const retentionType: PortType<Retention> = {
  name: 'retention',
  fields: [...copied, 'mean', 'sigma1', 'sigma2', 'baseline'],
  toJson: (retention) => ({
    ...Object.fromEntries(copied.map((field) => [field, retention[field]])),
    ...retention.features,
    baseline: retention.baselineFeatures,
  }),
  describe: ({ statement }) => [statement],
};
