// Rayleigh's principle: the change of v² with a coefficient is the change of the energy at fixed mode shape.
import { sliceDot, type BasisFunction } from '@raystress/numerics';
import { elementStride } from './block-algebra.js';
import { integrateOverLayer, type Element } from './element.js';
import { coefficientCount, type Medium } from './medium.js';
import { groupVelocityOf, type Mode } from './mode-solver.js';
import { momentCount, momentsToWeights, rule, shapeCount, shapeSlopes, shapeValues } from './shapes.js';

interface Projection {
  /** The basis functions that reach into the element. */
  readonly members: readonly number[];
  /** For each of them, the weights that integrate it times a polynomial given at the nodes of `rule`, in mm. */
  readonly weights: Float64Array;
  /** `Medium.fieldSlopes` at each node. */
  readonly fieldSlopes: readonly Float64Array[];
}

function project(element: Element, medium: Medium, basis: readonly BasisFunction[]): Projection {
  const { top, bottom } = element;
  const half = (bottom - top) / 2;
  const members = [...basis.keys()].filter((j) => basis[j].support[0] < bottom && basis[j].support[1] > top);
  const weights = new Float64Array(members.length * momentCount);
  const moments = new Float64Array(momentCount);
  members.forEach((j, member) => {
    moments.fill(0);
    integrateOverLayer(element, basis[j].support, basis[j].knots, (depth, weight, legendre) => {
      const value = weight * basis[j].at(depth);
      for (let n = 0; n < momentCount; n++) moments[n] += value * legendre[n];
    });
    for (let q = 0; q < momentCount; q++)
      weights[member * momentCount + q] =
        half * sliceDot(momentsToWeights, moments, momentCount, q * momentCount);
  });
  const fieldSlopes = Array.from(rule.nodes, (xi) =>
    Float64Array.from(medium.fieldSlopes(top + half * (1 + xi))),
  );
  return { members, weights, fieldSlopes };
}

/** What each coefficient multiplies in the energy, less the inertia, at one node of an element. */
// prettier-ignore
function energyTerms(mode: Mode, e: number, node: number, out: Float64Array): void {
  const { shape, mesh } = mode;
  let u1 = 0, u2 = 0, u3 = 0, d1 = 0, d2 = 0, d3 = 0;
  for (let i = 0, at = e * elementStride; i < shapeCount; i++, at += 3) {
    const value = shapeValues[node * shapeCount + i], slope = shapeSlopes[node * shapeCount + i];
    u1 += value * shape[at]; u2 += value * shape[at + 1]; u3 += value * shape[at + 2];
    d1 += slope * shape[at]; d2 += slope * shape[at + 1]; d3 += slope * shape[at + 2];
  }
  const scale = 2 / (mode.wavenumber * (mesh[e].bottom - mesh[e].top));
  d1 *= scale; d2 *= scale; d3 *= scale;
  out[0] = u1 * u1; out[1] = 2 * u1 * u2; out[2] = u2 * u2; out[3] = u3 * u3;
  out[4] = d1 * d1; out[5] = 2 * d1 * d2; out[6] = d2 * d2; out[7] = d3 * d3;
  out[8] = 2 * u1 * d3; out[9] = 2 * u2 * d3; out[10] = -2 * u3 * d1; out[11] = -2 * u3 * d2;
  out[12] = -mode.eigenvalue * (out[0] + out[2] + out[3]);
}

// prettier-ignore
function fieldEnergy(v: Float64Array, at: number, t: Float64Array): number {
  return (
    (v[at] * t[0] + v[at + 1] * t[1] + v[at + 2] * t[2] + v[at + 3] * t[3]) +
    (v[at + 4] * t[4] + v[at + 5] * t[5] + v[at + 6] * t[6] + v[at + 7] * t[7]) +
    (v[at + 8] * t[8] + v[at + 9] * t[9] + v[at + 10] * t[10] + v[at + 11] * t[11] + v[at + 12] * t[12])
  );
}

/** Integrates the three kernels, given node by node, against each basis function that reaches into an element. */
function addIntegrals(
  row: Float64Array,
  members: readonly number[],
  weights: Float64Array,
  kernels: Float64Array,
): void {
  const count = row.length / 3;
  for (let member = 0, at = 0; member < members.length; member++) {
    let s11 = 0;
    let s22 = 0;
    let s12 = 0;
    for (let q = 0; q < kernels.length; q += 3) {
      const weight = weights[at++];
      s11 += weight * kernels[q];
      s22 += weight * kernels[q + 1];
      s12 += weight * kernels[q + 2];
    }
    row[members[member]] += s11;
    row[count + members[member]] += s22;
    row[2 * count + members[member]] += s12;
  }
}

/** For a basis, the function that gives a mode's row of the Jacobian. */
export function modeSensitivity(
  medium: Medium,
  basis: readonly BasisFunction[],
): (mode: Mode, vectors: Float64Array) => Float64Array {
  const projections = new Map<Element, Projection>();
  const terms = new Float64Array(coefficientCount);
  const kernels = new Float64Array(3 * momentCount);
  const { fieldCount } = medium;
  return (mode, vectors) => {
    const row = new Float64Array(3 * basis.length);
    // δv = δ(v²)/2v at fixed wavenumber, and v/vg times that at fixed frequency.
    const scale = 1 / (2 * groupVelocityOf(mode) * mode.mass);
    mode.mesh.forEach((element, e) => {
      const projection = projections.get(element) ?? project(element, medium, basis);
      projections.set(element, projection);
      const { members, weights, fieldSlopes } = projection;
      for (let q = 0; q < momentCount; q++) {
        energyTerms(mode, e, q, terms);
        const slopes = fieldSlopes[q];
        let s11 = 0;
        let s22 = 0;
        let s12 = 0;
        for (let g = 0; g < fieldCount; g++) {
          if (slopes[g] === 0 && slopes[fieldCount + g] === 0 && slopes[2 * fieldCount + g] === 0) continue;
          const energy = fieldEnergy(vectors, g * coefficientCount, terms);
          s11 += slopes[g] * energy;
          s22 += slopes[fieldCount + g] * energy;
          s12 += slopes[2 * fieldCount + g] * energy;
        }
        kernels[3 * q] = scale * s11;
        kernels[3 * q + 1] = scale * s22;
        kernels[3 * q + 2] = scale * s12;
      }
      addIntegrals(row, members, weights, kernels);
    });
    return row;
  };
}
