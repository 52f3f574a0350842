import { describe, expect, it } from 'vitest';
import * as n from '../src/internal.js';

describe('the normal distribution', () => {
  // x, ln Φ(x) and φ(x)/Φ(x), from mpmath at 40 digits. The method changes at |x| = 3.
  it.each([
    [-40, -804.6084420137538, 40.02496884720726],
    [-10, -53.23128515051247, 10.09809323396251],
    [-5, -15.06499839398873, 5.186503967125842],
    [-3, -6.60772622151035, 3.283098654930437],
    [-2.999, -6.60444358757058, 3.282169229855714],
    [-1, -1.841021645009264, 1.525135276160981],
    [0, -0.6931471805599453, 0.7978845608028654],
    [1, -0.1727537790234499, 0.2875999709391784],
    [3, -0.001350809964748194, 0.004437839042125664],
    [8, -6.220960574271786e-16, 5.052271083536895e-15],
  ])('has its tail, truncated mean and quantile at %d', (x, logCdf, truncatedMean) => {
    expect(n.logNormalCdf(x) / logCdf).toBeCloseTo(1, 11);
    expect(n.truncatedMean(x) / truncatedMean).toBeCloseTo(1, 11);
    expect(n.normalQuantileOfLog(logCdf)).toBeCloseTo(x, 10);
  });

  it.each([
    [0.975, 1.959963985],
    [0.95, 1.644853627],
    [0.001, -3.090232306],
    [1e-9, -5.997807015],
  ])('has the tabulated quantile of %d', (probability, x) => {
    expect(n.normalQuantileOfLog(Math.log(probability))).toBeCloseTo(x, 8);
  });

  it.each([
    [1, 6.635],
    [5, 15.086],
    [100, 135.807],
  ])('gives the tabulated 99th percentile of χ² with %d degrees of freedom', (freedom, chiSquare) => {
    expect(Math.abs((freedom * n.reducedChiSquareLimit(freedom, 2.3263)) / chiSquare - 1)).toBeLessThan(0.01);
  });
});
