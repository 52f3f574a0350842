// Rayleigh's principle: the change of v² with a coefficient is the change of the energy at fixed mode shape.
import type { BasisFunction } from '@raystress/numerics';
import { sliceDot } from '@raystress/numerics/internal';
import type { Element } from './element.js';
import { energyOf, writeEnergyTerms } from './energy.js';
import { batchSize, LayerRule } from './layer-rule.js';
import { coefficient } from './layout.js';
import type { Medium } from './medium.js';
import { groupVelocityOf } from './mode.js';
import * as shapes from './shapes.js';
import type { Job } from './solution.js';
import { metricAt, metricCount } from './surface.js';
import type { WaveTerms } from './wave-terms.js';

const { momentCount, momentsToWeights } = shapes;

const coefficientCount = coefficient.count;
const layerRule = new LayerRule();
const values = new Float64Array(batchSize);

interface Projection {
  /** The basis functions that reach into the element. */
  readonly members: Int32Array;
  /** For each of them, the weights that integrate it times a polynomial given at the nodes of `rule`, in mm. */
  readonly weights: Float64Array;
  /** At each node, each metric times each field's slope: by source of a term, then by node. */
  readonly sourceSlopes: Float64Array;
  /** The change of the coefficients for the direction of `terms`: by node, then by s11, s22 and s12. */
  readonly slopes: Float64Array;
  terms: WaveTerms | undefined;
}

interface Basis {
  readonly functions: readonly BasisFunction[];
  readonly knots: readonly Float64Array[];
}

function sourceSlopesOf(element: Element, medium: Medium): Float64Array {
  const { fieldCount, surface } = medium;
  const fields = new Float64Array(fieldCount);
  const curved = surface.axes.length > 0;
  const out = new Float64Array((curved ? metricCount : 1) * fieldCount * momentCount);
  for (let q = 0; q < momentCount; q++) {
    medium.writeFieldSlopes(element.depthOf(q), fields);
    const metric = curved ? metricAt(surface, element.depthOf(q)) : [1];
    for (let m = 0, at = q; m < metric.length; m++)
      for (let g = 0; g < fieldCount; g++, at += momentCount) out[at] = metric[m] * fields[g];
  }
  return out;
}

function project(element: Element, medium: Medium, { functions, knots }: Basis): Projection {
  const { top, bottom } = element;
  const half = (bottom - top) / 2;
  const members = Int32Array.from(
    [...functions.keys()].filter((j) => functions[j].support[0] < bottom && functions[j].support[1] > top),
  );
  const weights = new Float64Array(members.length * momentCount);
  const moments = new Float64Array(momentCount);
  for (let member = 0; member < members.length; member++) {
    const shape = functions[members[member]];
    moments.fill(0);
    layerRule.begin(top, bottom, knots[members[member]], shape.support[0], shape.support[1]);
    while (layerRule.next()) {
      for (let p = 0; p < layerRule.count; p++) values[p] = shape.at(layerRule.depths[p]);
      layerRule.addMoments(values, 0, moments, 0);
    }
    for (let q = 0; q < momentCount; q++)
      weights[member * momentCount + q] =
        half * sliceDot(momentsToWeights, moments, momentCount, q * momentCount);
  }
  const slopes = new Float64Array(3 * momentCount * coefficientCount);
  return { members, weights, sourceSlopes: sourceSlopesOf(element, medium), slopes, terms: undefined };
}

/** `stresses` is `Medium.stressOf` for each field. */
function turn(projection: Projection, terms: WaveTerms, stresses: Int32Array): void {
  projection.terms = terms;
  const { factors, fields, sources, targets } = terms;
  const { sourceSlopes } = projection;
  const slopes = projection.slopes.fill(0);
  for (let t = 0; t < factors.length; t++) {
    const stress = stresses[fields[t]];
    if (stress < 0 || stress > 2) continue;
    const factor = factors[t];
    let from = sources[t] * momentCount;
    for (let to = stress * coefficientCount + targets[t]; to < slopes.length; to += 3 * coefficientCount)
      slopes[to] += factor * sourceSlopes[from++];
  }
}

/** Integrates the three kernels, given node by node, against each basis function that reaches into an element. */
function addIntegrals(
  row: Float64Array,
  members: Int32Array,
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

/** For a basis, the function that adds a mode's row of the Jacobian. */
export function modeSensitivity(medium: Medium, basis: readonly BasisFunction[]): Job['addExtras'] {
  const prepared = { functions: basis, knots: basis.map(({ knots }) => Float64Array.from(knots)) };
  const stresses = Int32Array.from({ length: medium.fieldCount }, (_, field) => medium.stressOf(field));
  const projections = new Map<Element, Projection>();
  const energies = new Float64Array(coefficient.count);
  const kernels = new Float64Array(3 * momentCount);
  const curved = medium.surface.axes.length > 0;
  return (mode, terms, out, at) => {
    const row = out.subarray(at, at + 3 * basis.length);
    // δv = δ(v²)/2v at fixed wavenumber, and v/vg times that at fixed frequency.
    const scale = 1 / (2 * groupVelocityOf(mode) * mode.mass);
    mode.mesh.forEach((element, e) => {
      const projection = projections.get(element) ?? project(element, medium, prepared);
      projections.set(element, projection);
      if (projection.terms !== terms) turn(projection, terms, stresses);
      const { members, weights, slopes } = projection;
      for (let q = 0; q < momentCount; q++) {
        writeEnergyTerms(mode, e, q, curved, energies);
        for (let c = 3 * q; c < 3 * q + 3; c++)
          kernels[c] = scale * energyOf(slopes, c * coefficientCount, energies, curved);
      }
      addIntegrals(row, members, weights, kernels);
    });
  };
}
