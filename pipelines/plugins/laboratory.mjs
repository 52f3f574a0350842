// A synthetic laboratory that inspects a shaft as the guide teaches, and makes one slip.
import {
  defineStage,
  dispersionType,
  inPlaneComponents,
  input,
  materialType,
  param,
  profileType,
  readingsType,
  surveyGrid,
} from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { murnaghan } from 'raystress/material-model';
import { linspace, seededRandom } from 'raystress/numerics';
import { relaxProfile, simulateDispersion } from 'raystress/simulator';
import { layerDepthOf } from './landmarks.mjs';
import { coldWorked, flaws, mismeasured } from './synthetic-part.mjs';

const points = surveyGrid(linspace(0, 150, 6), linspace(4, 40, 37));
const shape = { radius2: 80 };
/** Of the readings as made, as shares of the layer's depth. */
const readingDepths = [0, 0.06, 0.125, 0.25, 0.375, 0.56, 0.75, 1, 1.375];
const megapascalsPerKsi = 6.895;

/** Three sinusoids in ln f with this rms in all, new in each direction. */
const pathNoise = (rms) => ({
  name: 'path',
  patterns: () => [],
  draw(survey, { uniform }) {
    const waves = new Map();
    return survey.points.map(({ direction, frequency }) => {
      if (!waves.has(direction))
        waves.set(
          direction,
          [0, 1, 2].map(() => [uniform(0.5, 3), uniform(0, 2 * Math.PI)]),
        );
      const terms = waves.get(direction).map(([rate, phase]) => Math.sin(rate * Math.log(frequency) + phase));
      return rms * Math.sqrt(2 / 3) * (terms[0] + terms[1] + terms[2]);
    });
  },
});

const withPoints = (survey, change) => ({
  points: survey.points.map((point, i) => ({ ...point, ...change(point, i) })),
});

/** The means of measuring one part. Each survey and each set of readings has a number, which fixes its noise. */
function laboratory(material, made, seed) {
  function survey(profile, number, options = {}) {
    const { changed = 0.15, healed = 0, roughness = 2, path = 0, offset = 0, isGroup = false } = options;
    const worked = coldWorked.run({ material, profile: made }, { sd: 0.003, changed, healed, seed });
    const model = exactModel(worked, undefined, shape);
    const sizes = { offset: 15, texture: 2, mounting: 0.5, roughness, changed, survey: number, seed };
    const measured = simulateDispersion(model, profile, points, {
      noise: 0.7,
      seed: seed + 100_000 * number,
      offset: offset + (number > 0 ? seededRandom(seed, `drift ${number}`).normal() : 0),
      effects: [flaws.run({}, sizes), pathNoise(path)],
    });
    if (!isGroup) return measured;
    const [phase, group] = [model.velocities(profile, points), model.groupVelocities(profile, points)];
    return withPoints(measured, ({ velocity }, i) => ({ velocity: velocity + group[i] - phase[i] }));
  }
  function read(profile, number, depths = [0], sd = 15) {
    const { normal } = seededRandom(seed, `readings ${number}`);
    return depths.flatMap((depth) =>
      inPlaneComponents.map((component) => ({
        depth,
        component,
        value: profile.at(depth)[component] + sd * normal(),
        sd,
      })),
    );
  }
  return { survey, read };
}

const scaled = (readings, factor) =>
  readings.map((reading) => ({
    ...reading,
    value: factor * reading.value,
    sd: Math.abs(factor) * reading.sd,
  }));

const inBothSurveys =
  (options) =>
  ({ survey, made, now }) => ({
    reference: survey(made, 0, { ...options, changed: 0 }),
    data: survey(now, 1, options),
  });
const today =
  (options) =>
  ({ survey, now }) => ({ data: survey(now, 1, options) });

/** Each gives the records that it spoils. */
const slips = {
  none: () => ({}),
  "another alloy's constants"({ material: { constants } }) {
    const { l, m, n } = constants;
    return { material: murnaghan({ ...constants, l: 3 * l, m: 3 * m, n: 3 * n }) };
  },
  'the as-made reading again': ({ read, made }) => ({ readings: read(made, 2) }),
  'a repeat of the as-made survey': ({ survey, made }) => ({ data: survey(made, 2, { changed: 0 }) }),
  "a new sister's survey": ({ survey, made, seed }) => ({
    data: survey(mismeasured.run({ profile: made }, { seed }), 2, { changed: 0.3 }),
  }),
  'the reference exported again': ({ reference }) => ({
    data: withPoints(reference, ({ velocity }) => ({ velocity: Number(velocity.toFixed(1)) })),
  }),
  'swapped surveys': ({ data, reference }) => ({ data: reference, reference: data }),
  '0.3 % of cold work healed': today({ healed: 0.003 }),
  '0.5 % of cold work healed': today({ healed: 0.005 }),
  'path noise of 1 m/s': inBothSurveys({ path: 1 }),
  'group velocity': inBothSurveys({ isGroup: true }),
  'worn smooth': today({ roughness: 0 }),
  'angles 90° off'({ data, reference }) {
    const turned = (survey) => withPoints(survey, ({ direction }) => ({ direction: direction + 90 }));
    return { data: turned(data), reference: turned(reference) };
  },
  "the reading's sign": ({ readings }) => ({ readings: scaled(readings, -1) }),
  'the reading in ksi': ({ readings }) => ({ readings: scaled(readings, 1 / megapascalsPerKsi) }),
  // Aluminium's Rayleigh wave gains about 0.8 m/s for each kelvin that it cools.
  '5 K colder': today({ offset: 4 }),
  'an earlier survey': ({ survey, made }) => ({ data: survey(relaxProfile(made, { mean: 0.85 }), 2) }),
};

const recordsType = { name: 'records' };

const inspection = defineStage({
  name: 'lab/inspection',
  summary: 'What a laboratory records of a shaft, as made and today.',
  inputs: {
    material: input.one(materialType, 'The alloy.'),
    made: input.one(profileType, 'The part as made.'),
    now: input.one(profileType, 'The part today.'),
  },
  params: {
    slip: param.choice('What goes wrong.', Object.keys(slips)),
    seed: param.integer('Fixes the part.'),
  },
  output: recordsType,
  run({ material, made, now }, { slip, seed }, context) {
    context.markSynthetic();
    const { survey, read } = laboratory(material, made, seed);
    const depths = readingDepths.map((share) => share * layerDepthOf(made));
    const records = {
      material,
      baseline: read(made, 0, depths, 12),
      reference: survey(made, 0, { changed: 0 }),
      data: survey(now, 1),
      readings: read(now, 1),
    };
    return { ...records, ...slips[slip]({ ...records, survey, read, made, now, seed }) };
  },
});

const outputs = {
  material: materialType,
  baseline: readingsType,
  reference: dispersionType,
  data: dispersionType,
  readings: readingsType,
};

export const stages = [
  inspection,
  ...Object.entries(outputs).map(([name, output]) =>
    defineStage({
      name: `lab/${name}`,
      summary: `The ${name} on record.`,
      inputs: { records: input.one(recordsType, 'From lab/inspection.') },
      params: {},
      output,
      run: ({ records }) => records[name],
    }),
  ),
];
