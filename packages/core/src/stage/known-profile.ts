import type { StressEstimate } from '../ports/estimate.js';
import type { StressProfile } from '../ports/profile.js';
import type { StressReading } from '../ports/readings.js';
import type { PortType } from './port.js';
import type { StageContext } from './stage.js';

type Known = StressProfile | readonly StressReading[];
export type ReadingsInversion = (readings: readonly StressReading[]) => StressEstimate;

/** For a port that takes a part's known state: a profile, or the readings that a laboratory has of it. */
export const knownProfileType: PortType<Known> = { name: 'profile', alsoTakes: ['readings'] };

export function knownProfile(
  known: Known,
  fromReadings: ReadingsInversion,
  context: StageContext,
): StressProfile {
  if ('at' in known && 'knots' in known) return known;
  const estimate = fromReadings(known);
  for (const warning of estimate.warnings) context.warn(`in the profile from readings, ${warning}`);
  return estimate;
}
