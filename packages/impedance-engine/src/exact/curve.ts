// One direction's dispersion curve: solved at Chebyshev nodes in ln f and interpolated, or solved point by point.
import { inverseWavenumber } from '@raystress/core/internal';
import { lagrangeInterpolator, lobattoNodes } from '@raystress/numerics/internal';
import type { Axis, Fan } from './axes.js';
import { blend } from './blend.js';
import { scatter } from './gather.js';
import { lastGroupVelocity, type Mode } from './mode.js';
import { NewtonPolynomial } from './newton-polynomial.js';
import { NoGuidedWave } from './no-guided-wave.js';
import type { NodeSolver } from './node-solver.js';
import type { Job, Solution } from './solution.js';

/** The estimated interpolation error above which a range of frequencies gets more nodes, or is halved, m/s. */
const tolerance = 6e-4;
/** The widest range of ln f that one polynomial covers. */
const widestSpan = 3.2;
/** The most nodes of one polynomial, and about how many times smaller each makes the error. */
const [mostNodes, gainPerNode] = [20, 1.9];
/** A range of ln f no wider than this, with no wave at any node, is omitted whole. */
const widestOmission = 0.8;
/** A wave in a graded solid with more of its kinetic energy in u1 counts as mixed with a Love wave. */
const mixedShare = 0.1;
/** A wave faster than this share of the slowest shear wave may meet a Love wave between two solves. */
const loveMargin = 0.97;
/** A mesh that reaches below this k·depth holds a wave that is barely bound. */
const barelyBound = 200;

const logFrequencyOf = ({ wavenumber, velocity }: Mode) =>
  Math.log(wavenumber * inverseWavenumber(velocity, 1));

/** For the mode just found, and close to its own frequency, dv/d(ln f) = v·(1 − v/vg). */
function velocityAt(mode: Mode, logFrequency: number): number {
  const { velocity } = mode;
  return velocity * (1 + (1 - velocity / lastGroupVelocity()) * (logFrequency - logFrequencyOf(mode)));
}

const placesByCount: number[][] = [];

/** In place, to [−1, 1]. */
function scaled(values: Float64Array, centre: number, half: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - centre) / half;
  return values;
}

/** Traces the axes of one fan. */
export class CurveSolver {
  /** Whether any wave so far was near a cut-off or a Love wave, where other directions may differ abruptly. */
  delicate = false;
  private points: Int32Array;
  /** The nodes that a range of frequencies was found to need, which the next direction starts with. */
  private readonly nodeCounts = new Map<number, number>();
  private readonly curve = new NewtonPolynomial(mostNodes);
  private readonly shares = new NewtonPolynomial(mostNodes);
  private readonly nodeExtras: Float64Array;

  constructor(
    private readonly nodes: NodeSolver,
    private readonly fan: Fan,
    private readonly job: Job,
    private readonly solution: Solution,
  ) {
    this.points = fan.axes[0].points;
    this.nodeExtras = new Float64Array(Math.min(mostNodes, this.points.length) * job.extraCount);
  }

  turnTo(axis: Axis): void {
    this.points = axis.points;
    this.nodes.turnTo(axis, this.fan.frequencies[0]);
  }

  trace(axis: Axis): void {
    this.turnTo(axis);
    this.cover(0, axis.points.length);
  }

  /** The velocity at frequency i of the present axis, which is not recorded; NaN if it has no wave. */
  probe(i: number, expected: number, extras?: Float64Array): number {
    const mode = this.tryNear(this.fan.frequencies[i], this.job.closeness, expected);
    if (mode instanceof NoGuidedWave) return NaN;
    if (extras) this.job.writeExtras?.(mode, this.nodes.modes.terms, extras, 0);
    return velocityAt(mode, this.fan.logFrequencies[i]);
  }

  /** Each call at least halves the range of ln f, and a range with few frequencies is solved directly, so it ends. */
  private cover(from: number, to: number): void {
    const { logFrequencies } = this.fan;
    const span = logFrequencies[to - 1] - logFrequencies[from];
    const range = from * logFrequencies.length + to;
    const fewest = Math.ceil(4 + this.job.nodeDensity * span);
    if (to - from <= fewest || span < 1e-6) {
      for (let i = from; i < to; i++) this.solveDirectly(i);
      return;
    }
    let count = span > widestSpan ? Infinity : (this.nodeCounts.get(range) ?? fewest);
    while (count <= mostNodes && count < to - from) {
      const lacking = this.interpolate(from, to, count);
      if (lacking === 0) return;
      count += lacking;
      if (Number.isFinite(count)) this.nodeCounts.set(range, count);
    }
    let middle = from + 1;
    while (logFrequencies[middle] <= logFrequencies[from] + span / 2) middle++;
    this.cover(from, middle);
    this.cover(middle, to);
  }

