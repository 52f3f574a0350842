import { sliceDot, integratePiecewise, intervalIndex, legendreValues } from '@raystress/numerics';
import { coefficient, pairIntegral } from './layout.js';
import type { Medium } from './medium.js';
import { addCurvatureIntegrals, writePairIntegrals } from './pair-integrals.js';
import { degree, legendreAtNodes, momentCount, momentsToWeights, pairCount, rule } from './shapes.js';
import { metricAt, metricCount } from './surface.js';
import type { WaveTerms } from './wave-terms.js';

const { Q12, T12, T22, R13, R31, P1, count: coefficientCount } = coefficient;
/** The Legendre moments of the coefficients of the element being turned: by degree, then by coefficient. */
const coefficientMoments = new Float64Array(momentCount * coefficientCount);

/**
 * Calls `visit` with the Legendre polynomials at each point of a rule on the part [from, to] of a layer.
 * The rule is split at `knots`, so that a table's kinks cost no accuracy. Weights are in ξ.
 */
export function integrateOverLayer(
  { top, bottom }: { top: number; bottom: number },
  [from, to]: readonly [number, number],
  knots: readonly number[],
  visit: (depth: number, weight: number, legendre: Float64Array) => void,
): void {
  const scale = 2 / (bottom - top);
  const legendre = new Float64Array(momentCount);
  // Pₙ oscillates evenly in arccos ξ, so a piece needs points by the angle that it spans, which this overestimates.
  const pointsFor = (start: number, end: number) => {
    const middle = (start + end) / 2;
    const angle = Math.min(Math.PI, (1.6 * (end - start)) / Math.sqrt((middle - top) * (bottom - middle)));
    return Math.max(2 + Math.floor(4 * Math.sqrt(angle)), Math.ceil(4.4 * angle));
  };
  integratePiecewise(Math.max(from, top), Math.min(to, bottom), knots, pointsFor, (depth, weight) =>
    visit(depth, scale * weight, legendreValues(scale * (depth - top) - 1, legendre)),
  );
}

/** A layer of the medium. Its integrals do not depend on k, so one element serves every frequency. */
export class Element {
  /** A `pairIntegral` for each pair of shapes. */
  readonly blocks = new Float64Array(pairCount * pairIntegral.count);
  /** The mean square of the relative variation in the moduli that the element's polynomials cannot follow. */
  roughness = 0;
  /** The mean of T22, Pa. */
  shearModulus = 0;
  /** Whether u1 is coupled to the motion in the sagittal plane. */
  coupled = false;

  /** The Legendre moments of each metric times each field: by metric, then by field, then by degree. */
  private readonly moments: Float64Array;
  private readonly fieldRoughness: Float64Array;
  private terms: WaveTerms | undefined;
  private children: Element[] | undefined;

  constructor(
    private readonly medium: Medium,
    readonly top: number,
    readonly bottom: number,
  ) {
    const count = medium.fieldCount;
    const [fields, middle, squares] = [0, 1, 2].map(() => new Float64Array(count));
    const moments = new Float64Array(count * momentCount);
    // Fields are taken relative to their middle value, so that the roughness is no difference of large numbers.
    medium.sample((top + bottom) / 2, middle);
    integrateOverLayer(this, [top, bottom], medium.knots, (depth, weight, legendre) => {
      medium.sample(depth, fields);
      for (let g = 0; g < count; g++) {
        const change = fields[g] - middle[g];
        if (change === 0) continue;
        const weighted = weight * change;
        squares[g] += weighted * change;
        for (let n = 0; n < momentCount; n++) moments[g * momentCount + n] += weighted * legendre[n];
      }
    });
    for (let g = 0; g < count; g++) {
      const start = g * momentCount;
      for (let n = 0; n < degree; n++) squares[g] -= (n + 0.5) * moments[start + n] ** 2;
      moments[start] += 2 * middle[g];
    }
    this.moments = medium.surface.axes.length > 0 ? this.timesMetrics(moments) : moments;
    this.fieldRoughness = squares.map((square) => Math.sqrt(Math.max(0, square / 2)));
  }

  /** The depth of a node of `rule`. */
  depthOf(node: number): number {
    return this.top + ((this.bottom - this.top) * (1 + rule.nodes[node])) / 2;
  }

  /** Fills `blocks` for a direction's terms, unless they hold that direction already. */
  turnTo(terms: WaveTerms): void {
    if (this.terms === terms) return;
    this.terms = terms;
    const { factors, fields, metrics, targets, tractionScales } = terms;
    const { moments } = this;
    const { fieldCount, surface } = this.medium;
    const sums = coefficientMoments.fill(0);
    for (let t = 0; t < factors.length; t++) {
      const factor = factors[t];
      let from = (metrics[t] * fieldCount + fields[t]) * momentCount;
      for (let to = targets[t]; to < sums.length; to += coefficientCount)
        sums[to] += factor * moments[from++];
    }
    const half = (this.bottom - this.top) / 2;
    writePairIntegrals(sums, half, this.blocks);
    if (surface.axes.length > 0) addCurvatureIntegrals(sums, half, this.blocks);
    let unresolved = 0;
    let coupling = 0;
    // Only T and R make the traction, which a coarse element fails to keep continuous.
    for (let g = 0; g < fieldCount; g++) unresolved += (tractionScales[g] * this.fieldRoughness[g]) ** 2;
    for (let n = 0; n < sums.length; n += coefficientCount)
      coupling +=
        Math.abs(sums[n + Q12]) +
        Math.abs(sums[n + T12]) +
        Math.abs(sums[n + R13]) +
        Math.abs(sums[n + R31]) +
        half * Math.abs(sums[n + P1]);
    this.shearModulus = sums[T22] / 2;
    this.roughness = unresolved / this.shearModulus ** 2;
    this.coupled = coupling > 1e-11 * this.shearModulus;
  }

  /** Its two parts, which meet at the knot nearest its middle if it has one: a kink belongs on a boundary. */
  split(): readonly Element[] {
    if (this.children) return this.children;
    const { medium, top, bottom } = this;
    const middle = (top + bottom) / 2;
    const near = intervalIndex(medium.knots, middle);
    const [cut = middle] = medium.knots
      .slice(near, near + 2)
      .filter((knot) => Math.abs(knot - middle) < 0.49999 * (bottom - top))
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    return (this.children = [new Element(medium, top, cut), new Element(medium, cut, bottom)]);
  }

  /** The metric is smooth within an element, so it multiplies a field at the nodes of `rule`. */
  private timesMetrics(moments: Float64Array): Float64Array {
    const { fieldCount, surface } = this.medium;
    const out = new Float64Array(metricCount * moments.length);
    for (let q = 0; q < momentCount; q++) {
      const metric = metricAt(surface, this.depthOf(q));
      const row = q * momentCount;
      for (let g = 0; g < fieldCount; g++) {
        const weight = sliceDot(momentsToWeights, moments, momentCount, row, g * momentCount);
        for (let m = 0; m < metricCount; m++) {
          const value = weight * metric[m];
          const start = (m * fieldCount + g) * momentCount;
          for (let n = 0; n < momentCount; n++) out[start + n] += value * legendreAtNodes[row + n];
        }
      }
    }
    return out;
  }
}
