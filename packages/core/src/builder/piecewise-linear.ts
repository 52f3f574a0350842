// Stress that is linear between depths, and held below the last.
import type { BasisFunction } from '@raystress/numerics';
import { intervalIndex } from '@raystress/numerics/internal';
import type { StressProfile } from '../ports/profile.js';
import type { Stress } from '../stress.js';
import { checkedDepths, checkedStresses, type NodeStresses } from './node-values.js';

/** A depth lies `share` of the way from the node `index` to the next. */
interface Place {
  readonly index: number;
  readonly share: number;
}

export function placeAmong(depths: readonly number[], depth: number): Place {
  const index = intervalIndex(depths, depth);
  const share = (depth - depths[index]) / (depths[index + 1] - depths[index]);
  return { index, share: Math.min(1, Math.max(0, share)) };
}

/** `values` holds s11 at every node, then s22, then s12. */
export function stressAt(values: Float64Array, { index, share }: Place): Stress {
  const count = values.length / 3;
  const between = (at: number) => (1 - share) * values[at] + share * values[at + 1];
  return { s11: between(index), s22: between(count + index), s12: between(2 * count + index) };
}

/** Of s11, s22 and s12 at one place, 3 × 3 by rows, from that of the nodes. */
export function covarianceAt(covariance: Float64Array, { index, share }: Place): number[] {
  const size = Math.sqrt(covariance.length);
  return [0, 1, 2].flatMap((component) => {
    const [upper, lower] = [0, 1].map((next) => {
      const start = ((component * size) / 3 + index + next) * size;
      return stressAt(covariance.subarray(start, start + size), { index, share });
    });
    return (['s11', 's22', 's12'] as const).map((name) => (1 - share) * upper[name] + share * lower[name]);
  });
}

/** `depths` are in mm, and ascend from 0. */
export function piecewiseLinearProfile(depths: ArrayLike<number>, stresses: NodeStresses): StressProfile {
  const nodes = checkedDepths(depths);
  const values = checkedStresses('the profile', nodes, stresses);
  const at = (depth: number) => stressAt(values, placeAmong(nodes, depth));
  const [top, next] = [at(0), at(nodes[1])];
  const slope = (name: 's11' | 's22' | 's12') => (next[name] - top[name]) / nodes[1];
  const terms = [top, { s11: slope('s11'), s22: slope('s22'), s12: slope('s12') }];
  return {
    at,
    taylor: (order) => Array.from({ length: order + 1 }, (_, m) => terms[m] ?? { s11: 0, s22: 0, s12: 0 }),
    knots: nodes,
    constantBelow: nodes[nodes.length - 1],
    depths: nodes,
  };
}

/** The basis of `piecewiseLinearProfile`: each is one at its own depth and zero at the others. */
export function hatFunctions(depths: ArrayLike<number>): BasisFunction[] {
  const nodes = checkedDepths(depths);
  return nodes.map((_, j) => {
    const at = (depth: number) => {
      const { index, share } = placeAmong(nodes, depth);
      return index === j ? 1 - share : index + 1 === j ? share : 0;
    };
    const terms = [at(0), (at(nodes[1]) - at(0)) / nodes[1]];
    return {
      support: [nodes[j - 1] ?? 0, nodes[j + 1] ?? Infinity],
      knots: nodes.slice(Math.max(0, j - 1), j + 2),
      at,
      taylor: (order) => Array.from({ length: order + 1 }, (_, m) => terms[m] ?? 0),
    };
  });
}
