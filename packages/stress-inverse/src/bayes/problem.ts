// An inversion has four parts: the observations, the unknowns, a prior on them, and the solver. This joins the first three.
import type { EffectSurvey, ForwardModel } from '@raystress/core';
import {
  layerRange,
  roundNumber,
  effectSurveyOf,
  reachRange,
  wavelengthRange,
} from '@raystress/core/internal';
import { linspace } from '@raystress/numerics';
import { type Observation, isSkimming, rayleighAmong, type WavePoint } from './observations/observation.js';
import { bayesDefaults, type BayesOptions } from './options.js';
import { layerDepthOf, withBaseline } from './prior/baseline.js';
import { madeEquibiaxial, priorFor } from './prior/prior.js';
import type { Problem } from './solver/iterate.js';
import { moduliNuisances } from './unknowns/constants.js';
import { Layout } from './unknowns/layout.js';
import { distanceNuisances, effectNuisances, offsetNuisances } from './unknowns/nuisance.js';

export interface SurveyProblem extends Problem {
  readonly survey: EffectSurvey;
  /** The shortest and longest, mm. A skimming path counts as the Rayleigh wavelength that reaches as deep. */
  readonly wavelengths: readonly number[];
  /** Where the result is tabulated, mm. */
  readonly depths: readonly number[];
}

/** A hundred and one rows down to a round depth near `bottom`. */
export const rowDepths = (bottom: number): number[] =>
  linspace(0, roundNumber(bottom), 101).map((depth) => Number(depth.toPrecision(12)));

/** The survey's own range, stretched to hold the baseline's layer. */
function defaultLayerRange(wavelengths: readonly number[], { baseline }: BayesOptions): number[] {
  const [thinnest, thickest] = layerRange(wavelengths);
  if (!baseline) return [thinnest, thickest];
  const depth = layerDepthOf(baseline);
  return [
    Math.max(thinnest / 10, Math.min(thinnest, roundNumber(depth / 3))),
    Math.min(thickest * 10, Math.max(thickest, roundNumber(depth * 1.5))),
  ];
}

export function poseProblem(
  model: ForwardModel,
  observations: readonly Observation[],
  options: BayesOptions,
  isChange = options.reference !== undefined,
): SurveyProblem {
  const { offsetSd = bayesDefaults.offsetSd, effects = [], readings = [], baseline } = options;
  const points = rayleighAmong(observations).map(({ point }) => point);
  const paths = observations.map(({ point }) => point).filter(isSkimming);
  const velocitiesOf = (own: readonly WavePoint[]) => own.map(({ velocity }) => velocity);
  const survey = {
    ...effectSurveyOf(model, [points, velocitiesOf(points)], [paths, velocitiesOf(paths)]),
    isChange,
  };
  const { skimmingOffsetSd = (offsetSd * (survey.skimming?.velocity ?? 0)) / survey.velocity } = options;
  const wavelengths = reachRange(survey);
  const free = priorFor(options.layerDepth ?? defaultLayerRange(wavelengths, options), model.stressLimit);
  const layout = new Layout(free.basis, [
    ...offsetNuisances(survey, [offsetSd, skimmingOffsetSd]),
    ...moduliNuisances(model, survey),
    ...distanceNuisances(observations),
    ...effectNuisances(effects, survey),
  ]);
  const prior = baseline ? withBaseline(free, layout, baseline) : free;
  return {
    model,
    observations,
    readings,
    layout,
    prior: options.equibiaxial ? madeEquibiaxial(prior) : prior,
    survey,
    wavelengths,
    depths:
      options.depths ??
      rowDepths(
        points.length > 0
          ? Math.max(2.75 * wavelengthRange(points, survey.velocity)[1], 1.3 * wavelengths[1])
          : 2 * wavelengths[1],
      ),
  };
}
