import { intervalProblem, param, sharedParams } from '@raystress/core';
import { bayesDefaults } from '../bayes/options.js';

export const offsetSd = param.number(
  'The spread of an unknown offset of all velocities, from temperature or distance calibration.',
  {
    unit: 'm/s',
    minimum: 0,
    maximum: 1000,
    default: bayesDefaults.offsetSd,
  },
);

export const layerDepth = sharedParams.interval(
  'The range of depths at which the prior lets the stress die away.',
  'mm',
  [...bayesDefaults.layerDepth],
);

export function layerDepthProblem(range: readonly number[]): string | undefined {
  const isNarrow = range[0] > 0 && range[1] <= 1000 * range[0];
  return (
    intervalProblem('layerDepth', range) ??
    (isNarrow ? undefined : 'layerDepth must be positive, and span a factor of 1000 at most')
  );
}

export const errorWindow = sharedParams.interval('The depths that the error is taken over.', 'mm', [0, 0.7]);

/** For two optional ports that mean nothing apart. */
export function pairProblem(connected: readonly string[], first: string, second: string): string | undefined {
  return connected.includes(first) === connected.includes(second)
    ? undefined
    : `ports ${first} and ${second} go together: connect both or neither`;
}
