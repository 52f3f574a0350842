import { formatList, formatNumber, percent } from '../format.js';
import { shaped, type PortType } from '../stage/port.js';
import type { StressEstimate } from './estimate.js';
import { findingShape, type Finding } from './finding.js';
import { type EstimateInput, inputWords } from './grounds.js';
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

export type CriterionResult = {
  readonly name: 'threshold' | 'minSurfaceCompression' | 'minCompression' | 'minLayerDepth';
  /** What it asks, in words. */
  readonly requirement: string;
  /** That this one is met. */
  readonly probability: number;
};

/** Where the uncertainty of `retained` comes from. */
export type ErrorBudget = {
  readonly sd: number;
  /** Of the variance, by source, largest first. They sum to one. `unseen` is what the data leave open of the profile itself. */
  readonly shares: Readonly<Record<string, number>>;
  /** What would narrow it most. */
  readonly next: string;
};

/** The least of each undeclared effect with which the verdict would not stand. Null where no likely size would do it. */
export type Margin = {
  /** The loss of velocity at `roughnessFrequency` (MHz), m/s. */
  readonly roughness: number | null;
  readonly roughnessFrequency: number;
  /** The share of the moduli at the surface, of either sign. */
  readonly coldWork: number | null;
  /** In all directions and of either sign, 1/mm, and as a radius in mm. A cylinder needs about twice the curvature. */
  readonly curvature: number | null;
  readonly radius: number | null;
  /** Of either sign, and of whichever wave needs less, m/s. */
  readonly offset: number | null;
};

/** A check that a verdict could not make. */
export type SkippedCheck = {
  /** What it would have tested, as it follows "not checked:". */
  readonly check: string;
  readonly reason: string;
};

/** What the inputs say with one of them left out. */
export type Evidence = {
  /** Null for all of them together. */
  readonly without: EstimateInput | null;
  /** The inputs that are left, in words. */
  readonly from: string;
  /** The share retained, with its 95 % interval. Null without a baseline. */
  readonly retained: number | null;
  readonly low: number | null;
  readonly high: number | null;
  /** That all the criteria are met. */
  readonly probability: number;
};

/** A verdict on any criteria. What speaks of a baseline is null without one. */
export interface Verdict {
  readonly verdict: 'pass' | 'fail' | 'inconclusive';
  /** The verdict in a sentence, with its numbers. */
  readonly statement: string;
  /** The survey that was judged, where it has a name. */
  readonly survey: string | null;
  /** Why the probability cannot be trusted, if it cannot. The verdict is then inconclusive, whatever the probability. */
  readonly withheld: string | null;
  /** The peak compressive mean stress over the baseline's: the posterior median. */
  readonly retained: number | null;
  readonly retainedInterval: { readonly low: number; readonly high: number } | null;
  /** The probability that all the criteria are met together. */
  readonly probability: number;
  readonly criteria: readonly CriterionResult[];
  readonly threshold: number | null;
  readonly confidence: number;
  readonly budget: ErrorBudget | null;
  /** Of a pass or a fail that rests on a survey. */
  readonly margin: Margin | null;
  readonly features: ByStress<LayerFeatures<Interval>>;
  /** The features that lie below the resolved depth and so are the prior's, such as `mean.layerDepth`. */
  readonly notMeasured: readonly string[];
  readonly notChecked: readonly SkippedCheck[];
  /** All the inputs, and then each left out in turn. Empty where there is only one. */
  readonly evidence: readonly Evidence[];
  /** The doubts among `findings` that the user accepted. */
  readonly accepted: readonly Finding[];
  readonly baselineFeatures: ByStress<LayerFeatures<number | null>> | null;
  readonly warnings: readonly string[];
  readonly findings: readonly Finding[];
  readonly estimate: StressEstimate;
  readonly baseline?: StressProfile;
}

/** A verdict against a baseline and a threshold. */
export type Retention = Verdict & {
  readonly [
    Field in 'retained' | 'retainedInterval' | 'threshold' | 'baselineFeatures' | 'baseline'
  ]-?: NonNullable<Verdict[Field]>;
};

