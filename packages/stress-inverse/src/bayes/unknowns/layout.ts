// The one place that knows the order of the unknowns:
//
//     m | d1 | d2 | one-sided amplitudes | amplitudes whose sizes are weighed | other amplitudes
//
// The stress is three splines in depth: the mean m = (s11 + s22)/2, and the deviatoric parts d1 = (s22 − s11)/2 and
// d2 = s12. The stress and the next two groups are the core, whose prior is no plain Gaussian. The other amplitudes
// are eliminated from the data once, so that the prior's settings are weighed on the core alone.
import type { Probe, Stress, StressProfile } from '@raystress/core';
import { addScaled, tabulate } from '@raystress/numerics/internal';
import type { DepthBasis, Stencil } from './depth-basis.js';
import type { Nuisance } from './nuisance.js';
import { largestSize, sizingsOf, weighedEffects, type Sizing } from './sizings.js';

export interface Span {
  readonly start: number;
  readonly length: number;
}

export const partOf = (vector: Float64Array, { start, length }: Span): Float64Array =>
  vector.subarray(start, start + length);

export const indicesIn = ({ start, length }: Span): number[] => Array.from({ length }, (_, i) => start + i);

/** The largest plausible sizes of the mean and the deviatoric stress in MPa, and of an amplitude. */
const largest = { mean: 500, deviatoric: 250, amplitude: 3 * largestSize };

function combine(values: readonly number[], coefficients: Float64Array, at: number): number {
  return (
    values[0] * coefficients[at] +
    values[1] * coefficients[at + 1] +
    values[2] * coefficients[at + 2] +
    values[3] * coefficients[at + 3]
  );
}

export class Layout {
  readonly mean: Span;
  readonly deviatoric: Span;
  readonly stress: Span;
  readonly oneSided: Span;
  /** The amplitudes of the core, the one-sided among them. */
  readonly sized: Span;
  readonly core: Span;
  readonly eliminated: Span;
  readonly amplitudes: Span;
  readonly size: number;
  /** The pattern of each of `amplitudes`. */
  readonly patterns: readonly Float64Array[];
  /** The effects whose sizes are weighed, and the sizes that are tried. */
  readonly weighed: readonly Nuisance[];
  readonly sizings: readonly Sizing[];
  private readonly places = new Map<Nuisance, number[]>();

  constructor(
    readonly basis: DepthBasis,
    readonly nuisances: readonly Nuisance[] = [],
  ) {
    const { count } = basis;
    this.weighed = weighedEffects(nuisances);
    const all = nuisances.flatMap((nuisance) =>
      nuisance.patterns.map((pattern, k) => ({
        nuisance,
        pattern,
        group: k === 0 && nuisance.oneSided ? 0 : this.weighed.includes(nuisance) ? 1 : 2,
      })),
    );
    const [bounded, weighed, free] = [0, 1, 2].map((wanted) => all.filter(({ group }) => group === wanted));
    const sized = [...bounded, ...weighed];
    this.sizings = sizingsOf(
      this.weighed,
      sized.map(({ nuisance }) => nuisance),
    );
    this.mean = { start: 0, length: count };
    this.deviatoric = { start: count, length: 2 * count };
    this.stress = { start: 0, length: 3 * count };
    this.oneSided = { start: 3 * count, length: bounded.length };
    this.sized = { start: 3 * count, length: sized.length };
    this.core = { start: 0, length: 3 * count + sized.length };
    this.eliminated = { start: this.core.length, length: free.length };
    this.amplitudes = { start: 3 * count, length: all.length };
    this.size = 3 * count + all.length;
    this.patterns = [...sized, ...free].map(({ nuisance, pattern }, k) => {
      this.places.set(nuisance, [...this.placesOf(nuisance), 3 * count + k]);
      return pattern;
    });
  }

  /** Where the amplitudes of a nuisance's patterns stand. */
  placesOf(nuisance: Nuisance): readonly number[] {
    return this.places.get(nuisance) ?? [];
  }

  /** For each unknown of the core. */
  largestSizes(): Float64Array {
    return new Float64Array(this.core.length)
      .fill(largest.amplitude)
      .fill(largest.deviatoric, 0, this.stress.length)
      .fill(largest.mean, 0, this.mean.length);
  }

