// A material with a profile in it, as a few fields of depth that each multiply a fixed state.
import {
  ComputationError,
  formatNumber,
  InputError,
  type ElasticLaw,
  type Material,
  type Stress,
  type StressProfile,
} from '@raystress/core';
import { choleskyInPlace, distinct } from '@raystress/numerics';
import {
  isZero,
  perDirection,
  requireAcoustoelastic,
  stateLayout,
  stateSlope,
  stressedState,
  stressFreeState,
} from '../wave-frame.js';
import type { Surface } from './surface.js';
import { sumTerms, waveTerms, type WaveTerms } from './wave-terms.js';

const inPlaneVoigt = [0, 1, 5];
const isOutOfPlaneShear = (c: number) => c === 3 || c === 4;
const voigtEntries = Array.from({ length: 36 }, (_, place) => [Math.floor(place / 6), place % 6, place]);
const breaksMirror = voigtEntries.filter(([i, j]) => isOutOfPlaneShear(i) !== isOutOfPlaneShear(j));

/** The independent numbers of a state with a mirror surface, each as the places that it takes in the state. */
const stateFields = [
  ...voigtEntries
    .filter(([i, j]) => i <= j && isOutOfPlaneShear(i) === isOutOfPlaneShear(j))
    .map(([i, j]) => [6 * i + j, 6 * j + i]),
  ...[0, 1, 2, 5].map((c) => [stateLayout.stress + c]),
  [stateLayout.density],
];

const stressFieldSlopes = [1, 2, 3].map((field) => Float64Array.of(0, 0, 0, 0).fill(1, field, field + 1));

interface FieldBasis {
  readonly fieldCount: number;
  readonly states: readonly Float64Array[];
  readonly terms: (direction: number) => WaveTerms;
}

export interface Medium extends FieldBasis {
  readonly knots: readonly number[];
  /** Ascending depths that no element may span. */
  readonly boundaries: readonly number[];
  readonly surface: Surface;
  readonly graded: boolean;
  /** The depth below which nothing changes. */
  readonly bottom: number;
  sample(depth: number, fields: Float64Array): void;
  /** The change of each field with s11, then s22, then s12, per MPa. */
  fieldSlopes(depth: number): readonly Float64Array[];
}

function fieldBasis(states: readonly Float64Array[], surface: Surface): FieldBasis {
  const terms = perDirection((direction) => waveTerms(states, direction, surface));
  return { fieldCount: states.length, states, terms };
}

const isPhysical = (state: Float64Array) =>
  state[stateLayout.density] > 0 && choleskyInPlace(state.slice(0, 36), 6);
const hasMirror = (state: Float64Array) =>
  breaksMirror.every(([, , place]) => Math.abs(state[place]) <= 1e-9 * Math.abs(state[0]));

function checkedState(law: ElasticLaw, stress: Stress, depth: number): Float64Array {
  const state = stressedState(law, stress);
  if (stress.s13 || stress.s23 || !hasMirror(state))
    throw new InputError(
      'the surface is no mirror plane of the material and its stress, which forward/exact needs; use forward/asymptotic',
    );
  if (!isPhysical(state))
    throw new ComputationError(
      `the stressed material is not positive definite at depth ${formatNumber(depth)} mm, where s11, s22, s12 = ` +
        `${[stress.s11, stress.s22, stress.s12].map((value) => formatNumber(value)).join(', ')} MPa`,
    );
  return state;
}

/** A bound on the components within which the law stays physical. The law is affine, so the box's corners decide. */
function safeStress(law: ElasticLaw): number {
  const sign = (corner: number, bit: number) => (corner & bit ? 1 : -1);
  const holds = (bound: number) =>
    [0, 1, 2, 3, 4, 5, 6, 7].every((corner) => {
      const state = stressedState(law, {
        s11: bound * sign(corner, 1),
        s22: bound * sign(corner, 2),
        s12: bound * sign(corner, 4),
      });
      return isPhysical(state) && hasMirror(state);
    });
  return [4000, 2000, 1000, 500, 250].find(holds) ?? 0;
}

/** For a material, the function that puts a profile in it. */
export function mediumFactory(material: Material, surface: Surface): (profile: StressProfile) => Medium {
  const surfaceLaw = material.at(0);
  const graded = material.knots.length > 0;
  const safe = material.acoustoelastic ? safeStress(surfaceLaw) : 0;
  const stressBasis = fieldBasis(
    [stressFreeState(surfaceLaw), ...inPlaneVoigt.map((c) => stateSlope(surfaceLaw, c))],
    surface,
  );
  const boundaries = distinct([...(material.jumps ?? []), surface.heldBelow]).filter(
    (depth) => depth > 0 && depth < Infinity,
  );
  const stateBasis = fieldBasis(
    stateFields.map((places) =>
      Float64Array.from({ length: stateLayout.size }, (_, i) => Number(places.includes(i))),
    ),
    surface,
  );

  /** A uniform material under in-plane stress: the fields are 1, s11, s22 and s12. */
  const stressFields = (profile: StressProfile) => ({
    ...stressBasis,
    fieldSlopes: () => stressFieldSlopes,
    sample(depth: number, fields: Float64Array) {
      const stress = profile.at(depth);
      if (!(Math.max(Math.abs(stress.s11), Math.abs(stress.s22), Math.abs(stress.s12)) < safe)) {
        if (!isZero(stress)) requireAcoustoelastic(material);
        checkedState(surfaceLaw, stress, depth);
      }
      fields[0] = 1;
      fields[1] = stress.s11;
      fields[2] = stress.s22;
      fields[3] = stress.s12;
    },
  });

  /** Anything else: the fields are the state itself. */
  const generalFields = (profile: StressProfile) => ({
    ...stateBasis,
    fieldSlopes(depth: number) {
      const law = material.at(depth);
      return inPlaneVoigt
        .map((c) => stateSlope(law, c))
        .map((slope) => Float64Array.from(stateFields, ([place]) => slope[place]));
    },
    sample(depth: number, fields: Float64Array) {
      const stress = profile.at(depth);
      if (!isZero(stress)) requireAcoustoelastic(material);
      const state = checkedState(material.at(depth), stress, depth);
      stateFields.forEach(([place], field) => (fields[field] = state[place]));
    },
  });

  return (profile) => {
    if (!Number.isFinite(profile.constantBelow))
      throw new InputError(
        'the profile grows without bound, and would trap false modes at depth; give profile/polynomial a maxDepth',
      );
    const inPlane = [0, 0.013, 0.37, 1].every((share) => {
      const { s33, s23, s13 } = profile.at(share * profile.constantBelow);
      return !s33 && !s23 && !s13;
    });
    return {
      ...(graded || !inPlane ? generalFields(profile) : stressFields(profile)),
      graded,
      surface,
      boundaries,
      knots: graded ? distinct([...profile.knots, ...material.knots]) : profile.knots,
      bottom: Math.max(profile.constantBelow, material.knots.at(-1) ?? 0),
    };
  };
}

/** The coefficients at one depth, without the metric: Q, R, T and ρ are those of a flat part. */
export function coefficientsAt(medium: Medium, terms: WaveTerms, depth: number): Float64Array {
  const fields = new Float64Array(medium.fieldCount);
  medium.sample(depth, fields);
  return sumTerms(terms, fields);
}