export function marginSentence({ roughness, roughnessFrequency, coldWork, radius, offset }: Margin): string {
  const sizes = {
    roughness:
      roughness !== null &&
      `roughness that costs ${formatNumber(roughness, 2)} m/s at ${roughnessFrequency} MHz`,
    'cold work': coldWork !== null && `cold work of ${formatNumber(100 * coldWork, 2)} % of the moduli`,
    curvature: radius !== null && `a radius of ${Number(radius.toPrecision(2))} mm`,
    offset: offset !== null && `an offset of ${formatNumber(offset, 2)} m/s`,
  };
  const enough = Object.values(sizes).filter((size) => size !== false);
  const never = Object.entries(sizes).flatMap(([name, size]) => (size ? [] : name));
  return [
    enough.length > 0 && `Any one of these, undeclared, would overturn it: ${enough.join('; ')}.`,
    never.length > 0 &&
      `No likely ${formatList(never).replace(' and ', ' or ')} would${enough.length > 0 ? '' : ' overturn it'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function evidenceSentence(evidence: readonly Evidence[]): string {
  const rows = evidence.flatMap(({ without, retained, low, high, probability }) =>
    without
      ? `without the ${inputWords[without]}, ${retained === null ? '' : `${percent(retained)} retained (${Math.round(100 * (low ?? NaN))}–${percent(high ?? NaN)}) and `}a probability of ${percent(probability)}`
      : [],
  );
  return `Evidence: ${rows.join('; ')}.`;
}

const sourceNames: Readonly<Record<string, string>> = {
  noise: 'survey noise',
  reference: 'reference noise',
  readings: 'X-ray readings',
  referenceProfile: 'reference profile',
  skimmingOffset: 'skimming offset',
  unseen: 'unseen detail',
};

/** A key of a budget's `shares` in words. An effect goes by its own name. */
export const sourceName = (key: string): string => (Object.hasOwn(sourceNames, key) ? sourceNames[key] : key);

export function budgetSentence({ shares, next }: ErrorBudget): string {
  const largest = Object.entries(shares)
    .filter(([, share]) => share >= 0.05)
    .map(([name, share]) => `${sourceName(name)} ${percent(share)}`);
  return `Its uncertainty comes from ${largest.join(', ')}. To narrow it, ${next}.`;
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
  'findings',
  'criteria',
  'budget',
  'margin',
  'notMeasured',
  'notChecked',
  'survey',
  'evidence',
  'accepted',
] as const;

const landmarks = ['surface', 'peak', 'peakDepth', 'layerDepth'];
const stresses = ['mean', 'sigma1', 'sigma2'];

const featureLabels = Object.entries({ mean: '', sigma1: ' of σ1', sigma2: ' of σ2' }).flatMap(
  ([stress, of]) =>
    [
      ['surface', 'Surface stress', 'MPa'],
      ['peak', 'Peak stress', 'MPa'],
      ['peakDepth', 'Peak depth', 'mm'],
      ['layerDepth', 'Layer depth', 'mm'],
    ].flatMap(([feature, name, unit]) =>
      [
        [`${stress}.${feature}.median`, ''],
        [`${stress}.${feature}.low`, ', low'],
        [`${stress}.${feature}.high`, ', high'],
        [`baseline.${stress}.${feature}`, ' as made'],
      ].map(([address, part]) => [address, { label: name + of + part, unit }] as const),
    ),
);

export const retentionType: PortType<Verdict> = {
  name: 'retention',
  fields: [...copied, 'mean', 'sigma1', 'sigma2', 'baseline'],
  shapes: {
    ...shaped(['warnings', 'notMeasured'], ['value']),
    ...shaped(['findings', 'accepted'], [findingShape]),
    ...shaped(stresses, shaped(landmarks, shaped(['median', 'low', 'high']))),
    baseline: shaped(stresses, shaped(landmarks)),
    retainedInterval: shaped(['low', 'high']),
    criteria: [shaped(['name', 'requirement', 'probability'])],
    budget: { sd: 'value', next: 'value', shares: shaped(['*']) },
    margin: shaped(['roughness', 'roughnessFrequency', 'coldWork', 'curvature', 'radius', 'offset']),
    notChecked: [shaped(['check', 'reason'])],
    evidence: [shaped(['without', 'from', 'retained', 'low', 'high', 'probability'])],
  },
  labels: {
    verdict: { label: 'Verdict' },
    retained: { label: 'Share retained' },
    'budget.sd': { label: 'Sd of the share retained' },
    'margin.roughness': { label: 'Margin of roughness', unit: 'm/s' },
    'margin.coldWork': { label: 'Margin of cold work' },
    'margin.curvature': { label: 'Margin of curvature', unit: '1/mm' },
    'margin.radius': { label: 'Radius that overturns it', unit: 'mm' },
    'margin.offset': { label: 'Margin of offset', unit: 'm/s' },
    'retainedInterval.low': { label: 'Share retained, low' },
    'retainedInterval.high': { label: 'Share retained, high' },
    probability: { label: 'Probability of enough left' },
    ...Object.fromEntries(featureLabels),
  },
  toJson: (retention) => ({
    ...Object.fromEntries(copied.map((field) => [field, retention[field]])),
    ...retention.features,
    baseline: retention.baselineFeatures,
  }),
  describe: ({ statement, margin, budget, withheld, evidence, findings }) => [
    statement,
    ...(evidence.length > 0 ? [evidenceSentence(evidence)] : []),
    ...findings
      .filter(({ kind, level }) => kind === 'evidence' && level === 'note')
      .map(({ message }) => `Note: ${message}.`),
    ...(margin ? [`Margin. ${marginSentence(margin)}`] : []),
    ...(budget && !withheld ? [budgetSentence(budget)] : []),
  ],
};