  stressAt(unknowns: Float64Array, { first, values }: Stencil): Stress {
    const { count } = this.basis;
    const mean = combine(values, unknowns, first);
    const difference = combine(values, unknowns, first + count);
    return {
      s11: mean - difference,
      s22: mean + difference,
      s12: combine(values, unknowns, first + 2 * count),
    };
  }

  profile(unknowns: Float64Array): StressProfile {
    const { basis } = this;
    return {
      at: (depth) => this.stressAt(unknowns, basis.stencil(depth)),
      taylor: (order) => {
        const expansions = basis.splines.slice(0, 4).map((spline) => spline.taylor(order));
        return expansions[0].map((_, m) =>
          this.stressAt(unknowns, { first: 0, values: expansions.map((terms) => terms[m]) }),
        );
      },
      knots: basis.breaks,
      constantBelow: basis.bottom,
      depths: basis.breaks,
    };
  }

  /** The stress unknowns that come nearest to these stresses at the basis's `samples`. */
  unknownsOf(stresses: readonly Stress[]): Float64Array {
    const { basis } = this;
    const unknowns = new Float64Array(this.stress.length);
    const parts = [
      ({ s11, s22 }: Stress) => (s11 + s22) / 2,
      ({ s11, s22 }: Stress) => (s22 - s11) / 2,
      ({ s12 }: Stress) => s12,
    ];
    parts.forEach((part, p) => unknowns.set(basis.fit(tabulate(stresses, part)), p * basis.count));
    return unknowns;
  }

  /** The weights of the stress unknowns in Σ shares[c]·(component c at a depth). */
  weightsAt(depth: number, { s11 = 0, s22 = 0, s12 = 0 }: Partial<Stress>): Float64Array {
    const { first, values } = this.basis.stencil(depth);
    const weights = new Float64Array(this.stress.length);
    [s11 + s22, s22 - s11, s12].forEach((share, part) =>
      values.forEach((value, j) => (weights[part * this.basis.count + first + j] = share * value)),
    );
    return weights;
  }

  /** The weights of the core in a probe. */
  weightsOf(probe: Probe): Float64Array {
    const weights = new Float64Array(this.core.length);
    for (const { depth, weight } of probe)
      addScaled(weights, this.weightsAt(depth, { s11: 0.5, s22: 0.5 }), weight);
    return weights;
  }

  /** Overwrites rows of derivatives in the splines of s11, s22 and s12 with those in the stress unknowns. */
  fromComponents(rows: Float64Array): Float64Array {
    const { count } = this.basis;
    for (let row = 0; row < rows.length; row += 3 * count)
      for (let at = row; at < row + count; at++) {
        const first = rows[at];
        rows[at] += rows[at + count];
        rows[at + count] -= first;
      }
    return rows;
  }

  /** From one row of derivatives in the stress unknowns, those in spline j of s11, s22 and s12. */
  toComponents(row: Float64Array, j: number): Stress {
    const [mean, first, second] = [0, 1, 2].map((part) => row[part * this.basis.count + j]);
    return { s11: (mean - first) / 2, s22: (mean + first) / 2, s12: second };
  }

  /** The covariances among m, d1 and d2 at a depth, from that of the core. */
  partCovariance(covariance: Float64Array, { first, values }: Stencil) {
    const { count } = this.basis;
    const of = (a: number, b: number) => {
      let total = 0;
      for (let i = 0; i < 4; i++)
        total +=
          values[i] *
          combine(values, covariance, (a * count + first + i) * this.core.length + b * count + first);
      return total;
    };
    return { mm: of(0, 0), m1: of(0, 1), m2: of(0, 2), d11: of(1, 1), d12: of(1, 2), d22: of(2, 2) };
  }

  /** The covariance of s11, s22 and s12 at a depth, 3 × 3 by rows. */
  stressCovariance(covariance: Float64Array, depth: number): number[] {
    const { mm, m1, m2, d11, d12, d22 } = this.partCovariance(covariance, this.basis.stencil(depth));
    // prettier-ignore
    return [
      mm - 2 * m1 + d11, mm - d11, m2 - d12,
      mm - d11, mm + 2 * m1 + d11, m2 + d12,
      m2 - d12, m2 + d12, d22,
    ];
  }
}
