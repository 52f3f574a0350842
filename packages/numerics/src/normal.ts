// The standard normal distribution, with full relative accuracy in its lower tail.

const logDensity = (x: number) => -(x * x + Math.log(2 * Math.PI)) / 2;

/** Φ(−x)/φ(x) for x ≥ 0: a power series near zero, and Laplace's continued fraction beyond. */
function millsRatio(x: number): number {
  if (x < 3) {
    let total = x;
    for (let n = 3, term = x; term > 1e-17 * total; n += 2) total += term *= (x * x) / n;
    return Math.exp(-logDensity(x)) / 2 - total;
  }
  let rest = x;
  for (let n = 40; n > 0; n--) rest = x + n / rest;
  return 1 / rest;
}

/** ln Φ(x). */
export function logNormalCdf(x: number): number {
  const logTail = logDensity(x) + Math.log(millsRatio(Math.abs(x)));
  return x < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}

/** φ(x)/Φ(x): the mean of a standard normal deviate that is known to be above −x. */
export function truncatedMean(x: number): number {
  return Math.exp(logDensity(x) - logNormalCdf(x));
}

/** The x at which ln Φ(x) is `logProbability`. ln Φ is concave, so Newton's method converges from any start. */
export function normalQuantileOfLog(logProbability: number): number {
  if (logProbability > -Math.LN2) return -normalQuantileOfLog(Math.log(-Math.expm1(logProbability)));
  let x = -Math.sqrt(-2 * (logProbability + Math.LN2));
  for (let step = 0; step < 50; step++) {
    const logCdf = logNormalCdf(x);
    const change = (logProbability - logCdf) / Math.exp(logDensity(x) - logCdf);
    x += change;
    if (!(Math.abs(change) > 1e-7)) break;
  }
  return x;
}

/** The reduced χ² that is as rare as a normal deviate of `deviate` (Wilson–Hilferty). */
export function reducedChiSquareLimit(freedom: number, deviate: number): number {
  return (1 - 2 / (9 * freedom) + deviate * Math.sqrt(2 / (9 * freedom))) ** 3;
}
