// A survey of 36 points that tells about as much as the paper's 1729, and a peened part to try it on.
import { inPlaneComponents, stressFree, surveyGrid, tabulatedProfile } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan } from '@raystress/material-model';
import { linspace } from '@raystress/numerics';
import { checkMarkProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { invertBayes } from '@raystress/stress-inverse';
import { expect } from 'vitest';
import { alloy, alloyConstants } from './fixtures.js';

export const model = exactModel(alloy);
export const logSpaced = (low, high, count) => linspace(Math.log(low), Math.log(high), count).map(Math.exp);
export const gridOf = (low, high, count = 8) => surveyGrid([0, 60, 120], logSpaced(low, high, count));
export const points = gridOf(4, 70, 12);
export const noise = 0.25;

export const shape = { surface: -240, peak: -380, peakDepth: 0.2, zeroDepth: 0.8, deviatoric: -50, zeta: 20 };
export const made = checkMarkProfile(shape);
/** A range around its layer, for which the prior is quicker to weigh than the default. */
export const layerDepth = [0.4, 1.6];
export const kept = (share) => relaxProfile(made, { mean: share });

/** With `random`, each has an error of its sd. */
export const readingsOf = (profile, { depths = [0], sd = 15, random } = {}) =>
  depths.flatMap((depth) =>
    inPlaneComponents.map((component) => ({
      depth,
      component,
      sd,
      value: profile.at(depth)[component] + sd * (random?.normal() ?? 0),
    })),
  );

/** Noise-free velocities that claim this sd, so that a test does not hang on one draw. */
export const cleanSurvey = (profile, { from = model, at = points, sd = noise } = {}) => ({
  points: simulateDispersion(from, profile, at).points.map((point) => ({ ...point, sd })),
});

export const noisySurvey = (profile, { from = model, at = points, sd = noise, seed = 1 } = {}) =>
  simulateDispersion(from, profile, at, { noise: sd, seed });

export const plus = (data, change) => ({
  points: data.points.map((point, i) => ({ ...point, velocity: point.velocity + change(point, i) })),
});

/** From a clean survey and a reading at the surface. */
export const estimateOf = (truth, options = {}, data = cleanSurvey(truth), forward = model) =>
  invertBayes(forward, data, { readings: readingsOf(truth), depths: [0], ...options });

/** What the stress-free velocities gain in another model. */
export function changeTo(other, at = points, from = model) {
  const before = from.velocities(stressFree, at);
  return other.velocities(stressFree, at).map((velocity, i) => velocity - before[i]);
}

export const warns = (text) => expect.arrayContaining([expect.stringContaining(text)]);
export const seeds = (count) => linspace(1, count, count);
export function expectNear(found, expected, share) {
  expect(found / expected).toBeGreaterThan(1 - share);
  expect(found / expected).toBeLessThan(1 / (1 - share));
}
export const widthOf = ({ retainedInterval: { low, high } }) => high - low;

/** How cold work fades, against depth as a share of its own. */
export const fadings = {
  exponential: (t) => Math.exp(-2.3 * t),
  bell: (t) => (1 + 3.9 * t) * Math.exp(-3.9 * t),
  linear: (t) => Math.max(0, 1 - t),
  step: (t) => Number(t < 0.6),
};

/** By the exact solver: the change of velocity for each share of one by which the moduli are larger at the surface. */
export function coldWorkChange(fading, depth, at = points, constants = alloyConstants) {
  const share = 1e-4;
  const rows =
    { step: [0, 0.595, 0.605, 0.7], linear: [0, 0.5, 0.99, 1, 1.1] }[fading] ??
    linspace(0, 1, 16).map((x) => 3.5 * x * x);
  const column = (modulus) => rows.map((t) => modulus * (1 + share * fadings[fading](t)));
  const graded = murnaghan(constants, {
    depths: rows.map((t) => t * depth),
    columns: { lambda: column(constants.lambda), mu: column(constants.mu) },
  });
  return changeTo(exactModel(graded), at, exactModel(murnaghan(constants))).map((change) => change / share);
}

/** The part as made, times a factor of depth. */
export function madeTimes(factor) {
  const depths = linspace(0, 1, 61).map((x) => 3 * x * x);
  return tabulatedProfile(
    depths,
    depths.map((depth) =>
      Object.fromEntries(inPlaneComponents.map((name) => [name, factor(depth) * made.at(depth)[name]])),
    ),
  );
}

/** What a verdict on a `cleanSurvey` must accept, since that states a noise that it does not have. */
export const noiseFree = ['too-good-fit'];
