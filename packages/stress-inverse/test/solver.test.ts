// The solver on a small linear model, against dense matrices and a quadrature over the one-sided amplitudes.
import { surveyGrid } from '@raystress/core';
import { linspace, mean, seededRandom, standardDeviation, sum } from '@raystress/numerics';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Anchors } from '../src/bayes/observations/anchors.js';
import { smoothShape } from '../src/bayes/prior/shapes.js';
import { LinearSystem } from '../src/bayes/solver/linear-system.js';
import { fitMixture } from '../src/bayes/solver/fit.js';
import { Posterior } from '../src/bayes/solver/posterior.js';
import { Reduction } from '../src/bayes/solver/reduction.js';
import { DepthBasis } from '../src/bayes/unknowns/depth-basis.js';
import { Layout } from '../src/bayes/unknowns/layout.js';

const points = surveyGrid([0, 60, 120], [4, 10, 25, 70]);
const basis = new DepthBasis([1, 1.2]);
const { count } = basis;
const reading = { depth: 0, component: 's11', value: -80, sd: 20 };

/** The one-sided patterns are alike by the share `alike`, and the data hold `amount` of each. */
function problemWith(oneSidedCount, amount, alike = 0) {
  const random = seededRandom(3);
  const normals = (length, size) => Float64Array.from({ length }, () => size * random.normal());
  const design = normals(points.length * 3 * count, 0.006);
  const common = normals(points.length, alike);
  const free = [0, 1, 2].map(() => normals(points.length, 1.5));
  const bounded = Array.from({ length: oneSidedCount }, () =>
    normals(points.length, 1 - alike).map((value, i) => 2 * (value + common[i])),
  );
  const sds = points.map(() => random.uniform(0.5, 1.5));
  const data = normals(points.length, 2).map(
    (value, i) => value + amount * sum(bounded.map((row) => row[i])),
  );
  // Within one family, the posterior would round the settings' shares to 24ths.
  const settings = [
    ['smooth', 0.7, 120, 0.6],
    ['layer', 0.3, 60, 1.1],
  ].map(([family, weight, meanSd, depth]) => {
    const shape = smoothShape(basis, depth, 1);
    return { family, weight, meanSd, deviatoricSd: 50, meanShape: shape, deviatoricShape: shape };
  });
  return { design, free, bounded, sds, data, settings };
}

/** Only an effect's size has a heavy tail, so `freeKind` decides whether the three free patterns have one. */
function solve({ design, free, bounded, sds, data, settings, freeKind = 'distance' }) {
  const nuisance = (kind, patterns, oneSided) => ({ name: '', kind, persistence: 0, patterns, oneSided });
  const layout = new Layout(basis, [
    nuisance(freeKind, free, false),
    ...bounded.map((row) => nuisance('distance', [row], true)),
  ]);
  const linearisation = { design, constant: new Float64Array(points.length) };
  const system = new LinearSystem(layout, new Anchors(points), linearisation, [reading]);
  const reduction = new Reduction(
    system,
    Float64Array.from(sds, (sd) => sd ** -2),
  );
  const fit = fitMixture(reduction, settings, data);
  return { layout, fit, posterior: new Posterior(fit) };
}

/** The settings' weights, and the means and sds of: stress, one-sided amplitudes, other amplitudes. */
function dense({ design, free, bounded, sds, data, settings, freeKind }) {
  const size = 3 * count + free.length;
  const rows = points.map((_, i) => [
    ...design.subarray(3 * count * i, 3 * count * (i + 1)),
    ...free.map((pattern) => pattern[i]),
  ]);
  // s11 = m − d1, and only the first spline is not zero at the surface.
  const forward = new Matrix([...rows, Array.from({ length: size }, (_, j) => (j === 0) - (j === count))]);
  const steps = bounded.length > 1 ? 50 : 500;
  const nodes = linspace(2 / steps, 4 - 2 / steps, steps);
  const grid = bounded.reduce((all) => all.flatMap((rest) => nodes.map((node) => [...rest, node])), [[]]);
  const sized = (freeKind === 'effect' ? [1, 3, 10] : [1]).flatMap((factor) =>
    settings.map((setting, h) => ({ ...setting, h, factor, weight: setting.weight * factor ** -1.5 })),
  );
  const terms = sized.flatMap(({ weight, meanSd, deviatoricSd, meanShape, h, factor }) => {
    const prior = Matrix.eye(size).mul(factor ** 2);
    const block = Matrix.from1DArray(count, count, meanShape.covariance);
    [meanSd, deviatoricSd, deviatoricSd].forEach((sd, part) =>
      prior.setSubMatrix(Matrix.mul(block, sd * sd), part * count, part * count),
    );
    const cross = prior.mmul(forward.transpose());
    const total = forward.mmul(cross).add(Matrix.diag([...sds, reading.sd].map((sd) => sd * sd)));
    const [precision, scale] = [inverse(total), weight / Math.sqrt(determinant(total))];
    const gain = cross.mmul(precision);
    const variances = Matrix.sub(prior, gain.mmul(cross.transpose())).diag();
    const inserted = (values, more) => values.toSpliced(3 * count, 0, ...more);
    return grid.map((amplitudes) => {
      const left = Array.from(data, (value, i) => value - sum(amplitudes.map((a, b) => a * bounded[b][i])));
      const misfit = Matrix.columnVector([...left, reading.value]);
      const chiSquare = misfit.dot(precision.mmul(misfit)) + sum(amplitudes.map((a) => a * a));
      return {
        h,
        odds: scale * Math.exp(-chiSquare / 2),
        means: inserted(gain.mmul(misfit).to1DArray(), amplitudes),
        variances: inserted(
          variances,
          amplitudes.map(() => 0),
        ),
      };
    });
  });
  const total = sum(terms.map(({ odds }) => odds));
  const average = (of) => sum(terms.map((term) => term.odds * of(term))) / total;
  const means = terms[0].means.map((_, j) => average((term) => term.means[j]));
  return {
    weights: settings.map((_, h) => average((term) => Number(term.h === h))),
    means,
    sds: means.map((centre, j) =>
      Math.sqrt(average((term) => term.variances[j] + (term.means[j] - centre) ** 2)),
    ),
  };
}

