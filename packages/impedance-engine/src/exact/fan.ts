// In a weakly anisotropic part, the velocity at each frequency is nearly a trigonometric polynomial of low degree in
// 2θ. So a few axes are solved in full and predict the others. What the prediction misses is small and smooth in
// frequency, and a few solves on each axis measure it. No axis goes unchecked: by symmetry, some can agree while
// another does not.
import { radians } from '@raystress/core';
import type { Axis, Fan } from './axes.js';
import { blend } from './blend.js';
import type { CurveSolver } from './curve.js';
import { addGathered, scatter } from './gather.js';
import { NewtonPolynomial } from './newton-polynomial.js';
import type { Job, Solution } from './solution.js';

/**
 * A correction is complete when it has missed its last three solves by less than these, latest first, in m/s. Two alone
 * can agree by chance. The first solve, which finds a constant, does not count.
 */
const tolerances = [2e-4, 4e-4, 2e-3];
/** A correction that varies more than this with frequency is given up, which bounds what chance can cost, m/s. */
const largestVariation = 0.02;
/** The axes that predict the others: of degree two at first, and then three, which a textured metal needs. */
const baseAxes = { first: 5, then: 7 };
/** An axis that needs more solves than this is solved in full. */
const mostSolves = 9;
/** After this many axes in a row have needed no correction, one solve that agrees is check enough. */
const trustedAfter = 2;

/** The first `count` of `size` places in Leja's order: each is as far as can be from those before it. */
function spreadOut(size: number, count: number, distance: (a: number, b: number) => number): Int32Array {
  const order = new Int32Array(count);
  const products = new Float64Array(size).fill(1);
  for (let n = 1; n < count; n++) {
    for (let i = 0; i < size; i++) products[i] *= Math.abs(distance(i, order[n - 1]));
    for (let i = 0; i < size; i++) if (products[i] > products[order[n]] * (1 + 1e-9)) order[n] = i;
  }
  return order;
}

const separation = (a: Axis, b: Axis) => Math.sin(radians(a.angle - b.angle));

/** The weight of each of an odd number of axes in their trigonometric interpolant at `target`. */
function weightsAt(target: Axis, base: readonly Axis[]): Float64Array {
  const weights = new Float64Array(base.length).fill(1);
  for (let j = 0; j < base.length; j++)
    for (const other of base)
      if (other !== base[j]) weights[j] *= separation(target, other) / separation(base[j], other);
  return weights;
}

const plans = new WeakMap<Fan, { base: readonly Axis[]; checks: Int32Array }>();

/** The axes that predict the others, and the frequencies that check a prediction, each in the order of use. */
function planOf(fan: Fan) {
  const { axes, logFrequencies: logs } = fan;
  const plan = plans.get(fan) ?? {
    base: Array.from(
      spreadOut(axes.length, baseAxes.then, (a, b) => separation(axes[a], axes[b])),
      (i) => axes[i],
    ),
    checks: spreadOut(logs.length, mostSolves, (a, b) => logs[a] - logs[b]),
  };
  plans.set(fan, plan);
  return plan;
}

type AddExtras = (frequencyIndex: number, out: Float64Array, at: number) => void;

export class FanSolver {
  private readonly correction = new NewtonPolynomial(mostSolves);
  private readonly predicted: Float64Array;
  private readonly probed: Float64Array;
  private uncorrectedRun = 0;

  constructor(
    private readonly fan: Fan,
    private readonly curves: CurveSolver,
    private readonly job: Job,
    private readonly solution: Solution,
  ) {
    this.predicted = new Float64Array(fan.frequencies.length);
    this.probed = new Float64Array(job.extraCount);
  }

