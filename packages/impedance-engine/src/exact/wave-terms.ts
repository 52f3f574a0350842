// The energy's coefficients for one direction, as sums of factor·field(depth)·metric(depth). What depends on depth
// is then integrated once for all directions, and what depends on direction is worked out once for all profiles.
import { sliceDot } from '@raystress/numerics/internal';
import { dyad, stateLayout } from '../wave-frame.js';
import { coefficient } from './layout.js';
import { gaussianCurvature, heading, metricIndex, type Surface, type Vector } from './surface.js';

export interface WaveTerms {
  readonly direction: number;
  /**
   * Term t adds factors[t]·(field fields[t])·(its metric) to coefficient targets[t]. Terms come in fours that
   * share a target, made up with zeros.
   */
  readonly factors: Float64Array;
  readonly fields: Int32Array;
  readonly targets: Int32Array;
  /** (Its metric)·(the number of fields) + fields[t]. */
  readonly sources: Int32Array;
  /** For each field, its largest factor in T and R, which make the traction. */
  readonly tractionScales: Float64Array;
}

/** size·h·(moves ⊗ along): a part of the displacement gradient. `axis` says which h, as for `metricIndex`. */
interface Gradient {
  readonly size: number;
  readonly axis: number;
  readonly moves: Vector;
  readonly along: Vector;
}

const normal: Vector = [0, 0, 1];
const cosine = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const pascalsPerGpa = 1e9;

/**
 * Up to a factor i, and with κ the curvature tensor at that depth, the gradient is
 *     ∇α uβ = h·kα·uβ − καβ·u3,   ∇3 u3 = u3′,   ∇α u3 = h·kα·u3 − καβ·uβ,   ∇3 uβ = −uβ′.
 * This lists each coefficient with the two parts whose product it takes, and a multiplier.
 */
function products(direction: number, surface: Surface) {
  const forward = heading(direction);
  const sideways: Vector = [forward[1], -forward[0], 0];
  const frame = [sideways, forward, normal];
  const curved = surface.axes.map((axis, a) => ({ ...axis, axis: a + 1 }));
  const axes = curved.length > 0 ? curved : [{ curvature: 0, along: forward, axis: 0 }];
  const [k1, k2, k3] = frame.map((moves) =>
    axes.map(({ along, axis }) => ({ size: cosine(along, forward), axis, moves, along })),
  );
  const [d1, d2, d3] = frame.map((moves) => [
    { size: moves === normal ? 1 : -1, axis: 0, moves, along: normal },
  ]);
  const [u1, u2, u3] = frame.map((moves) =>
    curved.map(({ curvature, along, axis }) =>
      moves === normal
        ? { size: -curvature, axis, moves: along, along }
        : { size: -curvature * cosine(along, moves), axis, moves: normal, along },
    ),
  );
  const c = coefficient;
  // prettier-ignore
  const list: [number, Gradient[], Gradient[], number?][] = [
    [c.Q11, k1, k1], [c.Q12, k1, k2], [c.Q22, k2, k2], [c.Q33, k3, k3],
    [c.T11, d1, d1], [c.T12, d1, d2], [c.T22, d2, d2], [c.T33, d3, d3],
    [c.R13, k1, d3], [c.R23, k2, d3], [c.R31, k3, d1, -1], [c.R32, k3, d2, -1],
    [c.P1, k1, u3], [c.P1, k3, u1], [c.P2, k2, u3], [c.P2, k3, u2],
    [c.S11, u1, u1], [c.S12, u1, u2], [c.S22, u2, u2], [c.S33, u3, u3],
    [c.N11, u1, d1], [c.N12, u1, d2], [c.N21, u2, d1], [c.N22, u2, d2], [c.N33, u3, d3],
  ];
  // Where both curvatures are present, derivatives along the surface do not commute, and the energy loses
  // κ1·κ2·(B1212 + B1221)·(u1² + u2²). With this term an isotropic sphere is exact.
  const shear = { size: 1, axis: 1, moves: sideways, along: forward };
  const shears = [
    { ...shear, axis: 2 },
    { size: 1, axis: 2, moves: forward, along: sideways },
  ];
  for (const target of [c.S11, c.S22]) list.push([target, [shear], shears, -gaussianCurvature(surface)]);
  return list;
}

/** Adds to `form` the multiple of each number of a state that makes up B_ijkl·left_ij·right_kl. */
function addContraction(form: Float64Array, left: Gradient, right: Gradient, size: number): void {
  const first = dyad(left.moves, left.along);
  const second = dyad(right.moves, right.along);
  const stress = dyad(left.along, right.along);
  const parallel = size * cosine(left.moves, right.moves);
  for (let p = 0; p < 6; p++) {
    for (let q = 0; first[p] !== 0 && q < 6; q++) form[6 * p + q] += size * first[p] * second[q];
    form[stateLayout.stress + p] += parallel * stress[p];
  }
}

/** The terms for a medium whose state is Σ field(depth)·states[field]. */
export function waveTerms(states: readonly Float64Array[], direction: number, surface: Surface): WaveTerms {
  const [factors, fields, sources, targets]: number[][] = [[], [], [], []];
  const tractionScales = new Float64Array(states.length);
  const form = new Float64Array(stateLayout.size);
  const push = (factor: number, field: number, metric: number, target: number) => {
    factors.push(factor);
    fields.push(field);
    sources.push(metric * states.length + field);
    targets.push(target);
  };
  const fillFour = () => {
    while (targets.length % 4 > 0) push(0, 0, 0, targets[targets.length - 1]);
  };
  const addTerms = (target: coefficient, metric: number) => {
    for (let field = 0; field < states.length; field++) {
      const factor = sliceDot(form, states[field]);
      if (factor === 0) continue;
      if (target !== targets.at(-1)) fillFour();
      push(factor, field, metric, target);
      if (target >= coefficient.T11 && target <= coefficient.R32)
        tractionScales[field] = Math.max(tractionScales[field], Math.abs(factor));
    }
    form.fill(0);
  };
  form[stateLayout.density] = 1;
  addTerms(coefficient.density, 0);
  for (const [target, lefts, rights, multiplier = 1] of products(direction, surface)) {
    let metric = -1;
    for (const left of lefts) {
      for (const right of rights) {
        const size = multiplier * left.size * right.size;
        if (size === 0) continue;
        const next = metricIndex(left.axis, right.axis);
        if (metric >= 0 && next !== metric) addTerms(target, metric);
        metric = next;
        addContraction(form, left, right, pascalsPerGpa * size);
      }
    }
    if (metric >= 0) addTerms(target, metric);
  }
  fillFour();
  return {
    direction,
    sources: new Int32Array(sources),
    factors: new Float64Array(factors),
    fields: new Int32Array(fields),
    targets: new Int32Array(targets),
    tractionScales,
  };
}

/** The coefficients for these values of the fields, without the metric. */
export function sumTerms({ factors, fields, targets }: WaveTerms, values: Float64Array): Float64Array {
  const sums = new Float64Array(coefficient.count);
  for (let t = 0; t < factors.length; t++) sums[targets[t]] += factors[t] * values[fields[t]];
  return sums;
}
