/** Something that the reader of a result should know. Programs go by `kind`: the wording may change. */
export type Finding = {
  readonly kind:
    | 'baseline'
    | 'convergence'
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
    | 'surface-assumed'
    | 'unchecked';
  /** A note calls for no action. */
  readonly level: 'warning' | 'note';
  readonly message: string;
  /** Where it stops a verdict: the reason, as it follows "because". */
  readonly withholds?: string;
  /** Where it was made of an input and is only repeated here, which one. */
  readonly from?: 'estimate' | 'baseline';
};

export const warningsAmong = (findings: readonly Finding[]): string[] =>
  findings.filter(({ level }) => level === 'warning').map(({ message }) => message);
