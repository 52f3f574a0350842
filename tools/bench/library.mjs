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
import { randomProfile, relaxProfile, simulateDispersion } from 'raystress/simulator';
import { assessRetention, invertBayes } from 'raystress/stress-inverse';
import { largeSurvey, survey as paper, timedInTurn } from './warm.mjs';
import { linspace } from 'raystress/numerics';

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
  const measure = (label, prepare, job, count = 30) =>
    report(
      label,
      `${timedInTurn(count, prepare, [job])[0].toFixed(0)} ms, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB peak so far`,
    );
  const flawed = (seed) => partOf(seed, paper, { effects });

  for (const survey of [paper, largeSurvey])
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
  const changes = [
    directionEffect(0.7),
    coldWorkEffect({ sd: 0.00045 }),
    roughnessEffect({ sd: 0.3, frequency: 20 }),
  ];
  const judged = ({ data, ...known }) =>
    assessRetention(invertBayes(model, data, known), known.baseline, { threshold: 0.7 });
  for (const [survey, noise] of [
    [surveyGrid(linspace(0, 150, 6), linspace(4, 40, 37)), { noise: 0.7, repeats: 1 }],
    [paper, { noise: 3, repeats: 5 }],
  ])
    measure(
      `an inversion against a reference, with its verdict and every check, ${survey.length} points`,
      (seed) => {
        const part = partOf(seed, survey, { ...noise, effects: changes });
        const data = simulateDispersion(model, part.baseline, survey, { ...noise, seed: seed + 1000 });
        return { ...part, reference: { data, profile: part.baseline }, effects: changes };
      },
      judged,
    );
  measure(
    'the same from one survey with all five effects',
    (seed) => ({ ...flawed(seed), effects, offsetSd: 15 }),
    judged,
  );
  const paths = surveyGrid(linspace(0, 180, 13), [8, 10, 12, 14, 17, 20, 24, 28, 33, 40]).map((point) => ({
    ...point,
    from: (8 * 6.218) / point.frequency,
    to: (24 * 6.218) / point.frequency,
  }));
  const bothWaves = (seed) => ({
    ...partOf(seed, paper, { effects, paths, skimmingNoise: 45 }),
    effects,
    offsetSd: 15,
  });
  measure(
    'invert/bayes of both waves, with 130 skimming points and all five effects',
    bothWaves,
    ({ data, ...known }) => invertBayes(model, data, known),
    8,
  );
  measure('the same with its verdict and every check', bothWaves, judged, 8);
}
