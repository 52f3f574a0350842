// Whole traces against closed forms in the time domain: Lamb's for a line, and Pekeris's for a point.
import { stressFree } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan } from '@raystress/material-model';
import { dot, linspace, sum } from '@raystress/numerics';
import { simulateWaveforms } from '@raystress/simulator';
import { expect, it } from 'vitest';
import { alloy, alloyConstants } from '../support/fixtures.js';

const scan = {
  field: 'whole',
  direction: 20,
  positions: [2, 5, 8],
  sampleRate: 80,
  samples: 300,
  centreFrequency: 10,
};
const { lambda, mu, density } = alloyConstants;
const [slownessL, slownessS] = [lambda + 2 * mu, mu].map((modulus) => Math.sqrt(density / (1e3 * modulus)));
const delay = 0.4;
const rate = Math.PI * scan.centreFrequency;

const times = (...factors) => factors.reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
const less = ([a, b], [c, d]) => [a - c, b - d];
const over = (top, [c, d]) => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
const sqrt = ([a, b]) => polar(Math.sqrt(Math.hypot(a, b)), Math.atan2(b, a) / 2);

/** Ricker's pulse and, but for a factor, its derivative, at a complex time. */
function ricker(time, isDerivative) {
  const z = times(time, [rate, 0]);
  const square = times(z, z);
  const bell = polar(Math.exp(-square[0]), -square[1]);
  return isDerivative ? times(z, less(square, [1.5, 0]), bell) : times(less([0.5, 0], square), bell);
}

/**
 * An impulse along a line gives Re g(t/x)/x, and a dipole the time derivative of Im h(t/x)/x. Both are convolved with
 * the pulse along a path of slownesses p just below the real axis, which takes the Rayleigh pole correctly.
 */
function lamb(source, x) {
  const path = (s) => [s, (-0.5 / (rate * x)) * Math.tanh(s / 0.03)];
  const step = 0.1 / (rate * x);
  const terms = Array.from({ length: Math.ceil(4.5 / x / step) }, (_, i) => {
    const p = path((i + 0.5) * step);
    const square = times(p, p);
    const [alpha, beta] = [slownessL, slownessS].map((s) => sqrt(less(square, [s * s, 0])));
    const shear = less(times(square, [2, 0]), [slownessS ** 2, 0]);
    const rayleigh = less(times(shear, shear), times([4, 0], square, alpha, beta));
    const top = source === 'normal' ? alpha : times(square, less(times([2, 0], alpha, beta), shear));
    const slope = over(less(path((i + 0.501) * step), path((i + 0.499) * step)), [0.002, 0]);
    return { p, weight: times(over(top, rayleigh), slope) };
  });
  const part = Number(source !== 'normal');
  return (t) =>
    sum(
      terms
        .filter(({ p }) => Math.abs(t - delay - p[0] * x) < 0.2)
        .map(({ p, weight }) => times(weight, ricker(less([t - delay, 0], times(p, [x, 0])), part))[part]),
    );
}

/** The greatest error, after one common scale, over the greatest amplitude: of all, and of each first arrival. */
function errors(traces, closedForm, slowness) {
  const expected = traces.map(({ position, samples }) => {
    const at = closedForm(position);
    return Array.from(samples, (_, i) => at(i / scan.sampleRate));
  });
  const found = traces.flatMap(({ samples }) => [...samples]);
  const scale = dot(found, expected.flat()) / dot(expected.flat(), expected.flat());
  const errorOf = (j, isKept) => {
    const kept = [...expected[j].keys()].filter((i) => isKept(i / scan.sampleRate - delay));
    const greatest = (valueAt) => Math.max(...kept.map((i) => Math.abs(valueAt(i))));
    return (
      greatest((i) => traces[j].samples[i] - scale * expected[j][i]) / greatest((i) => scale * expected[j][i])
    );
  };
  return {
    all: Math.max(...traces.map((_, j) => errorOf(j, () => true))),
    first: Math.max(...traces.map(({ position }, j) => errorOf(j, (t) => t < slowness * position + 0.1))),
  };
}

it.each(['normal', 'thermoelastic'])("gives Lamb's traces under a %s line source", (source) => {
  const { traces } = simulateWaveforms(exactModel(alloy, 3, {}, source), stressFree, scan);
  const { all, first } = errors(traces, (x) => lamb(source, x), slownessL);
  expect(all).toBeLessThan(1e-4);
  expect(first).toBeLessThan(1e-3);
});

it("gives Pekeris's traces under a source that is nearly a point", () => {
  // His step response, for λ = μ, against τ = t·v_S/r. It is constant once the Rayleigh wave has passed, at τ = γ.
  const root3 = Math.sqrt(3);
  const gamma = Math.sqrt(3 + root3) / 2;
  const response = (tau) => {
    const rayleigh = 6 - Math.sqrt((3 * root3 + 5) / (gamma ** 2 - tau ** 2));
    if (tau > 1) return 2 * rayleigh;
    return (
      rayleigh -
      root3 / Math.sqrt(tau ** 2 - 0.25) +
      Math.sqrt((3 * root3 - 5) / (tau ** 2 - (3 - root3) / 4))
    );
  };
  // τ = γ·sin θ takes the singularity away.
  const edges = linspace(Math.asin(1 / root3 / gamma), Math.PI / 2, 6001);
  const terms = edges.slice(1).map((edge, i) => {
    const angle = (edge + edges[i]) / 2;
    const tau = gamma * Math.sin(angle);
    return { tau, weight: response(tau) * gamma * Math.cos(angle) * (edge - edges[i]) };
  });
  const pekeris = (r) => (t) => {
    const pulse = (tau, isDerivative) => ricker([t - delay - tau * r * slownessS, 0], isDerivative)[0];
    const passing = sum(terms.map(({ tau, weight }) => weight * pulse(tau, true)));
    return 2 * rate * slownessS * passing + (12 * pulse(gamma, false)) / r;
  };
  const model = exactModel(murnaghan({ ...alloyConstants, lambda: mu }));
  const { traces } = simulateWaveforms(model, stressFree, { ...scan, sourceLength: 0.002 });
  const { all, first } = errors(traces, pekeris, slownessS / root3);
  expect(all).toBeLessThan(1e-4);
  expect(first).toBeLessThan(1e-3);
});

it.each([
  ['no Green’s function', { surfaceResponse: undefined }, {}, 'cannot give the whole field'],
  ['a back wall', { shape: { thickness: 10 } }, {}, 'the echo of the back wall, 10 mm down'],
  ['a trace at the source', {}, { positions: [0, 2] }, 'a positive distance from the source'],
  ['a trace almost there', {}, { positions: [1e-5, 2] }, 'positions that start farther from the source'],
  ['a short record', {}, { samples: 200 }, 'the record ends before the pulse has passed'],
])('refuses %s', (_, ofModel, ofScan, message) => {
  expect(() =>
    simulateWaveforms({ ...exactModel(alloy), ...ofModel }, stressFree, { ...scan, ...ofScan }),
  ).toThrow(message);
});

it('takes a back wall whose echo comes after the record', () => {
  const near = { ...scan, positions: [2], samples: 128 };
  const [thick, endless] = [{ thickness: 10 }, {}].map((shape) =>
    simulateWaveforms(exactModel(alloy, 3, shape), stressFree, near),
  );
  expect(thick).toEqual(endless);
});
