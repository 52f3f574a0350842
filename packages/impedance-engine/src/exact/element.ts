import { sliceDot, integratePiecewise, intervalIndex, legendreValues } from '@raystress/numerics';
import { coefficientCount, type Medium } from './medium.js';
import { degree, momentCount, pairCount, productCoefficients } from './shapes.js';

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

/**
 * A layer of the medium. With u = (u1, u2, i·u3)·exp(ikx2), a mirror surface makes the energy real:
 *     k²·uᵀQu + u′ᵀTu′ + 2k·Σα (Rα3·uα·u3′ − R3α·u3·uα′) = k²v²·ρ·uᵀu, integrated over depth.
 * The integrals do not depend on k, so one element serves every frequency.
 */
export class Element {
  /** For each pair of shapes: the integrals of Q11, Q12, Q22, Q33, T11, T12, T22, T33, four couplings by R, and ρ. */
  readonly blocks = new Float64Array(pairCount * coefficientCount);
  /** The mean square of the relative variation in the moduli that the element's polynomials cannot follow. */
  roughness = 0;
  /** The mean of T22, Pa. */
  shearModulus = 0;
  /** Whether u1 is coupled to the motion in the sagittal plane. */
  coupled = false;

  private readonly integrals: Float64Array;
  private readonly fieldMeans: Float64Array;
  private readonly fieldRoughness: Float64Array;
  private vectors: Float64Array | undefined;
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
    this.integrals = new Float64Array(count * pairCount * 4);
    for (let g = 0; g < count; g++) {
      const start = g * momentCount;
      for (let n = 0; n < degree; n++) squares[g] -= (n + 0.5) * moments[start + n] ** 2;
      moments[start] += 2 * middle[g];
      for (let row = 0; row < pairCount * 4; row++)
        this.integrals[g * pairCount * 4 + row] = sliceDot(
          productCoefficients,
          moments,
          momentCount,
          row * momentCount,
          start,
        );
    }
    this.fieldMeans = middle.map((_, g) => moments[g * momentCount] / 2);
    this.fieldRoughness = squares.map((square) => Math.sqrt(Math.max(0, square / 2)));
  }

  /** Fills `blocks` for a direction's vectors, unless they hold that direction already. */
  turnTo(vectors: Float64Array): void {
    if (this.vectors === vectors) return;
    this.vectors = vectors;
    this.blocks.fill(0);
    let [unresolved, shear, coupling] = [0, 0, 0];
    for (let g = 0; g < this.medium.fieldCount; g++) {
      const start = g * coefficientCount;
      this.addField(g, vectors, start);
      // Only T and R make the traction, which a coarse element fails to keep continuous.
      let largest = 0;
      for (let i = 4; i < 12; i++) largest = Math.max(largest, Math.abs(vectors[start + i]));
      unresolved += (largest * this.fieldRoughness[g]) ** 2;
      shear += vectors[start + 6] * this.fieldMeans[g];
    }
    const { blocks } = this;
    for (let b = 0; b < blocks.length; b += coefficientCount)
      coupling +=
        Math.abs(blocks[b + 1]) / (this.bottom - this.top) +
        Math.abs(blocks[b + 8]) +
        Math.abs(blocks[b + 10]);
    this.shearModulus = shear;
    this.roughness = unresolved / shear ** 2;
    this.coupled = coupling > 1e-11 * shear;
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

  private addField(field: number, vectors: Float64Array, v: number): void {
    const { blocks, integrals } = this;
    const half = (this.bottom - this.top) / 2;
    const q11 = vectors[v] * half;
    const q12 = vectors[v + 1] * half;
    const q22 = vectors[v + 2] * half;
    const q33 = vectors[v + 3] * half;
    const t11 = vectors[v + 4] / half;
    const t12 = vectors[v + 5] / half;
    const t22 = vectors[v + 6] / half;
    const t33 = vectors[v + 7] / half;
    const r13 = vectors[v + 8];
    const r23 = vectors[v + 9];
    const r31 = vectors[v + 10];
    const r32 = vectors[v + 11];
    const density = vectors[v + 12] * half;
    for (let b = 0, at = field * pairCount * 4; b < blocks.length; b += coefficientCount, at += 4) {
      const values = integrals[at];
      const slopes = integrals[at + 1];
      const valueSlope = integrals[at + 2];
      const slopeValue = integrals[at + 3];
      blocks[b] += q11 * values;
      blocks[b + 1] += q12 * values;
      blocks[b + 2] += q22 * values;
      blocks[b + 3] += q33 * values;
      blocks[b + 4] += t11 * slopes;
      blocks[b + 5] += t12 * slopes;
      blocks[b + 6] += t22 * slopes;
      blocks[b + 7] += t33 * slopes;
      blocks[b + 8] += r13 * valueSlope - r31 * slopeValue;
      blocks[b + 9] += r23 * valueSlope - r32 * slopeValue;
      blocks[b + 10] += r13 * slopeValue - r31 * valueSlope;
      blocks[b + 11] += r23 * slopeValue - r32 * valueSlope;
      blocks[b + 12] += density * values;
    }
  }
}
