// Whether a law under a stress is one that the solver can take.
import { ComputationError, InputError, type ElasticLaw, type Material, type Stress } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { choleskyInPlace } from '@raystress/numerics/internal';
import { isZero, requireAcoustoelastic, stateLayout, stressedState } from '../wave-frame.js';
import type { LawTable } from './law-table.js';

const isOutOfPlaneShear = (c: number) => c === 3 || c === 4;
const breaksMirror = Array.from({ length: 36 }, (_, place) => place).filter(
  (place) => isOutOfPlaneShear(Math.floor(place / 6)) !== isOutOfPlaneShear(place % 6),
);

const isPhysical = (state: Float64Array) =>
  state[stateLayout.density] > 0 && choleskyInPlace(state.slice(0, 36), 6);
const hasMirror = (state: Float64Array, modulus = state[0]) =>
  breaksMirror.every((place) => Math.abs(state[place]) <= 1e-9 * Math.abs(modulus));

export function requireSoundState(material: Material, stress: Stress, depth: number): void {
  if (!isZero(stress)) requireAcoustoelastic(material);
  const state = stressedState(material.at(depth), stress);
  if (stress.s13 || stress.s23 || !hasMirror(state))
    throw new InputError(
      'the surface is no mirror plane of the material and its stress, which forward/exact needs; use forward/asymptotic',
    );
  if (!isPhysical(state))
    throw new ComputationError(
      `the stressed material is not positive definite at depth ${formatNumber(depth)} mm, where s11, s22, s12 = ` +
        `${[stress.s11, stress.s22, stress.s12].map((value) => formatNumber(value)).join(', ')} MPa`,
    );
}

/** A bound on the in-plane components below which no check is needed. A law is affine, so a box's corners decide. */
export function safeStress(material: Material, { states, responses, extremes }: LawTable): number {
  const modulus = extremes[0].stiffness[0];
  if (
    !states.every((state) => hasMirror(state, modulus)) ||
    !responses.flat().every((state) => hasMirror(state, modulus / 1000))
  )
    return 0;
  const sign = (corner: number, bit: number) => (corner & bit ? 1 : -1);
  const holds = (law: ElasticLaw, bound: number) =>
    [0, 1, 2, 3, 4, 5, 6, 7].every((corner) =>
      isPhysical(
        stressedState(law, {
          s11: bound * sign(corner, 1),
          s22: bound * sign(corner, 2),
          s12: bound * sign(corner, 4),
        }),
      ),
    );
  const noStress = 1e-300;
  const bounds = material.acoustoelastic ? [4000, 2000, 1000, 500, 250, noStress] : [noStress];
  // The margin is for the laws between those that are tried.
  return 0.8 * (bounds.find((bound) => extremes.every((law) => holds(law, bound))) ?? 0);
}
