// What is told of the mode that was found last.
import { zeros } from '../../numerics/wasm/arena';
import { after } from '../../numerics/wasm/pointers';
import { degree, figure, mostElements } from '../src/exact/layout';
import { inertia, layerAt, massShares, problem, shape, topNode, unknownCount } from './problem';
import { Node, pairIndex } from './structures';

export const figures = zeros(figure.count);
/** The error in v² that each element leaves. */
export const elementErrors = zeros(mostElements);

/** A wave with this many times its power at the surface, at some node below, runs in a buried layer. */
const buriedPower = 10.0;

function powerAt(node: Node): f64 {
  return node.u1 * node.u1 + node.u2 * node.u2 + node.u3 * node.u3;
}

/** The strain energy of shape i of element e on its own, with K divided by k². */
function shapeEnergy(e: i32, i: i32): f64 {
  const p = after(layerAt(e).pairs, pairIndex(i, i));
  const x = after(topNode(e), i);
  const perSquare = 1 / (problem.k * problem.k);
  return (
    x.u1 * x.u1 * (p.A11 + perSquare * p.C11) +
    x.u2 * x.u2 * (p.A22 + perSquare * p.C22) +
    x.u3 * x.u3 * (p.A33 + perSquare * p.C33)
  );
}

/**
 * The next degree would add a fraction of what the last two did. That alone would miss a layer too thin for any of
 * them to notice, whose effect is of second order in its contrast.
 */
function errorIn(e: i32): f64 {
  const unresolved = layerAt(e).roughness * problem.eigenvalue * massShares[e];
  return (0.1 * shapeEnergy(e, degree - 1) + 0.002 * shapeEnergy(e, degree - 2) + unresolved) / problem.mass;
}

export function describeMode(eigenvalue: f64, slowerModes: i32): void {
  problem.eigenvalue = eigenvalue;
  const mass = problem.mass;
  const last = problem.elements - 1;
  const surfacePower = powerAt(topNode(0));
  let transverse = 0.0;
  for (let i = 0, size = unknownCount(); i < size; i += 3) transverse += shape[i] * inertia[i];
  let error = 0.0;
  let buried = 0;
  for (let e = 0; e <= last; e++) {
    elementErrors[e] = errorIn(e);
    error += elementErrors[e];
    if (buried === 0 && powerAt(topNode(e)) > buriedPower * surfacePower) buried = e;
  }
  figures[figure.eigenvalue] = eigenvalue;
  figures[figure.mass] = mass;
  figures[figure.transverseShare] = transverse / mass;
  figures[figure.surfaceTransverseShare] = (shape[0] * shape[0]) / surfacePower;
  figures[figure.bottomShare] = massShares[last] / mass;
  // Holding the bottom still costs at most force²·depth/modulus, however slowly the wave decays.
  figures[figure.truncationError] =
    (problem.reaction * layerAt(last).bottom) / (layerAt(last).shearModulus * mass);
  figures[figure.meshError] = error;
  figures[figure.buriedElement] = buried;
  figures[figure.coupled] = f64(problem.coupled);
  figures[figure.slowerModes] = slowerModes;
}

/** vg = v + dv/d(ln k). */
// prettier-ignore
export function groupVelocity(): f64 {
  let bending = 0.0, coupling = 0.0;
  for (let e = 0; e < problem.elements; e++) {
    for (let i = 0, p = layerAt(e).pairs; i <= degree; i++) {
      const own = after(topNode(e), i), u = own.u1, v = own.u2, w = own.u3;
      for (let j = 0, other = topNode(e); j <= i; j++, other = after(other, 1), p = after(p, 1)) {
        const a = other.u1, b = other.u2, c = other.u3, count = j === i ? 1.0 : 2.0;
        bending += count * (p.C11 * u * a + p.C12 * u * b + p.C21 * v * a + p.C22 * v * b + p.C33 * w * c);
        coupling += count * ((p.B13 * u + p.B23 * v) * c + w * (p.B31 * a + p.B32 * b));
      }
    }
  }
  const k = problem.k, velocity = sqrt(problem.eigenvalue);
  return velocity - (coupling / k + (2 * bending) / (k * k)) / (2 * velocity * problem.mass);
}
