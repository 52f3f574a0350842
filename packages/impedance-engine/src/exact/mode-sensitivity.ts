// Rayleigh's principle: the change of v² with a coefficient is the change of the energy at fixed mode shape.
import { sliceDot, type BasisFunction } from '@raystress/numerics';
import { integrateOverLayer, type Element } from './element.js';
import { energyOf, writeEnergyTerms } from './energy.js';
import { coefficient } from './layout.js';
import type { Medium } from './medium.js';
import { groupVelocityOf, type Mode } from './mode.js';
import * as shapes from './shapes.js';
import { metricAt } from './surface.js';
import { sumTerms, type WaveTerms } from './wave-terms.js';

const { momentCount, momentsToWeights, rule } = shapes;

interface Projection {
  /** The basis functions that reach into the element. */
  readonly members: readonly number[];
  /** For each of them, the weights that integrate it times a polynomial given at the nodes of `rule`, in mm. */
  readonly weights: Float64Array;
  /** At each node: `Medium.fieldSlopes`, and the metric. */
  readonly nodes: readonly { fieldSlopes: readonly Float64Array[]; metric?: readonly number[] }[];
  /** At each node, the change of the coefficients with s11, s22 and s12, for the direction of `terms`. */
  readonly slopes: Float64Array;
  terms?: WaveTerms;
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
  const nodes = Array.from(rule.nodes, (_, q) => ({
    fieldSlopes: medium.fieldSlopes(element.depthOf(q)),
    metric: medium.surface.axes.length > 0 ? metricAt(medium.surface, element.depthOf(q)) : undefined,
  }));
  return { members, weights, nodes, slopes: new Float64Array(3 * momentCount * coefficient.count) };
}

const sums = new Float64Array(coefficient.count);

function turn(projection: Projection, terms: WaveTerms): void {
  projection.terms = terms;
  let [previous, at] = [undefined as readonly Float64Array[] | undefined, 0];
  const { slopes } = projection;
  const size = 3 * coefficient.count;
  for (const { fieldSlopes, metric } of projection.nodes) {
    if (fieldSlopes === previous && !metric) slopes.copyWithin(at, at - size, at);
    else
      for (let c = 0; c < 3; c++)
        slopes.set(sumTerms(terms, fieldSlopes[c], sums, metric), at + c * coefficient.count);
    previous = fieldSlopes;
    at += size;
  }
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
): (mode: Mode, terms: WaveTerms) => Float64Array {
  const projections = new Map<Element, Projection>();
  const energies = new Float64Array(coefficient.count);
  const kernels = new Float64Array(3 * momentCount);
  const curved = medium.surface.axes.length > 0;
  return (mode, terms) => {
    const row = new Float64Array(3 * basis.length);
    // δv = δ(v²)/2v at fixed wavenumber, and v/vg times that at fixed frequency.
    const scale = 1 / (2 * groupVelocityOf(mode) * mode.mass);
    mode.mesh.forEach((element, e) => {
      const projection = projections.get(element) ?? project(element, medium, basis);
      projections.set(element, projection);
      if (projection.terms !== terms) turn(projection, terms);
      const { members, weights, slopes } = projection;
      for (let q = 0; q < momentCount; q++) {
        writeEnergyTerms(mode, e, q, curved, energies);
        for (let c = 3 * q; c < 3 * q + 3; c++)
          kernels[c] = scale * energyOf(slopes, c * coefficient.count, energies, curved);
      }
      addIntegrals(row, members, weights, kernels);
    });
    return row;
  };
}