  private solveDirectly(i: number): void {
    const { nodes, fan, job, solution } = this;
    const point = this.points[i];
    const mode = this.tryNear(fan.frequencies[i], job.closeness);
    if (mode instanceof NoGuidedWave) {
      if (!job.omits) throw mode;
      solution.omitted.set(point, mode.message);
      return;
    }
    if (nodes.modes.medium.graded && mode.transverseShare > mixedShare) solution.mixed.push(point);
    solution.velocities[point] = velocityAt(mode, fan.logFrequencies[i]);
    job.writeExtras?.(mode, nodes.modes.terms, solution.extras, point * job.extraCount);
  }

  /** Returns 0 if it covered the range, or else about how many nodes it lacks: Infinity if no number would do. */
  private interpolate(from: number, to: number, count: number): number {
    const { nodes, job, curve, shares, points } = this;
    const { logFrequencies } = this.fan;
    const centre = (logFrequencies[from] + logFrequencies[to - 1]) / 2;
    const half = logFrequencies[to - 1] - centre;
    const places = (placesByCount[count] ??= lobattoNodes(count));
    const failures: NoGuidedWave[] = [];
    let slowerModes = 0;
    let crosses = false;
    let mostTransverse = 0;
    for (let n = 0; n < count; n++) {
      // A node need not land on its target: the polynomial goes through wherever it does land.
      const target = Math.exp(centre + half * places[n]);
      const mode = this.tryNear(target, (0.3 * half) / (count * count));
      if (mode instanceof NoGuidedWave) {
        failures.push(mode);
        if (!job.omits || 2 * half > widestOmission) break;
        continue;
      }
      curve.nodes[n] = shares.nodes[n] = (logFrequencyOf(mode) - centre) / half;
      curve.terms[n] = mode.velocity;
      shares.terms[n] = mode.transverseShare;
      mostTransverse = Math.max(mostTransverse, mode.transverseShare);
      // Where a Love wave crosses, the curve has a break that may be too narrow for the nodes to show.
      crosses ||= n > 0 && mode.slowerModes !== slowerModes;
      slowerModes = mode.slowerModes;
      job.writeExtras?.(mode, nodes.modes.terms, this.nodeExtras, n * job.extraCount);
    }
    if (failures.length > 0)
      return this.coverFailure(from, to, failures.length === count ? failures[0] : undefined) ? 0 : Infinity;
    if (crosses) return Infinity;
    curve.fit(count);
    const excess = curve.tail() / tolerance;
    if (!(excess < 1)) return 1 + Math.ceil(Math.log(excess) / Math.log(gainPerNode));
    const xs = scaled(logFrequencies.slice(from, to), centre, half);
    const range = points.subarray(from, to);
    scatter(curve.addValuesAt(xs, new Float64Array(xs.length)), this.solution.velocities, range);
    if (nodes.modes.medium.graded && mostTransverse > mixedShare) this.markMixed(xs, range);
    if (job.extraCount > 0) this.interpolateExtras(xs, range);
    return 0;
  }

  /** Only a frequency that was asked for may fail. `everywhere` is the failure, if no node had a wave. */
  private coverFailure(from: number, to: number, everywhere?: NoGuidedWave): boolean {
    const { nodes, fan, job, solution } = this;
    if (!job.omits) for (const end of [from, to - 1]) nodes.solveNear(fan.frequencies[end], job.closeness);
    if (everywhere) for (let i = from; i < to; i++) solution.omitted.set(this.points[i], everywhere.message);
    return everywhere !== undefined;
  }

  private markMixed(xs: Float64Array, points: Int32Array): void {
    this.shares.fit(this.curve.count);
    for (let i = 0; i < xs.length; i++)
      if (this.shares.at(xs[i]) > mixedShare) this.solution.mixed.push(points[i]);
  }

  private interpolateExtras(xs: Float64Array, points: Int32Array): void {
    const { nodes, count } = this.curve;
    const size = this.job.extraCount;
    const interpolator = lagrangeInterpolator([...nodes.subarray(0, count)]);
    const weights = new Float64Array(count);
    const starts = new Int32Array(count).map((_, n) => n * size);
    for (let i = 0; i < xs.length; i++) {
      interpolator.weightsAt(xs[i], weights);
      blend(this.solution.extras, points[i] * size, size, this.nodeExtras, starts, weights);
    }
  }

  private tryNear(frequency: number, closeness: number, expected = NaN): Mode | NoGuidedWave {
    const mode = this.nodes.tryNear(frequency, closeness, expected);
    this.delicate ||=
      mode instanceof NoGuidedWave ||
      mode.velocity > loveMargin * this.nodes.modes.medium.slowestShear ||
      mode.transverseShare > mixedShare ||
      mode.wavenumber * mode.mesh[mode.mesh.length - 1].bottom > barelyBound;
    return mode;
  }
}
