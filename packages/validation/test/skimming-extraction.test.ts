// The skimming wave from whole traces, against the forward model, which isolates it by wavenumber and uses no gate.
import { stressFree, tabulatedProfile } from '@raystress/core';
import { extractPhaseVelocity } from '@raystress/dispersion-fit';
import { exactModel } from '@raystress/impedance-engine';
import { linspace, rootMeanSquare, seededRandom, sum } from '@raystress/numerics';
import { simulateWaveforms } from '@raystress/simulator';
import { describe, expect, it } from 'vitest';
import { alloy } from './support/fixtures.js';

const model = exactModel(alloy);
const peened = tabulatedProfile(
  [0, 0.15, 0.5, 0.9],
  [300, 400, 150, 0].map((size) => ({ s11: -0.8 * size, s22: -size, s12: 0 })),
);
const scan = {
  field: 'whole',
  direction: 0,
  positions: linspace(2.4, 10.2, 40),
  sampleRate: 120,
  samples: 512,
  centreFrequency: 13,
};
const frequencies = [14, 15, 17, 20];
const once = (make) => {
  let made;
  return () => (made ??= make());
};
const plain = once(() => simulateWaveforms(model, stressFree, scan));
const layered = once(() => simulateWaveforms(model, peened, scan));

const extract = (traces, skimming = {}, options = {}) =>
  extractPhaseVelocity([{ direction: 0, traces }], {
    frequencies: [14],
    velocityRange: [2750, 3050],
    skimming: { frequencies, velocityRange: [5900, 6600], ...skimming },
    ...options,
  });

function errorsOf(points, profile) {
  const { velocities } = model.skimming.arrivals(profile, points, (warning) => expect.fail(warning));
  return points.map(({ velocity }, i) => velocity - velocities[i]);
}

function spoiled({ traces }, seed, { noise = 0, jitter = 0, gain = 0 }) {
  const random = seededRandom(seed, 'spoiled traces');
  return traces.map((trace) => {
    const size = 1 + gain * random.normal();
    const samples = trace.samples.map((value) => size * value + noise * random.normal());
    return { ...trace, start: jitter * random.normal(), samples };
  });
}

describe.each([
  ['no stress', plain, stressFree, 0.5],
  ['a peened layer', layered, peened, 2],
])('with %s', (_, line, profile, limit) => {
  it("finds the model's velocities of both waves, within their sds", () => {
    const { points, skimming, omitted } = extract(
      line().traces,
      {},
      { gate: { width: 0.8, delay: 0.31, velocity: 2900 } },
    );
    expect(omitted).toEqual([]);
    expect(Math.abs(points[0].velocity - model.velocities(profile, points)[0])).toBeLessThan(0.1);
    expect(skimming.map(({ from, to }) => [from, to].map((x) => x.toFixed(1)).join())).toEqual([
      '3.6,10.2',
      '3.4,10.2',
      '3.0,9.0',
      '2.6,7.8',
    ]);
    errorsOf(skimming, profile).forEach((error, i) =>
      expect(Math.abs(error)).toBeLessThan(Math.min(limit, 2 * skimming[i].sd)),
    );
  });
});

it('corrects for a short source', () => {
  const { traces } = simulateWaveforms(model, stressFree, { ...scan, sourceLength: 2 });
  const [corrected, uncorrected] = [2, undefined].map(
    (sourceLength) => extract(traces, {}, { sourceLength }).skimming,
  );
  errorsOf(corrected, stressFree).forEach((error, i) =>
    expect(Math.abs(error)).toBeLessThan(Math.min(2, 2 * corrected[i].sd)),
  );
  expect(rootMeanSquare(errorsOf(uncorrected, stressFree))).toBeGreaterThan(10);
});

it.each([
  ['noise', plain, stressFree, { noise: 3e-4 }],
  ['noise, under a layer', layered, peened, { noise: 6e-5 }],
  ['a jittering trigger', layered, peened, { noise: 2e-5, jitter: 0.001 }],
  ['uneven coupling', layered, peened, { noise: 3e-5, gain: 0.15 }],
])('gives sds and redundancies that hold in Monte Carlo: %s', (_, line, profile, faults) => {
  const runs = linspace(1, 60, 60).map((seed) => extract(spoiled(line(), seed, faults)).skimming);
  const exact = extract(line().traces).skimming;
  const { velocities } = model.skimming.arrivals(profile, exact);
  const errorOf = ({ frequency, velocity }) => velocity - velocities[frequencies.indexOf(frequency)];
  const scores = runs.flat().map((point) => errorOf(point) / point.sd);
  expect(scores.length).toBeGreaterThan(0.95 * 60 * frequencies.length);
  expect(Math.abs(rootMeanSquare(scores) - 1)).toBeLessThan(0.2);
  // A line's mean, weighted as an inversion weights it, over the sd that those weights give it.
  const means = runs.map((points) => {
    const weights = points.map(({ sd, redundancy }) => 1 / (sd * sd * redundancy));
    return sum(points.map((point, i) => weights[i] * errorOf(point))) / Math.sqrt(sum(weights));
  });
  expect(rootMeanSquare(means)).toSatisfy((size) => size > 0.6 && size < 1.25);
});