/** The data hold `amount` of the first free pattern, whose size has a heavy tail. */
function heavyTailed(problem, amount) {
  const data = problem.data.map((value, i) => value + amount * problem.free[0][i]);
  return { ...problem, data, freeKind: 'effect' };
}

describe.each([
  ['an effect of its declared size', heavyTailed(problemWith(0, 0), 0), 0.02],
  ['an effect that may be larger', heavyTailed(problemWith(0, 0), 4), 0.02],
  ['one far larger, beside a one-sided amplitude', heavyTailed(problemWith(1, 0.3), 12), 0.02],
  ['no one-sided amplitude', problemWith(0, 0), 0.02],
  ['a one-sided amplitude near zero', problemWith(1, 0), 0.02],
  ['one that the data would make negative', problemWith(1, -0.7), 0.02],
  ['one that is clear of zero', problemWith(1, 2), 0.02],
  ['two that are unlike', problemWith(2, 0.3), 0.15],
])('with %s', (_, problem, tolerance) => {
  const [{ layout, fit, posterior }, expected] = [solve(problem), dense(problem)];

  it('finds the evidence, and the mean and sd of every unknown', () => {
    expect(Math.abs(fit.weighing.weights[0] - expected.weights[0])).toBeLessThan(tolerance);
    expected.sds.forEach((sd, j) => {
      const unit = new Float64Array(layout.size);
      unit[j] = 1;
      const { weights, variance } = fit.mixture.reduction.onCore(unit);
      const onCore = sum(
        posterior.covariance.map(
          (value, at) => value * weights[at % weights.length] * weights[Math.floor(at / weights.length)],
        ),
      );
      expect(Math.abs(fit.unknowns[j] - expected.means[j]) / sd, `mean ${j}`).toBeLessThan(tolerance);
      expect(Math.abs(Math.sqrt(variance + onCore) / sd - 1), `sd ${j}`).toBeLessThan(tolerance);
    });
  });

  it('draws from that posterior', () => {
    const drawn = Array.from(posterior.draw(3000, seededRandom(1)), (core) => core.slice());
    for (const j of [0, 4, count + 2, layout.core.length - 1]) {
      const values = drawn.map((core) => core[j]);
      expect(Math.abs(mean(values) - expected.means[j]) / expected.sds[j]).toBeLessThan(0.05 + tolerance);
      expect(Math.abs(standardDeviation(values) / expected.sds[j] - 1)).toBeLessThan(0.05 + tolerance);
    }
    if (layout.oneSided.length === 1)
      expect(drawn.every((core) => core[layout.oneSided.start] >= 0)).toBe(true);
  });
});

it('keeps the stress and its band where two one-sided amplitudes are alike, though it takes them as independent', () => {
  const problem = problemWith(2, 0.1, 0.9);
  const [{ layout, posterior }, expected] = [solve(problem), dense(problem)];
  for (let j = 0; j < layout.stress.length; j++) {
    expect(Math.abs(posterior.mean[j] - expected.means[j]) / expected.sds[j]).toBeLessThan(0.15);
    expect(Math.sqrt(posterior.covariance[j * (layout.core.length + 1)]) / expected.sds[j]).toBeCloseTo(
      1,
      0.6,
    );
  }
});

describe('a mixture, after another one has been used', () => {
  const problem = heavyTailed(problemWith(1, 0.4), 3);
  const { layout, fit } = solve(problem);
  const { mixture, values } = fit;
  const close = (numbers) => Array.from(numbers, (value) => expect.closeTo(value, 7));

  it('weighs changed data along a line as it does anew', () => {
    const change = values.map((_, i) => Math.sin(i));
    const less = mixture.along(values, change);
    solve(problemWith(2, 1));
    const found = less(1.5);
    const anew = mixture.weigh(values.map((value, i) => value - 1.5 * change[i]));
    for (const field of ['weights', 'joint', 'mean', 'clearances'])
      expect([...found[field]]).toEqual(close(anew[field]));
    expect(found.logEvidence).toBeCloseTo(anew.logEvidence, 9);
    expect(Math.abs(found.logEvidence - fit.weighing.logEvidence)).toBeGreaterThan(0.1);
  });

  it('follows one unknown under each setting as the whole posterior does', () => {
    const unit = new Float64Array(count);
    unit[2] = 1;
    solve(problemWith(0, 0));
    for (const index of fit.weighing.joint.keys()) {
      const { sd, gain } = mixture.follow(unit, mixture.component(index));
      const whole = mixture.posterior(mixture.component(index), values);
      expect(sd).toBeCloseTo(Math.sqrt(whole.covariance[2 * (layout.core.length + 1)]), 7);
      expect(sum(values.map((value, i) => value * gain[i]))).toBeCloseTo(whole.mean[2], 7);
    }
  });
});

it('has the Matérn 5/2 covariance in the stretched depth', () => {
  const { covariance } = smoothShape(basis, 0.8, 0.5, 1);
  const stretched = basis.splines.map(({ centre }) => Math.log1p(centre / 0.4));
  const expected = stretched.flatMap((a) =>
    stretched
      .map((b) => (Math.sqrt(5) * Math.abs(a - b)) / 0.5)
      .map((r) => (1 + r + r ** 2 / 3) * Math.exp(-r)),
  );
  expect([...covariance]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});
