import {
  effectsInput,
  estimateType,
  intervalProblem,
  listed,
  param,
  shaped,
  sharedParams,
  type FieldShape,
  type Param,
  type PortType,
  type StressEstimate,
} from '@raystress/core';
import { bayesDefaults } from '../bayes/options.js';

export const offsetSd = param.number(
  'The spread of an unknown offset of all Rayleigh velocities, from temperature, distance or the moduli. Moduli known to 1 % give 15 in aluminium.',
  { unit: 'm/s', minimum: 0, maximum: 1000, default: bayesDefaults.offsetSd },
);

export const skimmingOffsetSd = param.optional(
  param.number(
    'The same for the skimming wave, whose offset is its own. By default it is the same share of its velocity.',
    { unit: 'm/s', minimum: 0, maximum: 1000 },
  ),
);

export const effects = effectsInput(
  'What else moves the velocities, and is solved for with the stress. With a reference, each is the change since then.',
);

export const layerDepth = (
  follows = "the survey's wavelengths: 0.05–3 for 4–70 MHz in aluminium",
): Param<number[] | undefined> =>
  param.optional(
    sharedParams.interval(
      `The range of depths at which the prior lets the stress die away. By default it follows ${follows}.`,
      'mm',
    ),
  );

export const depths = (bottom = 'about three of the longest wavelengths'): Param<number[] | undefined> =>
  param.optional(
    param.numbers(`Depths of the rows of the result. By default 101, down to ${bottom}.`, {
      unit: 'mm',
      minimum: 0,
      maximum: 1e6,
    }),
  );

export function layerDepthProblem(range: readonly number[] | undefined): string | undefined {
  const isNarrow = !range || (range[0] > 0 && range[1] <= 1000 * range[0]);
  return (
    intervalProblem('layerDepth', range) ??
    (isNarrow ? undefined : 'layerDepth must be positive, and span a factor of 1000 at most')
  );
}

/** For two optional ports that mean nothing apart. */
export function pairProblem(connected: readonly string[], first: string, second: string): string | undefined {
  return connected.includes(first) === connected.includes(second)
    ? undefined
    : `ports ${first} and ${second} go together: connect both or neither`;
}

/** An estimate whose method's own fields have these shapes, so that an address in them is checked before anything runs. */
export const estimateWith = (shapes: Record<string, FieldShape>): PortType<StressEstimate> => ({
  ...estimateType,
  shapes: { ...estimateType.shapes, ...shapes },
});

export const priorShape = {
  ...shaped([
    'kernel',
    'singleLayerProbability',
    'layerDepth',
    'smoothness',
    'meanSd',
    'deviatoricSd',
    'effectiveSettings',
  ]),
  ...listed(['layerDepthRange']),
};
