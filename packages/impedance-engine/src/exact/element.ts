import { sliceDot, intervalIndex } from '@raystress/numerics/internal';
import { batchSize, LayerRule } from './layer-rule.js';
import { coefficient, pairIntegral } from './layout.js';
import type { Medium } from './medium.js';
import { addCurvatureIntegrals, writePairIntegrals } from './pair-integrals.js';
import * as shapes from './shapes.js';
import { metricAt, metricCount } from './surface.js';
import type { WaveTerms } from './wave-terms.js';

const { degree, legendreAtNodes, momentCount, momentsToWeights, pairCount, rule } = shapes;
const { Q12, T12, T22, R13, R31, P1, count: coefficientCount } = coefficient;
/** The Legendre moments of the coefficients of the element being turned: by degree, then by coefficient. */
const coefficientMoments = new Float64Array(momentCount * coefficientCount);

const layerRule = new LayerRule();
let samples = new Float64Array(0);

/** Subtracts `base` from a field's samples, and returns the integral of what is left, squared. */
function centre(from: number, base: number): number {
  const { count, weighted } = layerRule;
  const values = samples;
  let square = 0;
  for (let p = 0; p < count; p++) {
    const change = (values[from + p] -= base);
    square += weighted[p] * change * change;
  }
  return square;
}

/** Fills `coefficientMoments`, four terms at a time. */
// prettier-ignore
function sumMoments({ factors, sources, targets }: WaveTerms, moments: Float64Array): void {
  const sums = coefficientMoments.fill(0);
  for (let t = 0; t < factors.length; t += 4) {
    const p = factors[t], q = factors[t + 1], r = factors[t + 2], s = factors[t + 3];
    const a = sources[t] * momentCount, b = sources[t + 1] * momentCount;
    const c = sources[t + 2] * momentCount, d = sources[t + 3] * momentCount;
    for (let n = 0, to = targets[t]; n < momentCount; n++, to += coefficientCount)
      sums[to] += p * moments[a + n] + q * moments[b + n] + (r * moments[c + n] + s * moments[d + n]);
  }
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
    const squares = new Float64Array(count);
    const moments = new Float64Array(count * momentCount);
    if (samples.length < count * batchSize) samples = new Float64Array(count * batchSize);
    // Fields are taken relative to their middle value, so that the roughness is no difference of large numbers.
    const middle = medium.fieldsAt((top + bottom) / 2);
    layerRule.begin(top, bottom, medium.knots);
    while (layerRule.next()) {
      medium.sample(layerRule.depths, layerRule.count, samples, batchSize);
      for (let g = 0; g < count; g++) {
        const square = centre(g * batchSize, middle[g]);
        squares[g] += square;
        if (square > 0) layerRule.addMoments(samples, g * batchSize, moments, g * momentCount);
      }
    }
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
    const { tractionScales } = terms;
    const { fieldCount, surface } = this.medium;
    const sums = coefficientMoments;
    sumMoments(terms, this.moments);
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
    const [cut = middle] = [...medium.knots.subarray(near, near + 2)]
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
