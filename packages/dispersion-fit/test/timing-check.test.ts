import { linspace } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { extractPhaseVelocity } from '../src/index.js';
import { pulses } from './support/pulses.js';

const positions = [3, 3.7, 4.5, 6, 7.2, 9];

function warningsOf(lines, options = {}) {
  const warnings = [];
  extractPhaseVelocity(lines, { frequencies: [6, 10, 14], velocityRange: [2700, 3100], ...options }, (text) =>
    warnings.push(text),
  );
  return warnings;
}

/** As a reader that drops the start times would give them. */
const withStartsLost = (start) =>
  pulses(positions, { noise: 0.01, start }).map((line) => ({
    ...line,
    traces: line.traces.map((trace) => ({ ...trace, start: 0 })),
  }));

it.each([
  ['grow a little with position', (x) => 0.8 + 0.01 * x, /left the source at -0.5\d* µs, before time zero/],
  ['differ in one trace', (x) => (x === 6 ? 0.5 : 0), /no common start: the pulse at 6 mm/],
  ['follow the pulse', (x) => x / 2.9, /no later at the far positions/],
])('warns of lost start times that %s', (_, start, message) => {
  expect(warningsOf(withStartsLost(start))).toEqual([expect.stringMatching(message)]);
  expect(warningsOf(pulses(positions, { noise: 0.01, start }))).toEqual([]);
});

it('warns when the range holds only an alias of the velocity', () => {
  // At 10 MHz, traces 1 mm apart cannot tell 2900 m/s from one more cycle in each step: 2248 m/s.
  const lines = pulses(linspace(2, 9, 8), { noise: 0.01 });
  expect(warningsOf(lines, { frequencies: [9.9, 10, 10.1], velocityRange: [2150, 2350] })).toEqual([
    expect.stringMatching(/the pulse travels at 2[89]\d\d m.s, and its phase at 22\d\d/),
  ]);
});

it('warns when the gate cuts the pulse', () => {
  const gate = { width: 0.6, delay: 0.01, velocity: 2900 };
  expect(warningsOf(pulses(positions), { gate })).toEqual([expect.stringContaining('the gate has faded')]);
});

it('says so when it cannot check', () => {
  expect(warningsOf(pulses([3, 3.5]))).toEqual([expect.stringContaining('a third position would')]);
  expect(warningsOf(pulses(positions, { noise: 5 }))).toEqual([
    expect.stringContaining('could not be checked'),
  ]);
});

it('raises no false alarm in noise, with misplaced traces and an echo', () => {
  const warnings = linspace(1, 60, 60).flatMap((seed) =>
    warningsOf(pulses(positions, { seed, noise: 0.002 * seed, misplacement: 0.01, echo: 0.3 })),
  );
  expect(warnings).toEqual([]);
});
