// Uncertain acoustoelastic constants, as the change that each would make to the stress signal.
import {
  InputError,
  stressFree,
  type EffectSurvey,
  type ForwardModel,
  type StressProfile,
} from '@raystress/core';
import { constantStep } from '@raystress/core/internal';
import { independentPatterns } from '@raystress/numerics/internal';
import type { Anchors } from '../observations/anchors.js';
import type { Nuisance } from './nuisance.js';
import { velocitiesAt } from '../observations/stations.js';

export interface ConstantErrors {
  /** The relative uncertainty of each acoustoelastic constant. */
  readonly constantsSd?: number;
  /** The relative uncertainty of the stress signal as a whole. */
  readonly responseSd?: number;
}

/** The share of a standard deviation that a derivative along the material's covariance is taken over. */
const covarianceStep = 0.2;

/** A change of the stress-free velocity under this is the solver's own error, m/s. */
const leastChange = 0.005;

/** The model with its constants moved along each independent direction of their covariance, by `covarianceStep`. */
function alongCovariance(model: ForwardModel): ForwardModel[] {
  const { names = [], matrix = [] } = model.material?.covariance ?? {};
  return independentPatterns(names.length, (i, j) => matrix[i][j], 0).map((errors) => {
    const shifts = Object.fromEntries(names.map((name, i) => [name, covarianceStep * errors[i]]));
    const material = model.material?.withShiftedConstants?.(shifts);
    const moved = material && model.withMaterial?.(material);
    if (!moved)
      throw new InputError(
        "this forward model cannot vary its material, so the constants' covariance would be lost",
      );
    return moved;
  });
}

/** Models whose constants are moved, each with the factor from that move to one standard deviation. */
function movedModels(model: ForwardModel, constantsSd: number): [ForwardModel, number][] {
  const raised = constantsSd > 0 ? (model.withRaisedConstants?.() ?? []) : [];
  if (constantsSd > 0 && raised.length === 0)
    throw new InputError(
      'this forward model does not know its constants; give responseSd in place of constantsSd',
    );
  return [
    ...raised.map((moved): [ForwardModel, number] => [moved, constantsSd / constantStep]),
    ...alongCovariance(model).map((moved): [ForwardModel, number] => [moved, 1 / covarianceStep]),
  ];
}

/** What uncertain moduli and texture do without any stress. It is fitted like an offset, and cancels against a reference. */
export function moduliNuisances(
  model: ForwardModel,
  { points, skimming, isChange }: EffectSurvey,
): Nuisance[] {
  const moved = isChange ? [] : alongCovariance(model);
  if (moved.length === 0) return [];
  const stations = { points, paths: skimming?.paths ?? [] };
  const plain = velocitiesAt(model, stressFree, stations);
  const patterns = moved
    .map((other) =>
      velocitiesAt(other, stressFree, stations).map((velocity, i) => (velocity - plain[i]) / covarianceStep),
    )
    .filter((pattern) => pattern.some((change) => Math.abs(change) > leastChange));
  return patterns.length > 0 ? [{ name: 'moduli', kind: 'constants', patterns, persistence: 1 }] : [];
}

/** The signal is the change of velocity from the state `then`, which is stress-free or the reference, to `now`. */
export function constantsNuisance(
  model: ForwardModel,
  anchors: Anchors,
  [then, now]: readonly StressProfile[],
  { constantsSd = 0, responseSd = 0 }: ConstantErrors,
): Nuisance {
  const signalOf = (of: ForwardModel) => {
    const before = velocitiesAt(of, then, anchors);
    return velocitiesAt(of, now, anchors).map((velocity, a) => velocity - before[a]);
  };
  const moved = movedModels(model, constantsSd);
  const signal = moved.length > 0 || responseSd > 0 ? signalOf(model) : new Float64Array(0);
  const changes = [
    ...moved.map(([other, factor]) => signalOf(other).map((value, a) => factor * (value - signal[a]))),
    ...(responseSd > 0 ? [signal.map((value) => responseSd * value)] : []),
  ];
  return {
    name: 'constants',
    kind: 'constants',
    patterns: changes.map((change) => anchors.spread(change)),
    persistence: 1,
  };
}
