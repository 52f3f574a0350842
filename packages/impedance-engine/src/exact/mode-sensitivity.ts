// A mode's row of the Jacobian, by Rayleigh's principle. This prepares what ../../wasm/sensitivity.ts integrates.
import { type BasisFunction } from '@raystress/numerics';
import type { Address } from '@raystress/numerics/internal';
import { nodeDepth, type Element } from './element.js';
import { workspace } from './kernels.js';
import { LayerRule } from './layer-rule.js';
import { batchSize, metricCount, momentCount } from './layout.js';
import type { Medium } from './medium.js';
import { lastGroupVelocity } from './mode.js';
import type { Job } from './solution.js';
import { metricAt } from './surface.js';
import { radialShapes } from './radial-stress.js';

/** At each node, each metric times each field's slope: by source of a term, then by node. */
function sourceSlopesOf(element: Element, medium: Medium): Float64Array {
  const { fieldCount, surface } = medium;
  const fields = new Float64Array(fieldCount);
  const curved = surface.axes.length > 0;
  const out = new Float64Array((curved ? metricCount : 1) * fieldCount * momentCount);
  for (let q = 0; q < momentCount; q++) {
    medium.writeFieldSlopes(nodeDepth(element, q), fields);
    const metric = curved ? metricAt(surface, nodeDepth(element, q)) : [1];
    for (let m = 0, at = q; m < metric.length; m++)
      for (let g = 0; g < fieldCount; g++, at += momentCount) out[at] = metric[m] * fields[g];
  }
  return out;
}

/** For a basis, the function that gives its projection on an element. */
function projector(medium: Medium, basis: readonly BasisFunction[]): (element: Element) => Address {
  const memory = workspace();
  const { kernels } = memory;
  const knots = basis.map((shape) => new Float64Array(shape.knots));
  const radial = medium.hasRadialStress && radialShapes(medium.surface, basis, medium.stressEnd);
  const rule = new LayerRule();
  const values = new Float64Array(batchSize);
  const valuesAddress = kernels.reserve(batchSize);
  return (element) => {
    const { top, bottom } = element;
    const members = [...basis.keys()].filter(
      (j) => basis[j].support[0] < bottom && basis[j].support[1] > top,
    );
    const moments = kernels.zeros(members.length * momentCount);
    members.forEach((j, member) => {
      const shape = basis[j];
      rule.begin(top, bottom, knots[j], shape.support[0], shape.support[1]);
      while (rule.next()) {
        for (let p = 0; p < rule.count; p++) values[p] = shape.at(rule.depths[p]);
        kernels.addMoments(memory.write(values, valuesAddress), moments + 8 * member * momentCount);
      }
    });
    const slopes = memory.write(sourceSlopesOf(element, medium));
    const projection = kernels.project(
      members.length,
      memory.writeIntegers(members),
      moments,
      (bottom - top) / 2,
      slopes,
    );
    if (radial) {
      // The s33 of a basis function is its integral, and so is smooth but for where it is held.
      const radialMoments = kernels.zeros(3 * basis.length * momentCount);
      rule.begin(top, bottom, Float64Array.of(0, radial.heldBelow));
      while (rule.next()) {
        const atPoints = Array.from(rule.depths.subarray(0, rule.count), radial.at);
        for (let j = 0; j < 3 * basis.length; j++) {
          atPoints.forEach((shapes, p) => (values[p] = shapes[j]));
          kernels.addMoments(memory.write(values, valuesAddress), radialMoments + 8 * j * momentCount);
        }
      }
      kernels.addRadialStress(projection, 3 * basis.length, radialMoments, (bottom - top) / 2);
    }
    return projection;
  };
}

/** For a basis, the function that writes a mode's row of the Jacobian. */
export function modeSensitivity(medium: Medium, basis: readonly BasisFunction[]): Job['writeExtras'] {
  const memory = workspace();
  const { kernels } = memory;
  const project = projector(medium, basis);
  const projections = new Map<Element, Address>();
  const stresses = memory.writeIntegers(
    Array.from({ length: medium.fieldCount }, (_, g) => medium.stressOf(g)),
  );
  const size = 3 * basis.length;
  const row = kernels.reserve(size);
  return ({ mesh, mass }, _, out, at) => {
    // δv = δ(v²)/2v at fixed wavenumber, and v/vg times that at fixed frequency.
    const scale = 1 / (2 * lastGroupVelocity() * mass);
    memory.peek(row, size).fill(0);
    for (let e = 0; e < mesh.length; e++) {
      let projection = projections.get(mesh[e]);
      if (projection === undefined) projections.set(mesh[e], (projection = project(mesh[e])));
      kernels.addSensitivity(e, projection, stresses, scale, row, basis.length);
    }
    out.set(memory.peek(row, size), at);
  };
}
