import {
  effectsInput,
  intervalProblem,
  param,
  sharedParams,
  type Finding,
  type Param,
  type PortType,
  type StageContext,
  type StressProfile,
  type StressReading,
} from '@raystress/core';
import { warningsAmong } from '@raystress/core/internal';
import { profileFromReadings } from '../bayes/from-readings.js';
import { bayesDefaults } from '../bayes/options.js';

export const offsetSd = param.number(
  'The spread of an unknown offset of all velocities, from temperature, distance or the moduli. Moduli known to 1 % give 15 in aluminium.',
  { unit: 'm/s', minimum: 0, maximum: 1000, default: bayesDefaults.offsetSd },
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

export const errorWindow = sharedParams.interval('The depths that the error is taken over.', 'mm', [0, 0.7]);

/** For two optional ports that mean nothing apart. */
export function pairProblem(connected: readonly string[], first: string, second: string): string | undefined {
  return connected.includes(first) === connected.includes(second)
    ? undefined
    : `ports ${first} and ${second} go together: connect both or neither`;
}

/** What was found of an input has been told by the stage that made it. */
export function warnOfOwn(findings: readonly Finding[], context: StageContext): void {
  warningsAmong(findings.filter(({ from }) => !from)).forEach(context.warn);
}

type Known = StressProfile | readonly StressReading[];

/** For a port that takes a part's known state: a profile, or the readings that a laboratory has of it. */
export const knownProfileType: PortType<Known> = {
  name: 'profile',
  alsoTakes: ['readings'],
};

export function knownProfile(known: Known, context: StageContext): StressProfile {
  if ('at' in known && 'knots' in known) return known;
  const estimate = profileFromReadings(known);
  for (const warning of estimate.warnings) context.warn(`in the profile from readings, ${warning}`);
  return estimate;
}
