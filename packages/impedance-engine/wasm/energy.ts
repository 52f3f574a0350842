// The last mode's energy less its inertia, divided by k², at a node of an element: Σ coefficient·term.
import { zeros } from '../../numerics/wasm/arena';
import { after, Doubles } from '../../numerics/wasm/pointers';
import { addScaled } from '../../numerics/wasm/vectors';
import { coefficient as c, momentCount } from '../src/exact/layout';
import { layerAt, problem, topNode } from './problem';
import { shapeSlopes, shapeValues } from './shapes';
import { shapeCount } from './structures';

export const energyTerms = zeros(c.count);

/** Writes what each coefficient multiplies, in element e. Those of curvature are written only if `curved`. */
// prettier-ignore
export function writeEnergyTerms(e: i32, node: i32, curved: bool): void {
  const out = energyTerms, layer = layerAt(e);
  let u = 0.0, v = 0.0, w = 0.0, du = 0.0, dv = 0.0, dw = 0.0;
  for (let i = 0, x = topNode(e); i < shapeCount; i++, x = after(x, 1)) {
    const value = shapeValues[node * shapeCount + i], slope = shapeSlopes[node * shapeCount + i];
    u += value * x.u1; v += value * x.u2; w += value * x.u3;
    du += slope * x.u1; dv += slope * x.u2; dw += slope * x.u3;
  }
  const scale = 2 / (problem.k * (layer.bottom - layer.top));
  du *= scale; dv *= scale; dw *= scale;
  out[c.Q11] = u * u; out[c.Q12] = 2 * u * v; out[c.Q22] = v * v; out[c.Q33] = w * w;
  out[c.T11] = du * du; out[c.T12] = 2 * du * dv; out[c.T22] = dv * dv; out[c.T33] = dw * dw;
  out[c.R13] = 2 * u * dw; out[c.R23] = 2 * v * dw; out[c.R31] = -2 * w * du; out[c.R32] = -2 * w * dv;
  out[c.density] = -problem.eigenvalue * (u * u + v * v + w * w);
  if (!curved) return;
  const perK = 1 / problem.k, a = perK * u, b = perK * v, d = perK * w;
  out[c.P1] = 2 * u * d; out[c.P2] = 2 * v * d;
  out[c.S11] = a * a; out[c.S12] = 2 * a * b; out[c.S22] = b * b; out[c.S33] = d * d;
  out[c.N11] = 2 * a * du; out[c.N12] = 2 * a * dv; out[c.N21] = 2 * b * du; out[c.N22] = 2 * b * dv; out[c.N33] = 2 * d * dw;
}

/**
 * Adds element e's part of the integrals of each term times each of `fieldCount` fields, and times the depth for a flat
 * part's coefficients. For each node, `nodes` holds its depth, and then its weight times each field.
 */
export function addCurvatureEnergies(e: i32, nodes: Doubles, fieldCount: i32, integrals: Doubles): void {
  for (let q = 0, node = nodes; q < momentCount; q++, node = node.from(1 + fieldCount)) {
    writeEnergyTerms(e, q, true);
    for (let i = 0; i < c.P1; i++) energyTerms[i] *= node[0];
    for (let g = 0; g < fieldCount; g++)
      addScaled(integrals.from(g * c.count), energyTerms, node[1 + g], c.count);
  }
}
