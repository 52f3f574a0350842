// A mode's energy less its inertia, divided by k², at a node of an element: Σ coefficient·term.
import { coefficient, component } from './layout.js';
import type { Mode } from './mode.js';
import * as shapes from './shapes.js';

const { degree, shapeCount, shapeSlopes, shapeValues } = shapes;
const { Q11, Q12, Q22, Q33, T11, T12, T22, T33, R13, R23, R31, R32, density } = coefficient;
const { P1, P2, S11, S12, S22, S33, N11, N12, N21, N22, N33 } = coefficient;
const { u1, u2, u3, count: nodeSize } = component;

/** What each coefficient multiplies, in element e. Those of curvature are written only if `curved`. */
// prettier-ignore
export function writeEnergyTerms(mode: Mode, e: number, node: number, curved: boolean, out: Float64Array): void {
  const { shape, mesh } = mode;
  let u = 0, v = 0, w = 0, du = 0, dv = 0, dw = 0;
  for (let i = 0, at = e * degree * nodeSize; i < shapeCount; i++, at += nodeSize) {
    const value = shapeValues[node * shapeCount + i], slope = shapeSlopes[node * shapeCount + i];
    u += value * shape[at + u1]; v += value * shape[at + u2]; w += value * shape[at + u3];
    du += slope * shape[at + u1]; dv += slope * shape[at + u2]; dw += slope * shape[at + u3];
  }
  const scale = 2 / (mode.wavenumber * (mesh[e].bottom - mesh[e].top));
  du *= scale; dv *= scale; dw *= scale;
  out[Q11] = u * u; out[Q12] = 2 * u * v; out[Q22] = v * v; out[Q33] = w * w;
  out[T11] = du * du; out[T12] = 2 * du * dv; out[T22] = dv * dv; out[T33] = dw * dw;
  out[R13] = 2 * u * dw; out[R23] = 2 * v * dw; out[R31] = -2 * w * du; out[R32] = -2 * w * dv;
  out[density] = -mode.eigenvalue * (u * u + v * v + w * w);
  if (!curved) return;
  const perK = 1 / mode.wavenumber, a = perK * u, b = perK * v, c = perK * w;
  out[P1] = 2 * u * c; out[P2] = 2 * v * c;
  out[S11] = a * a; out[S12] = 2 * a * b; out[S22] = b * b; out[S33] = c * c;
  out[N11] = 2 * a * du; out[N12] = 2 * a * dv; out[N21] = 2 * b * du; out[N22] = 2 * b * dv; out[N33] = 2 * c * dw;
}

/** The sum, for the coefficients that start at `c[at]`. */
// prettier-ignore
export function energyOf(c: Float64Array, at: number, t: Float64Array, curved: boolean): number {
  const flat =
    (c[at + Q11] * t[Q11] + c[at + Q12] * t[Q12] + c[at + Q22] * t[Q22] + c[at + Q33] * t[Q33]) +
    (c[at + T11] * t[T11] + c[at + T12] * t[T12] + c[at + T22] * t[T22] + c[at + T33] * t[T33]) +
    (c[at + R13] * t[R13] + c[at + R23] * t[R23] + c[at + R31] * t[R31] + c[at + R32] * t[R32]) +
    c[at + density] * t[density];
  if (!curved) return flat;
  return (
    flat + (c[at + P1] * t[P1] + c[at + P2] * t[P2] + c[at + N33] * t[N33]) +
    (c[at + S11] * t[S11] + c[at + S12] * t[S12] + c[at + S22] * t[S22] + c[at + S33] * t[S33]) +
    (c[at + N11] * t[N11] + c[at + N12] * t[N12] + c[at + N21] * t[N21] + c[at + N22] * t[N22])
  );
}
