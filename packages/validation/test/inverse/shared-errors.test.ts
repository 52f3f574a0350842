// The errors that extracted points share, against Monte Carlo.
import { stressFree } from '@raystress/core';
import { extractPhaseVelocity } from '@raystress/dispersion-fit';
import { linspace, mean, rootMeanSquare, sum } from '@raystress/numerics';
import { simulateWaveforms } from '@raystress/simulator';
import { expect, it } from 'vitest';

const plain = { velocities: (_, points) => Float64Array.from(points, () => 2900) };
const scan = {
  direction: 0,
  positions: linspace(2, 9, 8),
  sampleRate: 125,
  samples: 512,
  centreFrequency: 15,
};
const extraction = { velocityRange: [2850, 2950], gate: { width: 1, delay: 0.27, velocity: 2900 } };

it.each([
  ['noise, at a coarse step', 2, 0],
  ['noise, at a fine step', 0.2, 0],
  ['positions that are off', 0.5, 0.002],
])("states the error of a line's mean velocity for %s", (_, step, positionSd) => {
  const frequencies = linspace(10, 20, 10 / step + 1);
  const trials = linspace(1, 80, 80).map((seed) => {
    const line = simulateWaveforms(plain, stressFree, { ...scan, noise: 0.02, positionSd, seed });
    const { points } = extractPhaseVelocity([line], { ...extraction, frequencies });
    return {
      error: mean(points.map(({ velocity }) => velocity - 2900)),
      independent: Math.sqrt(sum(points.map(({ sd }) => sd * sd))) / points.length,
      noise: Math.sqrt(sum(points.map(({ sd, redundancy }) => sd * sd * redundancy))) / points.length,
      distance: mean(points.map(({ distanceError }) => distanceError)),
    };
  });
  const size = (of) => rootMeanSquare(trials.map(of));
  const actual = size(({ error }) => error);
  const stated = size(({ noise, distance }) => (positionSd > 0 ? Math.hypot(noise, distance) : noise));
  expect(actual / stated).toBeGreaterThan(0.65);
  expect(actual / stated).toBeLessThan(1.2);
  if (step < 1) expect(actual / size(({ independent }) => independent)).toBeGreaterThan(1.8);
});
