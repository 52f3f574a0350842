// Laws of relaxation. Each is written in the share `level` that is retained at the last survey's exposure, which the
// data fix well, and one constant of `shape`, which they fix less well.

export interface Law {
  /** As multiples of the surveys' exposures: a crossing beyond the first is far, and one beyond the second is no bound. */
  readonly horizon: { readonly far: number; readonly unbounded: number };
  /** The least and greatest shape. */
  range(): number[];
  logPrior(shape: number): number;
  retained(exposure: number, level: number, shape: number, last: number): number;
  /** The exposure at which `threshold` is reached; Infinity if never. */
  crossing(threshold: number, level: number, shape: number, last: number): number;
  parameters(level: number, shape: number, last: number): Record<string, number>;
}

/** The exponent's prior is log-normal: 95 % of it lies between 0.1 and 1.6. */
const exponentPrior = { median: 0.4, logSd: 0.7 };

/** retained = exp(−(exposure/timeConstant)^exponent). The shape is the exponent's logarithm. */
const zenerWertAvrami: Law = {
  horizon: { far: 5, unbounded: 1000 },
  range: () => [Math.log(0.03), Math.log(3)],
  logPrior: (shape) => -(((shape - Math.log(exponentPrior.median)) / exponentPrior.logSd) ** 2) / 2,
  retained: (exposure, level, shape, last) => level ** ((exposure / last) ** Math.exp(shape)),
  crossing: (threshold, level, shape, last) =>
    last * (Math.log(threshold) / Math.log(level)) ** Math.exp(-shape),
  parameters: (level, shape, last) => ({
    timeConstant: last / (-Math.log(level)) ** Math.exp(-shape),
    exponent: Math.exp(shape),
  }),
};

/**
 * retained = firstCycle − lossPerDecade·log10(cycles/onset). Either the first cycle takes a share at once, and the onset
 * is one; or nothing is lost until a later onset.
 */
const logCycles: Law = {
  horizon: { far: 10, unbounded: 1e6 },
  range: () => [0, 0.8],
  logPrior: () => 0,
  retained: (cycles, level, loss, last) =>
    cycles < 1 ? 1 : Math.min(1, Math.max(0, level - loss * Math.log10(cycles / last))),
  crossing: (threshold, level, loss, last) => Math.max(1, last * 10 ** ((level - threshold) / loss)),
  parameters: (level, loss, last) => ({
    firstCycle: Math.min(1, level + loss * Math.log10(last)),
    onset: Math.max(1, last * 10 ** ((level - 1) / loss)),
    lossPerDecade: loss,
  }),
};

export const laws = { 'zener-wert-avrami': zenerWertAvrami, 'log-cycles': logCycles };

export type LawName = keyof typeof laws;