it('slips no cycle where the arrival is faint, and its advice on averaging is enough', () => {
  const noise = 3e-4;
  const runs = linspace(1, 30, 30).map((seed) => ({ seed, ...extract(spoiled(layered(), seed, { noise })) }));
  const kept = runs.flatMap(({ skimming }) => skimming);
  expect(kept.length).toBeGreaterThan(0);
  errorsOf(kept, peened).forEach((error, i) => expect(Math.abs(error)).toBeLessThan(4 * kept[i].sd));
  const isMended = runs.flatMap(({ seed, omitted }) =>
    omitted.slice(0, 1).map(({ frequency, reason, wave }) => {
      expect([wave, reason]).toEqual(['skimming', expect.stringContaining('too weak')]);
      const quieter = { noise: noise / Math.sqrt(Number(/\d+/.exec(reason))) };
      return extract(spoiled(layered(), 100 + seed, quieter), { frequencies: [frequency] }).skimming.length;
    }),
  );
  expect(sum(isMended) / isMended.length).toBeGreaterThan(0.8);
});

it('finds nothing in noise alone', () => {
  const found = linspace(1, 20, 20).flatMap(
    (seed) => extract(spoiled(plain(), seed, { noise: 100 }), { delay: 0.3 }).skimming,
  );
  expect(found).toEqual([]);
});

it('takes two positions only where the range settles the count of cycles', () => {
  const two = [3, 33].map((j) => layered().traces[j]);
  expect(extract(two, { frequencies: [17] }).omitted.at(-1).reason).toContain('cycles cannot be counted');
  const { skimming } = extract(
    two,
    { frequencies: [17], velocityRange: [6150, 6350] },
    { positionSd: 0.001 },
  );
  expect(Math.abs(errorsOf(skimming, peened)[0])).toBeLessThan(2);
  expect(skimming[0].sd).toBeGreaterThan((6250 * 0.001 * Math.SQRT2) / 6);
});

it('passes over a dead trace, a late record and an offset, and keeps within `farthest`', () => {
  const traces = plain().traces.map((trace, j) => {
    const samples = trace.samples.map((value) => (j === 4 ? 0 : value + 0.5));
    return j === 3
      ? { ...trace, start: 100 * trace.interval, samples: samples.slice(100) }
      : { ...trace, samples };
  });
  const { skimming } = extract(traces, { frequencies: [17], farthest: 8.1 });
  expect([skimming[0].from, skimming[0].to]).toEqual([scan.positions[5], scan.positions[28]]);
  expect(Math.abs(errorsOf(skimming, stressFree)[0])).toBeLessThan(0.5);
});

it.each([-0.4, -0.25, -0.15, -0.1, -0.07, 0.07, 0.1, 0.15, 0.25, 0.4])(
  'is not sure of a wrong velocity when the delay is %d µs off',
  (slip) => {
    const { skimming, omitted } = extract(spoiled(layered(), 1, { noise: 2e-5 }), { delay: 4 / 13 + slip });
    expect(skimming.length + omitted.length).toBe(frequencies.length);
    errorsOf(skimming, peened).forEach((error, i) =>
      expect(Math.abs(error)).toBeLessThan(3 * skimming[i].sd),
    );
  },
);

it.each([
  [{ frequencies: [4] }, 'the scan has no path for it'],
  [{ frequencies: [60] }, 'half the sample rate'],
  [{ frequencies: [17], velocityRange: [5700, 6100] }, 'outside skimming.velocityRange'],
])('leaves out %j with the reason', (skimming, reason) => {
  expect(extract(plain().traces, skimming).omitted).toEqual([
    {
      direction: 0,
      frequency: skimming.frequencies[0],
      wave: 'skimming',
      reason: expect.stringContaining(reason),
    },
  ]);
});

it.each([
  [[4000, 9000], 'by a factor of 1.5 at most'],
  [[2750, 3050], 'about twice as fast'],
])('refuses the range %j', (velocityRange, message) => {
  expect(() => extract([], { velocityRange })).toThrow(message);
});
