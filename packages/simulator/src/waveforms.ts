import { InputError, type ForwardModel, type StressProfile, type Waveforms } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { extent, seededRandom } from '@raystress/numerics';
import type { LineScan } from './line-scan.js';
import { rayleighTraces } from './rayleigh-traces.js';
import { wholeTraces } from './whole-field/traces.js';

/** A broadband pulse at each position, scaled to a largest amplitude of one, with the scan's noise and errors of position. */
export function simulateWaveforms(model: ForwardModel, profile: StressProfile, scan: LineScan): Waveforms {
  const { direction, positions, sampleRate, samples, field, noise = 0, positionSd = 0, seed = 1 } = scan;
  if (positions.length * samples > limits.tableCells)
    throw new InputError(
      `the traces would hold ${positions.length * samples} samples, and the limit is ${limits.tableCells}`,
    );
  const placing = seededRandom(seed, `positions at ${direction}`);
  const distances = positions.map((stated) => stated + positionSd * placing.normal());
  const clean = (field === 'whole' ? wholeTraces : rayleighTraces)(model, profile, scan, distances);
  const largest = extent(clean.flatMap((trace) => extent(trace).map(Math.abs)))[1];
  const random = seededRandom(seed, `waveforms at ${direction}`);
  return {
    direction,
    traces: positions.map((position, i) => ({
      position,
      start: 0,
      interval: 1 / sampleRate,
      samples: clean[i].map((value) => value / largest + noise * random.normal()),
    })),
  };
}
