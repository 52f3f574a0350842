/** The doubts that a user who knows better can accept. docs/verdicts.md says when each arises. */
export const doubtNames = [
  'calibration',
  'contradiction',
  'copied-readings',
  'copied-survey',
  'effect-size',
  'gain',
  'likely-slip',
  'not-equibiaxial',
  'small-baseline',
  'tensile-baseline',
  'too-good-fit',
  'unlike-baseline',
] as const;
export type DoubtName = (typeof doubtNames)[number];

/** Something that the reader of a result should know. Programs go by `kind` and `doubt`: the wording may change. */
export type Finding = {
  readonly kind:
    | 'baseline'
    | 'convergence'
    | 'evidence'
    | 'extrapolation'
    | 'misfit'
    | 'model'
    | 'noise'
    | 'outliers'
    | 'prior-edge'
    | 'reading'
    | 'reference'
    | 'resolution'
    | 'response'
    | 'slip'
    | 'surface-assumed'
    | 'unchecked';
  /** A note calls for no action. */
  readonly level: 'warning' | 'note';
  readonly message: string;
  /** Where it stops a verdict: the reason, as it follows "because". */
  readonly withholds?: string;
  /** The same, where it stops a pass and a forecast, but lets a fail stand. */
  readonly blocks?: string;
  /** The name by which it can be accepted, if it can. */
  readonly doubt?: DoubtName;
  /** Set where the user has accepted it, so that it stops nothing. */
  readonly accepted?: true;
  /** Where it was made of an input and is only repeated here, which one. */
  readonly from?: 'estimate' | 'baseline';
};

export const findingShape = {
  kind: 'value',
  level: 'value',
  message: 'value',
  withholds: 'value',
  blocks: 'value',
  doubt: 'value',
  accepted: 'value',
  from: 'value',
} as const;

export const warningsAmong = (findings: readonly Finding[]): string[] =>
  findings.filter(({ level }) => level === 'warning').map(({ message }) => message);
