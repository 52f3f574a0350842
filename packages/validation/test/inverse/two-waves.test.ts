// Both waves through the effects, the inversion and the verdict. The parts' cold work goes through the exact solver.
import { checkEffect } from '@raystress/conformance';
import { inPlaneComponents, stressFree, surveyGrid } from '@raystress/core';
import { coldWorkOnBoth, plannedPaths, skimmingCurvature, slippedVelocity } from '@raystress/core/internal';
import { assessRetention } from '@raystress/assessment';
import {
  coldWorkEffect,
  directionEffect,
  frequencyEffect,
  pathEffect,
  roughnessEffect,
  textureEffect,
} from '@raystress/effects';
import { depthKernels, exactModel } from '@raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from '@raystress/material-model';
import { linspace, rootMeanSquare, sum } from '@raystress/numerics';
import { checkMarkProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { designSurvey, invertBayes } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';

const alloy = murnaghan(murnaghanPresets['aa7075-t651']);
const model = exactModel(alloy);
const made = checkMarkProfile({
  surface: -250,
  peak: -420,
  peakDepth: 0.2,
  zeroDepth: 0.8,
  deviatoric: -40,
  zeta: 15,
});
const [sound, worn] = [0.92, 0.5].map((mean) => relaxProfile(made, { mean }));
const directions = [0, 60, 120];
const points = surveyGrid(directions, linspace(4, 50, 24));
const paths = plannedPaths(model, directions, { frequencies: [8, 11, 15, 20, 28, 40] });
const survey = {
  points,
  velocity: 2900,
  isChange: false,
  material: alloy,
  skimming: { paths, velocity: 6218, model: model.skimming },
};

/** The alloy with its Lamé constants larger by these GPa at the surface, fading linearly to `bottom`. */
const graded = (lambda, mu, bottom) =>
  exactModel(
    murnaghan(alloy.constants, {
      depths: [0, bottom],
      columns: {
        lambda: [alloy.constants.lambda + lambda, alloy.constants.lambda],
        mu: [alloy.constants.mu + mu, alloy.constants.mu],
      },
    }),
  );
const bothOf = (of, profile) => [
  ...of.velocities(profile, points),
  ...of.skimming.arrivals(profile, paths).velocities,
];
const measure = (profile, of = model, seed = 1) =>
  simulateDispersion(of, profile, points, { noise: 0.4, paths, skimmingNoise: 6, seed });
const readingsOf = (profile) =>
  inPlaneComponents.map((component) => ({ depth: 0, component, value: profile.at(0)[component], sd: 15 }));
const effects = [coldWorkEffect({ sd: 0.003 })];
const invert = (data, profile, options = {}) =>
  invertBayes(model, data, {
    readings: readingsOf(profile),
    baseline: made,
    effects,
    offsetSd: 10,
    ...options,
  });
const errorOf = (estimate, truth) =>
  rootMeanSquare(
    linspace(0, 0.7, 15).flatMap((depth) =>
      inPlaneComponents.map((name) => estimate.at(depth)[name] - truth.at(depth)[name]),
    ),
  );
const judge = (estimate) => assessRetention(estimate, made, { threshold: 0.7 });
const changed = (data, change) => ({
  ...data,
  skimming: data.skimming.map((point, i) => ({ ...point, velocity: change(point, i) })),
});

describe('the effects', () => {
  const { lambda, mu } = alloy.constants;
  it.each([
    ['bulk', 0, lambda + (2 * mu) / 3, 0],
    ['shear', 1, (-2 * mu) / 3, mu],
  ])('cold work in the %s modulus moves both waves as the exact solver finds', (_, part, ofLambda, ofMu) => {
    const pattern = coldWorkOnBoth(survey, survey.skimming, [[0.5, 0.5], 2], (shape) => shape === 2)[0][part];
    const [more, fewer] = [0.001, -0.001].map((share) =>
      bothOf(graded(share * ofLambda, share * ofMu, 0.5), stressFree),
    );
    pattern.forEach((value, i) =>
      expect(Math.abs(0.001 * value - (more[i] - fewer[i]) / 2)).toBeLessThan(
        i < points.length ? 0.003 : 0.03,
      ),
    );
  });

  it('a slight curvature moves the skimming wave as the margin takes it to', () => {
    const [curved, flat] = [{ radius1: 800, radius2: 800 }, {}].map(
      (shape) => exactModel(alloy, 3, shape).skimming.arrivals(stressFree, paths).velocities,
    );
    skimmingCurvature(survey, survey.skimming).forEach((slope, i) =>
      expect(Math.abs(slope / 800 / (curved[i] - flat[i]) - 1)).toBeLessThan(0.25),
    );
  });

  it.each([
    textureEffect(2),
    directionEffect(0.5),
    frequencyEffect(0.3),
    pathEffect(0.5),
    roughnessEffect({ sd: 2, frequency: 20 }),
  ])('$name acts on both waves, and keeps its contract', (effect) => {
    const patterns = effect.patterns(survey);
    const sds = [0, points.length].map((i) => Math.hypot(...patterns.map((pattern) => pattern[i])));
    expect(Math.min(...sds)).toBeGreaterThan(0.2);
    expect(
      checkEffect(effect, { forward: model }).checks.filter(
        ({ status }) => status !== 'passed' && status !== 'skipped',
      ),
    ).toEqual([]);
  });

  it('one that knows only the Rayleigh wave is never told of the other, and that is said', () => {
    const told = [];
    const old = { name: 'old', patterns: (own) => (told.push(own), [own.points.map(() => 0.1)]) };
    expect(invert(measure(sound), sound, { effects: [old] }).warnings.join()).toContain(
      '"old" knows only the Rayleigh wave',
    );
    expect(told.map((own) => [own.points.length, own.skimming])).toEqual([[points.length, undefined]]);
  });
});

describe('an inversion of both waves', () => {
  // The shear modulus rises, which the Rayleigh wave alone reads as compression.
  const worked = graded(-0.05, 0.13, 0.7);

  it('sees through cold work that the Rayleigh wave cannot', () => {
    const data = measure(worn, worked);
    const [both, alone] = [data, { points: data.points }].map((own) => invert(own, worn));
    expect(both.details.converged).toBe(true);
    expect(errorOf(both, worn)).toBeLessThan(Math.min(15, 0.75 * errorOf(alone, worn)));
    const { verdict, evidence } = judge(both);
    expect(verdict).toBe('fail');
    expect(evidence.map(({ without }) => without)).toEqual([
      null,
      'survey',
      'rayleigh',
      'skimming',
      'readings',
      'baseline',
    ]);
  });

  it("gives the skimming wave's whole stress signal, which is far from linear", () => {
    const [stressed, free] = [made, stressFree].map(
      (profile) => model.skimming.arrivals(profile, paths).velocities,
    );
    const { details } = invert(measure(made), made, { effects: [], offsetSd: 1 });
    expect(
      details.skimming.signal.rms / rootMeanSquare(stressed.map((velocity, i) => velocity - free[i])),
    ).toBeCloseTo(1, 1);
  });

  it('names an offset of the skimming wave that is far beyond its sd', () => {
    const estimate = invert(
      changed(measure(worn), ({ velocity }) => velocity + 22),
      worn,
      { effects: [], offsetSd: 1 },
    );
    const { verdict, warnings } = judge(estimate);
    expect(verdict).not.toBe('pass');
    expect(warnings.join()).toContain('path, delay or temperature');
  });

  it("asks more of a pass where the baseline's shape stands in for the data", () => {
    const estimate = invert({ points: measure(sound).points }, sound);
    const { low } = judge(estimate).retainedInterval;
    // The probability of lying above the low end of the interval is 97.5 %.
    const [marginal, clear] = [low, 0.6 * low].map((threshold) =>
      assessRetention(estimate, made, { threshold }),
    );
    expect([marginal.withheld, clear.verdict]).toEqual([
      "a loss at the baseline's peak is not ruled out",
      'pass',
    ]);
  });

  it('gives each wave its own offset', () => {
    const { details } = invert(
      changed(measure(sound), ({ velocity }) => velocity + 30),
      sound,
    );
    expect(Math.abs(details.skimming.offset.value - 30)).toBeLessThan(3 * details.skimming.offset.sd);
    expect(details.skimming.offset.sd).toBeLessThan(6);
    expect(Math.abs(details.offset.value)).toBeLessThan(3 * details.offset.sd);
  });

  it('takes out of both what a reference shows, and leaves out what it does not cover', () => {
    const biased = (data) => changed(data, ({ velocity, frequency }) => velocity + 400 / frequency);
    const [data, reference] = [biased(measure(sound, worked)), biased(measure(made, worked, 2))];
    const options = {
      effects: [],
      offsetSd: 1,
      reference: { data: { ...reference, skimming: reference.skimming.slice(1) }, profile: made },
    };
    const estimate = invert(data, sound, options);
    expect(errorOf(estimate, sound)).toBeLessThan(12);
    expect(estimate.warnings.join()).toContain('8 MHz at 0° (skimming)');
    expect(judge(estimate).verdict).toBe('pass');
  });

  it('sets aside a point that slipped a cycle, and says so', () => {
    const estimate = invert(
      changed(measure(worn), (point, i) => slippedVelocity(point, point.velocity, i % 9 === 2 ? -1 : 0)),
      worn,
    );
    expect(estimate.warnings.join()).toContain('A slipped cycle would explain 2 of them');
    expect(errorOf(estimate, worn)).toBeLessThan(15);
  });

  it.each([
    [
      'every direction slipped a cycle at one frequency',
      (point) => slippedVelocity(point, point.velocity, point.frequency === 20 ? -1 : 0),
    ],
    [
      'half of its points slipped',
      (point) => slippedVelocity(point, point.velocity, point.frequency >= 20 ? -1 : 0),
    ],
    ["the skimming points are a sound part's", (_, i) => measure(made).skimming[i].velocity],
  ])('does not pass a worn part where %s', (_, change) => {
    expect(judge(invert(changed(measure(worn), change), worn)).verdict).not.toBe('pass');
  });

  it('counts a faint point for less than its stated sd says', () => {
    const strong = relaxProfile(made, { mean: 1.3 });
    const { amplitudes } = model.skimming.arrivals(strong, paths);
    const faintest = amplitudes.indexOf(Math.min(...amplitudes));
    const data = measure(strong);
    const { fit } = invert(data, strong, { baseline: strong });
    expect(amplitudes[faintest]).toBeLessThan(0.25);
    expect(fit.skimming[faintest].sd).toBeGreaterThan(1.3 * data.skimming[faintest].sd);
  });

  it('is refused by a model that knows one wave', () => {
    expect(() => invertBayes({ velocities: model.velocities }, measure(sound))).toThrow(
      'knows only the Rayleigh wave',
    );
  });
});

it("the skimming wave's kernels sum to its response to a uniform stress", () => {
  const depths = linspace(0.005, 2.995, 300);
  const rows = depthKernels(model, stressFree, [], depths, [paths[4]]);
  const uniform = { ...stressFree, at: () => ({ s11: -10, s22: -10, s12: 0 }) };
  const [moved, free] = [uniform, stressFree].map(
    (profile) => model.skimming.arrivals(profile, [paths[4]]).velocities[0],
  );
  expect((-10 * 0.01 * sum(rows.map(({ s11, s22 }) => s11 + s22))) / (moved - free)).toBeCloseTo(1, 1);
});

it('a design says what the second wave buys, and the noise that reaches its target', () => {
  const plan = { points, noise: 0.4, paths, effects, offsetSd: 10, surfaceSd: 15, targetError: 30 };
  const { expectedError, skimming } = designSurvey(model, worn, plan);
  expect(expectedError).toBeLessThan(0.8 * skimming.errorWithout);
  // The planned 20 m/s gives about the target, so the search must come back to about that noise.
  expect(Math.abs(expectedError / 30 - 1)).toBeLessThan(0.1);
  expect(Math.abs(skimming.noiseNeeded / 20 - 1)).toBeLessThan(0.3);
});
