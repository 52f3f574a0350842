// The eigenproblem that is being solved, K·x = v²·M·x with K divided by k², and its solution so far.
import { create, zeros } from '../../numerics/wasm/arena';
import { after, Integers } from '../../numerics/wasm/pointers';
import { degree, elementStride, mostElements } from '../src/exact/layout';
import { Layer, Node } from './structures';
import { turnLayer } from './turn-layer';

@unmanaged
class Problem {
  /** 1/mm. */
  k: f64;
  elements: i32;
  /** Whether u1 is coupled to the sagittal motion in any element. */
  coupled: bool;
  /** v², and xᵀMx. */
  eigenvalue: f64;
  mass: f64;
  /** The squared force that holds the last node at zero. */
  reaction: f64;
}

export const problem = create<Problem>();
/** The mesh's layers, from the top. */
const mesh = changetype<Integers>(zeros(mostElements));
/** x, and M·x. */
export const shape = zeros(mostElements * elementStride + 3);
export const inertia = zeros(mostElements * elementStride + 3);
/** Each element's part of xᵀMx. */
export const massShares = zeros(mostElements);

export function placeLayer(e: i32, layer: Layer): void {
  mesh[e] = changetype<i32>(layer);
}

export function layerAt(e: i32): Layer {
  return changetype<Layer>(mesh[e]);
}

/** The amplitudes of element e's first shape. */
export function topNode(e: i32): Node {
  return after(changetype<Node>(shape), e * degree);
}

export function unknownCount(): i32 {
  return problem.elements * elementStride + 3;
}

/** So many layers must have been placed. */
export function pose(elements: i32, k: f64): void {
  problem.elements = elements;
  problem.k = k;
  problem.coupled = false;
  for (let e = 0; e < elements; e++) {
    turnLayer(layerAt(e));
    if (layerAt(e).coupled) problem.coupled = true;
  }
}

export function startLikeRayleighWave(): void {
  shape.clear(unknownCount());
  topNode(0).u2 = -0.4;
  for (let e = 0; e < problem.elements; e++) topNode(e).u3 = Math.exp(-0.2 * problem.k * layerAt(e).top);
}
