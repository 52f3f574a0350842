// Warm timings on one thread. Every call gets a profile of its own, so nothing can be reused.
import { surveyGrid } from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { manParoni, manParoniPresets, murnaghan, murnaghanPresets } from 'raystress/material-model';
import { cubicBSplines, linspace, median } from 'raystress/numerics';
import { checkMarkProfile, randomProfile, simulateDispersion } from 'raystress/simulator';
import { invertBayes } from 'raystress/stress-inverse';
import { scaled } from './scale.mjs';

const directions = linspace(0, 180, 13);
const surveys = [surveyGrid(directions, linspace(4, 70, 133)), surveyGrid(directions, linspace(4, 70, 1330))];

/** The median time of `job` in ms, after as many calls to warm up. `prepare` is not timed. */
function timed(fullCount, prepare, job) {
  const count = scaled(fullCount);
  const times = Array.from({ length: 2 * count }, (_, seed) => {
    const input = prepare(seed);
    const start = performance.now();
    job(input);
    return performance.now() - start;
  });
  return median(times.slice(count));
}

export function benchForward(report) {
  const model = exactModel(manParoni(manParoniPresets['aa7075-t651']));
  const basis = cubicBSplines(linspace(0, 4.6, 65).map((u) => 0.05 * Math.expm1(u)));
  const checkMark = (seed) =>
    checkMarkProfile({
      surface: -200 - seed / 10,
      peak: -420,
      peakDepth: 0.2 + seed / 4000,
      zeroDepth: 0.9,
      deviatoric: -80,
      zeta: seed,
    });
  const profiles = { 'check mark': checkMark, 'random table': (seed) => randomProfile(seed) };
  for (const survey of surveys) {
    for (const [name, prepare] of Object.entries(profiles)) {
      const ms = timed(200, prepare, (profile) => model.velocities(profile, survey));
      report(
        `${survey.length} velocities, ${name}`,
        `${ms.toFixed(1)} ms, ${((1000 * ms) / survey.length).toFixed(2)} µs each`,
      );
    }
    const ms = timed(40, profiles['random table'], (profile) => model.sensitivity(profile, survey, basis));
    report(`${survey.length} velocities, Jacobian for ${3 * basis.length} unknowns`, `${ms.toFixed(1)} ms`);
  }
}

export function benchInversion(report) {
  const model = exactModel(murnaghan(murnaghanPresets['aa7075-t651']));
  for (const survey of surveys) {
    const prepare = (seed) =>
      simulateDispersion(model, randomProfile(seed), survey, { noise: 3, repeats: 5, seed });
    const ms = timed(30, prepare, (data) => invertBayes(model, data));
    report(
      `invert/bayes, ${survey.length} points`,
      `${ms.toFixed(0)} ms, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB peak so far`,
    );
  }
}