  solve(): void {
    const { axes, logFrequencies: logs } = this.fan;
    if (axes.length <= baseAxes.then || logs.length <= mostSolves) {
      for (const axis of axes) this.curves.trace(axis);
      return;
    }
    const { base, checks } = planOf(this.fan);
    // Extras are never corrected, so they are predicted only from the full base.
    const first = base.slice(0, this.job.extraCount > 0 ? baseAxes.then : baseAxes.first);
    // Each group goes in the survey's order, in which one solve is usually a good start for the next.
    for (const axis of axes) if (first.includes(axis)) this.curves.trace(axis);
    this.deriveEach(base.slice(first.length), first, checks);
    this.deriveEach(
      axes.filter((axis) => !base.includes(axis)),
      base,
      checks,
    );
  }

  /** Once a prediction has failed, the rest are solved in full. */
  private deriveEach(axes: readonly Axis[], base: readonly Axis[], checks: Int32Array): void {
    let predicting = true;
    for (const axis of axes) {
      predicting &&= this.derive(axis, base, checks);
      if (!predicting) this.curves.trace(axis);
    }
  }

  /** Predicts an axis and corrects it. False if that will not do. */
  private derive(axis: Axis, base: readonly Axis[], checks: Int32Array): boolean {
    if (this.curves.delicate) return false;
    const { predicted, correction } = this;
    const { velocities, extras } = this.solution;
    const weights = weightsAt(axis, base);
    predicted.fill(0);
    for (let j = 0; j < base.length; j++) addGathered(predicted, velocities, base[j].points, weights[j]);
    const { points } = axis;
    const size = this.job.extraCount;
    const starts = new Int32Array(base.length);
    const addExtras: AddExtras = (i, out, at) => {
      for (let j = 0; j < base.length; j++) starts[j] = base[j].points[i] * size;
      blend(out, at, size, extras, starts, weights);
    };
    if (!this.measureCorrection(axis, checks, addExtras)) return false;
    scatter(correction.addValuesAt(this.fan.logFrequencies, predicted), velocities, points);
    for (let i = 0; size > 0 && i < points.length; i++) addExtras(i, extras, points[i] * size);
    return true;
  }

  /** Whether the extras of the last probe are those predicted for frequency i. */
  private extrasAgree(i: number, addPredicted: AddExtras): boolean {
    const { probed } = this;
    let [largest, miss] = [0, 0];
    for (let j = 0; j < probed.length; j++) largest = Math.max(largest, Math.abs((probed[j] = -probed[j])));
    addPredicted(i, probed, 0);
    for (let j = 0; j < probed.length; j++) miss = Math.max(miss, Math.abs(probed[j]));
    return miss <= this.job.extrasTolerance * largest;
  }

  private measureCorrection(axis: Axis, checks: Int32Array, addPredicted: AddExtras): boolean {
    const { curves, predicted, correction } = this;
    curves.turnTo(axis);
    correction.count = 0;
    let largest = 0;
    const misses: number[] = [];
    for (let n = 0; n < checks.length; n++) {
      const i = checks[n];
      const x = this.fan.logFrequencies[i];
      const expected = predicted[i] + correction.at(x);
      // The first two solves are at the ends of the range.
      const checksExtras = n < 2 && this.probed.length > 0;
      const miss = curves.probe(i, expected, checksExtras ? this.probed : undefined) - expected;
      largest = Math.max(largest, Math.abs(expected + miss - predicted[i]));
      if (curves.delicate || (checksExtras && !this.extrasAgree(i, addPredicted))) break;
      if (n > 0 && Math.abs(miss) > largestVariation) break;
      correction.extend(x, miss);
      if (n > 0) misses.unshift(Math.abs(miss));
      const isUncorrected = largest < tolerances[0];
      const isComplete =
        n < 2
          ? isUncorrected && this.uncorrectedRun >= trustedAfter
          : tolerances.every((tolerance, back) => (misses.at(back) ?? 0) < tolerance);
      if (isComplete) {
        this.uncorrectedRun = isUncorrected ? this.uncorrectedRun + 1 : 0;
        return true;
      }
    }
    this.uncorrectedRun = 0;
    return false;
  }
}
