import { linspace, rootMeanSquare } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { extractPhaseVelocity } from '../src/index.js';
import { pulses } from './support/pulses.js';

const frequencies = linspace(6, 30, 9);
const velocityRange = [2800, 3000];

it.each([
  ['two positions', [3, 4], {}, undefined],
  ['two positions, gated', [3, 4], {}, { width: 0.6, delay: 0.3, velocity: 2900 }],
  ['many positions', linspace(2, 7.5, 12), {}, undefined],
  ['misplaced positions', linspace(2, 7.5, 23), { misplacement: 0.004 }, undefined],
])('gives standard errors that hold in Monte Carlo: %s', (_, positions, options, gate) => {
  const points = linspace(1, 60, 60).flatMap(
    (seed) =>
      extractPhaseVelocity(pulses(positions, { noise: 0.01, seed, ...options }), {
        frequencies,
        velocityRange,
        gate,
      }).points,
  );
  expect(points.length).toBeGreaterThan(0.95 * 60 * frequencies.length);
  expect(Math.abs(rootMeanSquare(points.map(({ velocity, sd }) => (velocity - 2900) / sd)) - 1)).toBeLessThan(
    0.15,
  );
});

it('finds a wave that no single trace shows, and none in noise alone', () => {
  const positions = linspace(2, 7.5, 32);
  const extract = (noise) =>
    linspace(1, 40, 40).flatMap(
      (seed) =>
        extractPhaseVelocity(pulses(positions, { noise, seed }), {
          frequencies: [10, 13, 16],
          velocityRange: [2300, 3500],
        }).points,
    );
  const faint = extract(0.08);
  expect(faint.length).toBeGreaterThan(100);
  expect(Math.abs(rootMeanSquare(faint.map(({ velocity, sd }) => (velocity - 2900) / sd)) - 1)).toBeLessThan(
    0.2,
  );
  expect(extract(50).length).toBeLessThan(2);
});

it("gates out an echo, and allows for each trace's own start", () => {
  const lines = pulses([2, 2.5, 3.2, 5], { echo: 0.4, start: (position) => position / 17 });
  const error = (gate) =>
    Math.max(
      ...extractPhaseVelocity(lines, { frequencies, velocityRange, gate }).points.map(({ velocity }) =>
        Math.abs(velocity - 2900),
      ),
    );
  expect(error({ width: 0.6, delay: 0.3, velocity: 2900 })).toSatisfy((size) => size >= 0 && size < 0.01);
  expect(error(undefined)).toBeGreaterThan(1);
});

it('does not let a small error of position pick an alias', () => {
  const [{ traces }] = pulses([1, 2.01, 11], { noise: 0.002 });
  const lines = [{ direction: 0, traces: traces.with(1, { ...traces[1], position: 2 }) }];
  const { points, omitted } = extractPhaseVelocity(lines, {
    frequencies: [4, ...frequencies],
    velocityRange: [2750, 3050],
  });
  expect(points.length * omitted.length).toBeGreaterThan(0);
  for (const { velocity } of points) expect(Math.abs(velocity - 2900)).toBeLessThan(5);
});

it('leaves out what it cannot measure, with the reason', () => {
  const { points, omitted } = extractPhaseVelocity(pulses([2, 8], { noise: 0.01 }), {
    frequencies: [4, 30, 90, 130],
    velocityRange: [2700, 3100],
  });
  expect(points.map(({ frequency }) => frequency)).toEqual([4]);
  expect(omitted.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('more than one velocity'),
    'no signal above the noise',
    'at or above half the sample rate',
  ]);
  expect(
    extractPhaseVelocity(pulses(linspace(2, 7.5, 23), { noise: 0.01 }), {
      frequencies,
      velocityRange: [2300, 2600],
    }).points,
  ).toEqual([]);
});
