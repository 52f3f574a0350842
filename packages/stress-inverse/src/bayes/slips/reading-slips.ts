// Slips in today's readings.
import { inPlaneComponents, readingShares, type StressProfile, type StressReading } from '@raystress/core';
import { isEstimate } from '@raystress/core/internal';
import { sum } from '@raystress/numerics';
import { mayBeKsi, megapascalsPerKsi, type Candidate } from './candidate.js';

/** ln of the density of the readings, were they of the part as made, less that of readings with no error at all. */
function logAsMade(readings: readonly StressReading[], asMade: StressProfile): number {
  return sum(
    readings.map((reading) => {
      const [shares, stress] = [readingShares(reading), asMade.at(reading.depth)];
      const errors = isEstimate(asMade) ? asMade.sdAt(reading.depth) : undefined;
      const sd = Math.hypot(
        reading.sd,
        ...inPlaneComponents.map((name) => shares[name] * (errors?.[name] ?? 0)),
      );
      const miss = reading.value - sum(inPlaneComponents.map((name) => shares[name] * stress[name]));
      return Math.log(reading.sd / sd) - (miss / sd) ** 2 / 2;
    }),
  );
}

export function readingSlips(
  readings: readonly StressReading[],
  asMade: StressProfile | undefined,
  stressLimit: number,
): Candidate[] {
  if (readings.length === 0) return [];
  const times = (factor: number) => [
    {
      readings: readings.map((reading) => ({
        ...reading,
        value: factor * reading.value,
        sd: Math.abs(factor) * reading.sd,
      })),
    },
  ];
  const slips: Candidate[] = [
    {
      name: 'reading-sign',
      description: "today's readings have compression as positive",
      trials: times(-1),
    },
    {
      name: 'reading-ksi',
      description: "today's readings are in ksi, not MPa",
      trials: mayBeKsi(Math.max(...readings.map(({ value }) => Math.abs(value))), stressLimit)
        ? times(megapascalsPerKsi)
        : [],
    },
  ];
  if (asMade)
    slips.push({
      name: 'stale-reading',
      description: "the readings are of the part as made, and not today's",
      trials: [{ readings: [], logRest: logAsMade(readings, asMade) }],
    });
  return slips;
}
