// A medium cut into steps of depth for one wavelength, with the mean and the slope of its fields over each.
import { InputError } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { distinct, gaussLegendre } from '@raystress/numerics';
import { coefficient } from '../exact/layout.js';
import type { Medium } from '../exact/medium.js';
import { metricAt } from '../exact/surface.js';
import type { WaveTerms } from '../exact/wave-terms.js';

export interface Reach {
  /** Of the longitudinal wave, mm. */
  readonly wavelength: number;
  /** The depth to which the medium is taken as it is, mm. */
  readonly depth: number;
  /** Down to here the stress-free material differs widely, and steps stay short, mm. */
  readonly layeredTo: number;
  /** Divides every step. */
  readonly fineness: number;
}

/**
 * In wavelengths: the first step, the longest, and the depth over which the medium then comes to rest. Steps of 0.58
 * shear wavelengths would reflect that wave as a grating does.
 */
const sizes = { first: 0.15, longest: 0.25, settling: 3.5 };
const growth = 1.2;
const rule = gaussLegendre(3);

export interface Sample {
  readonly step: number;
  /** Where the medium is read, mm. */
  readonly depth: number;
  /** Its shares of the step's mean, and of its slope: the change from the middle to the bottom. */
  readonly ofMean: number;
  readonly ofSlope: number;
  readonly metric: readonly number[];
}

export class DepthSteps {
  /** The last step has no length, and stands for the half-space below. */
  readonly lengths: number[];
  readonly samples: Sample[] = [];
  /** For each step and each source of the medium's terms: the mean, then the slope. */
  private readonly moments: Float64Array;
  private readonly sourceCount: number;

  /** `breaks` are further depths at which whatever is integrated over `samples` has a kink. */
  constructor(
    readonly medium: Medium,
    reach: Reach,
    breaks: readonly number[] = [],
  ) {
    const { surface, fieldCount, boundaries } = medium;
    const isCurved = surface.axes.length > 0;
    const settling = sizes.settling * reach.wavelength;
    const varies = isCurved ? Infinity : Math.max(medium.bottom, ...breaks);
    // A medium that stopped changing at once would reflect. Its depth slows as cos², and gains half of `settling`.
    const readAt = (z: number) => {
      const x = Math.min(1, (z - reach.depth) / settling);
      return x <= 0 ? z : reach.depth + (settling / 2) * (x + Math.sin(Math.PI * x) / Math.PI);
    };
    const end = varies <= reach.depth ? varies : reach.depth + settling;
    const buried = boundaries.find((depth) => depth > reach.depth && depth <= readAt(end));
    if (buried !== undefined && buried !== surface.heldBelow)
      throw new InputError(
        `the interface at ${formatNumber(buried)} mm sends an echo that cannot be told from the arrival`,
      );
    const edges = edgesTo(end, reach, boundaries);
    this.lengths = [...edges.slice(1).map((edge, s) => edge - edges[s]), 0];

    const kinks = distinct([...medium.knots, ...breaks]).filter((depth) => depth < reach.depth);
    const add = (step: number, z: number, ofMean: number, ofSlope: number) => {
      const depth = readAt(z);
      this.samples.push({ step, depth, ofMean, ofSlope, metric: isCurved ? metricAt(surface, depth) : [1] });
    };
    edges.slice(1).forEach((bottom, step) => {
      const top = edges[step];
      const cuts = [top, ...kinks.filter((depth) => depth > top && depth < bottom), bottom];
      cuts.slice(1).forEach((to, piece) =>
        rule.nodes.forEach((node, q) => {
          const z = (cuts[piece] + to + node * (to - cuts[piece])) / 2;
          const share = (rule.weights[q] * (to - cuts[piece])) / (2 * (bottom - top));
          add(step, z, share, (3 * share * (2 * z - top - bottom)) / (bottom - top));
        }),
      );
    });
    add(edges.length - 1, end, 1, 0);

    this.sourceCount = fieldCount * this.samples[0].metric.length;
    this.moments = new Float64Array(2 * this.sourceCount * this.lengths.length);
    for (const { step, depth, ofMean, ofSlope, metric } of this.samples) {
      const fields = medium.fieldsAt(depth);
      for (let source = 0, at = 2 * step * this.sourceCount; source < this.sourceCount; source++, at += 2) {
        const value = metric[Math.floor(source / fieldCount)] * fields[source % fieldCount];
        this.moments[at] += ofMean * value;
        this.moments[at + 1] += ofSlope * value;
      }
    }
  }

  /** For each step and coefficient: the mean, then the slope. */
  coefficients({ factors, sources, targets }: WaveTerms): Float64Array {
    const found = new Float64Array(2 * coefficient.count * this.lengths.length);
    for (let step = 0; step < this.lengths.length; step++)
      for (let t = 0; t < factors.length; t++) {
        const [to, from] = [
          2 * (step * coefficient.count + targets[t]),
          2 * (step * this.sourceCount + sources[t]),
        ];
        found[to] += factors[t] * this.moments[from];
        found[to + 1] += factors[t] * this.moments[from + 1];
      }
    return found;
  }
}

function edgesTo(
  end: number,
  { wavelength, layeredTo, fineness }: Reach,
  boundaries: readonly number[],
): number[] {
  const edges = [0];
  for (const stop of [...boundaries.filter((depth) => depth < end), end])
    for (let z = edges[edges.length - 1]; z < stop; edges.push(z)) {
      const free = Math.min(sizes.longest * wavelength, sizes.first * wavelength + (growth - 1) * z);
      const step = (z < layeredTo ? (sizes.first * wavelength) / 5 : free) / fineness;
      z = stop - z < 1.2 * step ? stop : z + step;
    }
  return edges;
}
