import { InputError } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { extent, median } from '@raystress/numerics';
import { ofWave, type WaveNoise } from '../observations/survey-noise.js';
import type { Layout } from '../unknowns/layout.js';

/** No stress that a metal can carry changes the velocity of most points by this share. */
const implausibleChange = { rayleigh: 0.03, skimming: 0.05 };

/** `signal` is each of `velocities` less its stress-free value. */
export function requirePlausible(
  noise: WaveNoise,
  signal: Float64Array,
  velocities: Float64Array,
  { patterns }: Layout,
): void {
  const [shift, typical] = [signal, velocities].map((values) => median(ofWave(values, noise)));
  const allowed = Math.hypot(
    ...patterns.map((pattern) => Math.max(...extent(ofWave(pattern, noise)).map(Math.abs))),
  );
  const isSkimming = noise.wave === 'skimming';
  if (Math.abs(shift) > implausibleChange[noise.wave] * typical + 3 * allowed)
    throw new InputError(
      `the ${isSkimming ? 'skimming ' : ''}data lie about ${formatNumber(typical, 4)} m/s and the stress-free material about ${formatNumber(typical - shift, 4)} m/s, ` +
        `which no stress can explain; check the material${isSkimming ? ', the distances, the count of cycles' : ''} and the units`,
    );
}
