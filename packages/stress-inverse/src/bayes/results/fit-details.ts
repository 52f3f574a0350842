// The fit to the survey, point by point and wave by wave.
import type { DataFit, JsonObject } from '@raystress/core';
import { formatList, type Findings } from '@raystress/core/internal';
import { distinct } from '@raystress/numerics';
import { isSkimming } from '../observations/observation.js';
import { faintAmplitude } from '../observations/stations.js';
import type { CarriedError } from '../solver/carried.js';
import type { Solution } from '../solver/iterate.js';
import type { Posterior } from '../solver/posterior.js';
import { describeNoise } from './diagnostics.js';
import { describeWave } from './signals.js';

export function fittedPoints({ observations, noise, residuals }: Solution): DataFit {
  const fitted = observations.map(({ point }, i) => {
    const { direction, frequency, velocity } = point;
    const { sd, weight } = noise.at(i);
    const common = { direction, frequency, velocity, sd, predicted: velocity - residuals[i], weight };
    return isSkimming(point) ? { ...common, from: point.from, to: point.to } : common;
  });
  const skimming = fitted.filter((point) => 'to' in point);
  return {
    reducedChiSquare: noise.reducedChiSquare,
    points: fitted.slice(0, fitted.length - skimming.length),
    ...(skimming.length > 0 && { skimming }),
  };
}

function noteFaintPoints({ system: { anchors, linearisation } }: Solution, findings: Findings): void {
  const faint = anchors.paths.filter((_, p) => (linearisation.amplitudes?.[p] ?? 1) < faintAmplitude);
  if (faint.length > 0)
    findings.note(
      'noise',
      `the layer bends the skimming wave away at ${formatList(distinct(faint.map(({ frequency }) => frequency)), 4)} MHz, ` +
        `where it keeps under ${100 * faintAmplitude} % of its amplitude; those points count for less`,
    );
}

/** The Rayleigh wave's noise, offset and signal, and the same for the other under `skimming`. */
export function describeWaves(
  solution: Solution,
  posterior: Posterior,
  carried: readonly CarriedError[],
  findings: Findings,
): JsonObject {
  const [rayleigh, skimming] = (['rayleigh', 'skimming'] as const).map((name) => {
    const wave = solution.noise.of(name);
    return (
      wave && {
        wave,
        fields: { noise: describeNoise(wave, findings), ...describeWave(solution, posterior, carried, wave) },
      }
    );
  });
  noteFaintPoints(solution, findings);
  return {
    ...rayleigh?.fields,
    ...(skimming && {
      skimming: { ...skimming.fields, reducedChiSquare: skimming.wave.estimator.model.reducedChiSquare },
    }),
  };
}
