// One direction's dispersion curve: solved at Chebyshev nodes in ln f and interpolated, or solved point by point.
import { ComputationError, inverseWavenumber } from '@raystress/core';
import { sliceDot, lagrangeInterpolator, lobattoNodes } from '@raystress/numerics';
import { elementStride } from './block-algebra.js';
import { coefficient, component } from './layout.js';
import { requireRayleighWave } from './mode-checks.js';
import type { ModeSolver } from './mode-solver.js';
import { groupVelocityOf, type Mode, type SimilarMode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';
import type { WaveTerms } from './wave-terms.js';

/** The estimated interpolation error above which a range of frequencies is halved, m/s. */
const tolerance = 6e-4;
/** The widest range of ln f that one polynomial covers. */
const widestSpan = 3.2;
/** A range of ln f no wider than this, with no wave at any node, is omitted whole. */
const widestOmission = 0.8;
/** Newton's method keeps to one branch after these steps: where a Love wave crosses, it could hop between two. */
const freeSteps = 5;
/** A wave in a graded solid with more of its kinetic energy in u1 counts as mixed with a Love wave. */
const mixedShare = 0.1;

export interface CurveRequest {
  /** Nodes for each unit of ln f, beyond the first few. */
  readonly nodeDensity: number;
  /** Whatever else is wanted of each mode, which is interpolated like the velocity. */
  readonly extras?: (mode: Mode, terms: WaveTerms) => Float64Array;
  /** How close in ln f a single solve must land. The velocity is corrected to first order; the extras are not. */
  readonly closeness: number;
}

export interface Curve {
  readonly velocities: Float64Array;
  /** Where the extras of frequency i are to be added. */
  readonly extrasOf: (i: number) => Float64Array;
  /** Told of a frequency at which the wave mixes with a Love wave. */
  readonly mixed: (i: number) => void;
  /** Told of a frequency that has no guided wave. Without it, that is an error. */
  readonly omit?: (i: number, reason: string) => void;
}

interface Node extends SimilarMode {
  readonly logFrequency: number;
  readonly velocity: number;
  readonly extras?: Float64Array;
  /** Its shape lasts until the next solve. */
  readonly mode: Mode;
}

/** target ← Σ weights[n]·sources[n], four at a time, which saves passes over the target. */
function blend(target: Float64Array, sources: readonly Float64Array[], weights: Float64Array): void {
  for (let n = 0; n < sources.length; n += 4) {
    const [a, b = a, c = a, d = a] = [sources[n], sources.at(n + 1), sources.at(n + 2), sources.at(n + 3)];
    const [p, q, r, s] = [weights[n], weights.at(n + 1) ?? 0, weights.at(n + 2) ?? 0, weights.at(n + 3) ?? 0];
    for (let i = 0; i < target.length; i++) target[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
  }
}

/** Allocating a typed array costs as much as a step of the solver, so `spare` is used if it fits. */
function copyOf({ shape, mesh }: Mode, spare?: Float64Array): Float64Array {
  const size = mesh.length * elementStride + component.count;
  const copy = spare?.length === size ? spare : new Float64Array(size);
  for (let i = 0; i < size; i++) copy[i] = shape[i];
  return copy;
}

export class CurveSolver {
  /** The frequency being worked on, for an error to name. */
  frequency = NaN;
  /** The last velocity found, and how it differed from the previous direction's: the next solve's guess. */
  private lastVelocity = NaN;
  private turnRatio = 1;
  private readonly previousDirection = new Map<number, Node>();

  constructor(
    private readonly modes: ModeSolver,
    private readonly request: CurveRequest,
  ) {}

  /** `frequencies` are distinct and ascending. */
  trace(direction: number, frequencies: readonly number[], curve: Curve): void {
    const { medium } = this.modes;
    this.frequency = frequencies[0];
    this.modes.turnTo(direction);
    if (Number.isNaN(this.lastVelocity)) {
      const surface = medium.coefficientsAt(this.modes.terms, 0);
      this.lastVelocity = 0.93 * Math.sqrt(surface[coefficient.T22] / surface[coefficient.density]);
    }
    this.turnRatio = 1;
    this.cover(frequencies, 0, frequencies.length, curve);
  }

  /** Each call at least halves the range of ln f, and a range with few frequencies is solved directly, so it ends. */
  private cover(frequencies: readonly number[], from: number, to: number, curve: Curve): void {
    const [low, high] = [frequencies[from], frequencies[to - 1]];
    const span = Math.log(high / low);
    const nodeCount = Math.ceil(4 + this.request.nodeDensity * span);
    if (to - from <= nodeCount || span < 1e-6) {
      for (let i = from; i < to; i++) this.solveDirectly(frequencies[i], i, curve);
    } else if (span > widestSpan || !this.interpolate(frequencies, from, to, nodeCount, curve)) {
      const middle = frequencies.findIndex((frequency) => frequency > Math.sqrt(low * high));
      this.cover(frequencies, from, middle, curve);
      this.cover(frequencies, middle, to, curve);
    }
  }

  private solveDirectly(frequency: number, index: number, curve: Curve): void {
    const node = this.tryNear(frequency, this.request.closeness);
    if (node instanceof NoGuidedWave) {
      if (!curve.omit) throw node;
      curve.omit(index, node.message);
      return;
    }
    const { logFrequency, velocity, extras, mode } = node;
    if (this.modes.medium.graded && mode.transverseShare > mixedShare) curve.mixed(index);
    const groupVelocity = groupVelocityOf(mode);
    // dv/d(ln f) = v·(1 − v/vg).
    curve.velocities[index] =
      velocity * (1 + (1 - velocity / groupVelocity) * (Math.log(frequency) - logFrequency));
    if (extras) curve.extrasOf(index).set(extras);
  }

  /** False where the curve is too rough for one polynomial, or a node has no wave. */
  private interpolate(
    frequencies: readonly number[],
    from: number,
    to: number,
    nodeCount: number,
    curve: Curve,
  ): boolean {
    const [low, high] = [Math.log(frequencies[from]), Math.log(frequencies[to - 1])];
    const [centre, half] = [(low + high) / 2, (high - low) / 2];
    // A node need not land on its target: the polynomial goes through wherever it does land.
    const tried = lobattoNodes(nodeCount).map((x) =>
      this.tryNear(Math.exp(centre + half * x), (0.3 * half) / nodeCount ** 2),
    );
    const nodes = tried.filter((node): node is Node => !(node instanceof NoGuidedWave));
    if (nodes.length < nodeCount) {
      // Only a frequency that was asked for may fail. If the ends have a wave, the halves are tried.
      if (!curve.omit)
        for (const end of [from, to - 1]) this.solveNear(frequencies[end], this.request.closeness);
      const failure = tried.find((node) => node instanceof NoGuidedWave);
      if (!curve.omit || !failure || nodes.length > 0 || high - low > widestOmission) return false;
      for (let i = from; i < to; i++) curve.omit(i, failure.message);
      return true;
    }
    // Where a Love wave crosses, the curve has a break that may be too narrow for the nodes to show.
    if (nodes.some(({ slowerModes }) => slowerModes !== nodes[0].slowerModes)) return false;
    const interpolator = lagrangeInterpolator(
      nodes.map(({ logFrequency }) => (logFrequency - centre) / half),
    );
    const velocities = Float64Array.from(nodes, ({ velocity }) => velocity);
    const [last, lastButOne] = interpolator.tail(velocities);
    if (!(last + 0.3 * lastButOne < tolerance)) return false;
    const weights = new Float64Array(nodeCount);
    const shares = Float64Array.from(nodes, ({ mode }) => mode.transverseShare);
    const mayMix = this.modes.medium.graded && shares.some((share) => share > mixedShare);
    const extras = nodes.flatMap((node) => (node.extras ? [node.extras] : []));
    for (let i = from; i < to; i++) {
      interpolator.weightsAt((Math.log(frequencies[i]) - centre) / half, weights);
      curve.velocities[i] = sliceDot(weights, velocities);
      if (mayMix && sliceDot(weights, shares) > mixedShare) curve.mixed(i);
      if (extras.length > 0) blend(curve.extrasOf(i), extras, weights);
    }
    return true;
  }

  private tryNear(frequency: number, closeness: number): Node | NoGuidedWave {
    try {
      return this.solveNear(frequency, closeness);
    } catch (error) {
      if (error instanceof NoGuidedWave) return error;
      throw error;
    }
  }

  /** The eigenproblem is posed at a wavenumber, which Newton's method moves until the frequency is close enough. */
  private solveNear(frequency: number, closeness: number): Node {
    this.frequency = frequency;
    const similar = this.previousDirection.get(frequency);
    let guess = similar ? similar.velocity * this.turnRatio : this.lastVelocity;
    let k = 1 / inverseWavenumber(guess, frequency);
    for (let step = 0, start: SimilarMode | undefined = similar; step < 40; step++) {
      const mode = this.modes.solve(k, guess, start, this.modes.medium.graded && step >= freeSteps);
      const { velocity, mesh, slowerModes } = mode;
      const miss = Math.log(k * inverseWavenumber(velocity, frequency));
      const shape = copyOf(mode, similar?.shape);
      start = { mesh, shape, slowerModes };
      if (Math.abs(miss) < closeness) {
        requireRayleighWave(mode, this.modes.medium, this.modes.substrate);
        const extras = this.request.extras?.(mode, this.modes.terms);
        const node = {
          logFrequency: Math.log(frequency) + miss,
          velocity,
          mesh,
          shape,
          slowerModes,
          extras,
          mode,
        };
        if (this.previousDirection.size > 1000) this.previousDirection.clear();
        this.previousDirection.set(frequency, node);
        if (similar) this.turnRatio = velocity / similar.velocity;
        this.lastVelocity = velocity;
        return node;
      }
      k *= Math.exp(
        -Math.max(-0.5, Math.min(0.5, (miss * velocity) / Math.max(groupVelocityOf(mode), 0.1 * velocity))),
      );
      guess = velocity;
    }
    throw new ComputationError('no wavenumber was found for this frequency');
  }
}
