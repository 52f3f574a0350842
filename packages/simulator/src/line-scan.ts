import { InputError } from '@raystress/core';

/** Lengths in mm, frequencies in MHz, times in µs. */
export interface LineScan {
  readonly direction: number;
  readonly positions: readonly number[];
  readonly sampleRate: number;
  readonly samples: number;
  /** The peak of the source's spectrum. */
  readonly centreFrequency: number;
  /** The Rayleigh wave alone, by default, or every wave that reaches the surface. */
  readonly field?: 'rayleigh' | 'whole';
  readonly sourceLength?: number;
  /** White noise, as a share of the largest amplitude. */
  readonly noise?: number;
  /** How far each trace truly lies from its stated position. */
  readonly positionSd?: number;
  readonly seed?: number;
}

/** The pulse leaves the source this many centre periods into the record. */
const delayPeriods = 4;

/** When the middle of the pulse leaves the source, µs. */
export const departureOf = ({ centreFrequency }: LineScan): number => delayPeriods / centreFrequency;

/** `travel` is the time that the slowest wave takes to the farthest position, µs. */
export function requireWholePulse(scan: LineScan, travel: number): void {
  const needed = 2 * departureOf(scan) + travel;
  if (needed > scan.samples / scan.sampleRate)
    throw new InputError(
      `the record ends before the pulse has passed; it needs ${Math.ceil(needed * scan.sampleRate)} samples or more`,
    );
}
