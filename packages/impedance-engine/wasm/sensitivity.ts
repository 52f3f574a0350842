// Rayleigh's principle: the change of v² with a coefficient is the change of the energy at fixed mode shape.
import { create, reserve, zeros } from '../../numerics/wasm/arena';
import { Doubles, Integers } from '../../numerics/wasm/pointers';
import { dot } from '../../numerics/wasm/vectors';
import { coefficient as c, momentCount } from '../src/exact/layout';
import { energyTerms, writeEnergyTerms } from './energy';
import { nodeWeight } from './moments';
import { terms } from './terms';

/** A basis of functions of depth, as one element sees it. */
@unmanaged
class Projection {
  /** The functions that reach into the element. */
  memberCount: i32;
  members: Integers;
  /** For each of them, the weights that integrate it times a polynomial given at the nodes, in mm. */
  weights: Doubles;
  /** At each node, each metric times each field's slope: by source of a term, then by node. */
  sourceSlopes: Doubles;
  /** The change of the coefficients in this turn: by node, then by s11, s22, s12 and s33. */
  slopes: Doubles;
  turn: i32;
  hasRadial: bool;
  /** For each function and stress, the weights that integrate the s33 that it makes. */
  radialWeights: Doubles;
}

/** For s11, s22, s12 and s33, at each node. */
const kernels = zeros(4 * momentCount);

function weightsOf(count: i32, moments: Doubles, half: f64): Doubles {
  const weights = reserve(count * momentCount);
  for (let at = 0; at < count * momentCount; at += momentCount)
    for (let q = 0; q < momentCount; q++) weights[at + q] = half * nodeWeight(moments.from(at), q);
  return weights;
}

/** `moments` holds the Legendre moments of each member, and `half` is half the element's thickness. */
export function project(
  memberCount: i32,
  members: Integers,
  moments: Doubles,
  half: f64,
  sourceSlopes: Doubles,
): Projection {
  const projection = create<Projection>();
  projection.memberCount = memberCount;
  projection.members = members;
  projection.sourceSlopes = sourceSlopes;
  projection.slopes = reserve(4 * momentCount * c.count);
  projection.weights = weightsOf(memberCount, moments, half);
  return projection;
}

export function addRadialStress(projection: Projection, count: i32, moments: Doubles, half: f64): void {
  projection.hasRadial = true;
  projection.radialWeights = weightsOf(count, moments, half);
}

function turn(projection: Projection, stresses: Integers): void {
  projection.turn = terms.turn;
  projection.slopes.clear(4 * momentCount * c.count);
  for (let t = 0; t < terms.count; t++) {
    const stress = stresses[terms.sources[t] % terms.fieldCount];
    const factor = terms.factors[t];
    if (stress < 0 || factor === 0) continue;
    const from = projection.sourceSlopes.from(terms.sources[t] * momentCount);
    const to = projection.slopes.from(stress * c.count + terms.targets[t]);
    for (let q = 0; q < momentCount; q++) to[4 * c.count * q] += factor * from[q];
  }
}

/**
 * Adds `scale` times element e's part of the change of energy with each of `count` functions, in s11, s22 and then s12.
 * `stresses` is `Medium.stressOf` for each field.
 */
export function addSensitivity(
  e: i32,
  projection: Projection,
  stresses: Integers,
  scale: f64,
  row: Doubles,
  count: i32,
): void {
  if (projection.turn !== terms.turn) turn(projection, stresses);
  const used = terms.curved ? c.count : c.P1;
  for (let q = 0; q < momentCount; q++) {
    writeEnergyTerms(e, q, terms.curved);
    for (let s = 0; s < (projection.hasRadial ? 4 : 3); s++)
      kernels[s * momentCount + q] =
        scale * dot(projection.slopes.from((4 * q + s) * c.count), energyTerms, used);
  }
  for (let j = 0; j < 3 * count && projection.hasRadial; j++)
    row[j] += dot(projection.radialWeights.from(j * momentCount), kernels.from(3 * momentCount), momentCount);
  for (let member = 0; member < projection.memberCount; member++) {
    const weights = projection.weights.from(member * momentCount);
    for (let s = 0; s < 3; s++)
      row[s * count + projection.members[member]] += dot(weights, kernels.from(s * momentCount), momentCount);
  }
}
