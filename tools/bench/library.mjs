// Warm timings on one thread. Every call gets a profile of its own, so nothing can be reused.
import { inPlaneComponents, surveyGrid } from 'raystress/core';
import {
  coldWorkEffect,
  directionEffect,
  frequencyEffect,
  roughnessEffect,
  textureEffect,
} from 'raystress/effects';
import { exactModel } from 'raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from 'raystress/material-model';
import { linspace, median } from 'raystress/numerics';
import { randomProfile, relaxProfile, simulateDispersion } from 'raystress/simulator';
import { assessRetention, invertBayes } from 'raystress/stress-inverse';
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

export function benchInversion(report) {
  const material = murnaghan(murnaghanPresets['aa7075-t651']);
  const model = exactModel(material);
  const effects = [
    textureEffect(2),
    directionEffect(0.5),
    coldWorkEffect({ sd: 0.003 }),
    roughnessEffect({ sd: 2, frequency: 20 }),
    frequencyEffect(0.3),
  ];
  const partOf = (seed, survey, options = {}) => {
    const baseline = randomProfile(seed);
    const now = relaxProfile(baseline, { mean: seed % 2 ? 0.5 : 0.9 });
    const readings = inPlaneComponents.map((component) => ({
      depth: 0,
      component,
      value: now.at(0)[component],
      sd: 15,
    }));
    return {
      baseline,
      readings,
      data: simulateDispersion(model, now, survey, { noise: 3, repeats: 5, seed, ...options }),
    };
  };
  const measure = (label, prepare, job) =>
    report(
      label,
      `${timed(30, prepare, job).toFixed(0)} ms, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB peak so far`,
    );
  const [paper] = surveys;
  const flawed = (seed) => partOf(seed, paper, { effects });

  for (const survey of surveys)
    measure(
      `invert/bayes, ${survey.length} points`,
      (seed) => partOf(seed, survey),
      ({ data, readings }) => invertBayes(model, data, { readings }),
    );
  measure('invert/bayes with all five effects', flawed, ({ data, readings }) =>
    invertBayes(model, data, { readings, effects, offsetSd: 15 }),
  );
  measure('the same with a baseline', flawed, ({ data, ...known }) =>
    invertBayes(model, data, { ...known, effects, offsetSd: 15 }),
  );
  measure(
    'assess/retention with its budget and margin',
    (seed) => {
      const { data, readings, baseline } = partOf(seed, paper);
      return [invertBayes(model, data, { readings }), baseline];
    },
    ([estimate, baseline]) => assessRetention(estimate, baseline, { threshold: 0.7 }),
  );
}
