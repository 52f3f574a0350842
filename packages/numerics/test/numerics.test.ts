import { describe, expect, it } from 'vitest';
import * as n from '../src/index.js';

describe('quadrature and interpolation', () => {
  it('integrates a polynomial of degree 2n − 1 exactly, and a kink at a knot', () => {
    const { nodes, weights } = n.gaussLegendre(7);
    expect(n.sum(nodes.map((x, i) => weights[i] * (x ** 12 + x ** 13)))).toBeCloseTo(2 / 13, 14);
    let area = 0;
    n.integratePiecewise(
      0,
      1,
      [-1, 0.3, 2],
      () => 2,
      (x, weight) => (area += weight * Math.abs(x - 0.3)),
    );
    expect(area).toBeCloseTo(0.29, 14);
  });

  it('joins points without overshoot, with the Fritsch–Butland slopes, and holds the ends', () => {
    const curve = n.pchip([0, 1, 3, 4], [0, 1, 5, 5]);
    // By hand: the slope at 1 is 9/(5/1 + 4/2), and at 3 it is zero.
    expect(curve.at(2)).toBeCloseTo(3 + (2 * (9 / 7)) / 8, 12);
    expect(n.extent(n.linspace(-1, 6, 500).map(curve.at))).toEqual([0, 5]);
  });

  it('interpolates at Chebyshev nodes, and reads off the last coefficients', () => {
    const nodes = n.lobattoNodes(8);
    const f = (x) => 3 * Math.cos(7 * Math.acos(x)) + 5 * Math.cos(6 * Math.acos(x)) + x;
    const interpolator = n.lagrangeInterpolator(nodes);
    const weights = new Float64Array(8);
    for (const x of [0.37, nodes[2]]) {
      interpolator.weightsAt(x, weights);
      expect(n.dot(nodes.map(f), [...weights])).toBeCloseTo(f(x), 10);
    }
    expect(interpolator.tail(nodes.map(f))).toEqual([expect.closeTo(3, 9), expect.closeTo(5, 9)]);
  });

  it('has B-splines that sum to one and reproduce a line from their centres', () => {
    const splines = n.cubicBSplines([0, 0.1, 0.35, 1, 3]);
    for (const x of [0, 0.05, 0.35, 2.2, 7]) {
      expect(n.sum(splines.map((spline) => spline.at(x)))).toBeCloseTo(1, 12);
      expect(n.sum(splines.map((spline) => spline.centre * spline.at(x)))).toBeCloseTo(Math.min(x, 3), 12);
    }
    expect(n.powerSeries.evaluate(splines[1].taylor(5), 0.04)).toBeCloseTo(splines[1].at(0.04), 12);
  });
});

describe('linear algebra', () => {
  it('solves by Cholesky, and refuses an indefinite matrix', () => {
    const a = Float64Array.of(4, 2, 2, 2, 5, 3, 2, 3, 6);
    expect(n.choleskyInPlace(a, 3)).toBe(true);
    expect([...n.solveUpperInPlace(a, n.solveLowerInPlace(a, Float64Array.of(14, 21, 26)))]).toEqual([
      1, 2, 3,
    ]);
    expect(n.choleskyInPlace(Float64Array.of(1, 2, 2, 1), 2)).toBe(false);
    expect([...n.covarianceRoot([4, 2, 2, 1], 2)]).toEqual([2, 0, 1, 0]);
  });

  it('pivots past a zero on the diagonal', () => {
    expect(
      n.luSolver([
        [0, 2],
        [4, 1],
      ])([6, 11]),
    ).toEqual([2, 3]);
  });

  it('multiplies matrices of odd size', () => {
    const a = Float64Array.of(1, 2, 3, 4, 5, 6);
    expect([...n.multiplyTransposed(a, a, 2, true)]).toEqual([5, 11, 17, 11, 25, 39, 17, 39, 61]);
    expect([...n.multiplyTransposed(a, Float64Array.of(1, -1), 2)]).toEqual([-1, -1, -1]);
  });

  it('weights least squares, finds a null space, and refuses NaN', () => {
    expect(n.leastSquaresOperator([[1], [1]], [1, 2])[0]).toEqual([
      expect.closeTo(0.8, 12),
      expect.closeTo(0.2, 12),
    ]);
    expect(n.nullSpace([[1, 1]], 1e-9)[0].map(Math.abs)).toEqual([
      expect.closeTo(Math.SQRT1_2),
      expect.closeTo(Math.SQRT1_2),
    ]);
    expect(() => n.nullSpace([[NaN]], 1)).toThrow('not finite');
  });
});

it('does arithmetic on power series', () => {
  expect(n.powerSeries.divide([1, 0, 0, 0], [1, -1, 0, 0])).toEqual([1, 1, 1, 1]);
  expect(n.powerSeries.squareRoot([1, 1, 0, 0])).toEqual([1, 0.5, -0.125, 0.0625]);
});

it('draws the same numbers from a seed, and independent ones from its neighbours', () => {
  expect(n.seededRandom(5).normal()).toBe(n.seededRandom(5).normal());
  expect(n.seededRandom(5, 'a').normal()).not.toBe(n.seededRandom(5, 'b').normal());
  const firsts = n.linspace(1, 4000, 4000).map((seed) => n.seededRandom(seed).normal());
  expect(Math.abs(n.mean(firsts))).toBeLessThan(0.05);
  expect(n.standardDeviation(firsts)).toBeCloseTo(1, 1);
  expect(Math.abs(n.dot(firsts.slice(1), firsts) / 4000)).toBeLessThan(0.05);
  expect(n.quantile([4, 1, 3, 2], [0, 0.5, 0.9])).toEqual([1, 2.5, 3.7]);
});
