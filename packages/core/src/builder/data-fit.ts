import { sum } from '@raystress/numerics';
import { reducedChiSquareLimit } from '@raystress/numerics/internal';
import { InputError } from '../errors.js';
import { formatNumber } from '../format.js';
import type { DispersionPoint } from '../ports/dispersion.js';
import type { DataFit } from '../ports/estimate.js';
import type { Finding } from '../ports/finding.js';
import { finiteValues, isSequence } from './node-values.js';

/** A χ² is a misfit once it is as rare as a normal deviate of this size: one sound survey in thirty thousand. */
const beyondChance = 4;

/** How velocities (m/s) fit points that state their sds. `parameters` is how many unknowns the data fixed. */
export function dataFit(
  points: readonly DispersionPoint[],
  predicted: ArrayLike<number>,
  parameters = 0,
): DataFit {
  if (!isSequence(predicted) || predicted.length !== points.length)
    throw new InputError(`predicted must have a velocity for each of the ${points.length} points`);
  if (!(parameters >= 0 && parameters < points.length))
    throw new InputError(`a fit to ${points.length} points cannot be judged with ${parameters} parameters`);
  const velocities = finiteValues(predicted, (i) => `predicted[${i}]`);
  const squares = points.map(({ velocity, sd }, i) => {
    if (!sd) throw new InputError('a fit can be judged only if every point has an sd above zero');
    return ((velocity - velocities[i]) / sd) ** 2;
  });
  return {
    points: points.map((point, i) => ({ ...point, predicted: velocities[i], weight: 1 })),
    reducedChiSquare: sum(squares) / (points.length - parameters),
  };
}

/** A reduced χ² under this is far below one: the residuals are under half the stated noise. */
const farBelowOne = 0.25;

/** Noise that is missing from a survey of this many independent points suggests that it was never measured. */
export function tooGoodFit(reducedChiSquare: number, independent: number): Finding[] {
  if (reducedChiSquare >= Math.min(farBelowOne, reducedChiSquareLimit(independent, -beyondChance))) return [];
  const message =
    `the fit is far better than the stated noise allows (reduced χ² ${formatNumber(reducedChiSquare, 2)}). ` +
    'The survey may be a copy of its reference, smoothed or computed, or sd_m_s may be far too large';
  const blocks = 'the survey has far less noise than it states';
  return [{ kind: 'noise', level: 'warning', message, blocks, doubt: 'too-good-fit' }];
}

/** Bands that were computed from the stated noise do not hold if the residuals are larger. */
export function misfitFindings({ points, reducedChiSquare }: DataFit): Finding[] {
  const independent = sum(points.map(({ redundancy = 1 }) => 1 / redundancy));
  if (reducedChiSquare <= reducedChiSquareLimit(independent, beyondChance))
    return tooGoodFit(reducedChiSquare, independent);
  const withholds = 'the model cannot explain the data';
  const message = `${withholds} within their sds (reduced χ² ${formatNumber(reducedChiSquare)}), so the bands may miss the truth`;
  return [{ kind: 'misfit', level: 'warning', message, withholds }];
}
