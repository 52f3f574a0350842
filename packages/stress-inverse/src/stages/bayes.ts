import { isDeepStrictEqual } from 'node:util';
import {
  defineStage,
  dispersionType,
  forwardType,
  inPlaneComponents,
  input,
  InputError,
  param,
  readingsType,
  shaped,
  type StageContext,
  withObliqueReadings,
  type Dispersion,
  withBothWaves,
} from '@raystress/core';
import { knownProfile, knownProfileType, namedEffects } from '@raystress/core/internal';
import { invertBayes } from '../bayes/estimate.js';
import { profileFromReadings } from '../bayes/from-readings.js';
import { bayesDefaults } from '../bayes/options.js';
import {
  depths,
  effects,
  estimateWith,
  layerDepth,
  layerDepthProblem,
  offsetSd,
  pairProblem,
  priorShape,
  skimmingOffsetSd,
} from './shared.js';

const component = (name: string) =>
  param.optional(
    param.number(`${name}, in the material frame.`, { unit: 'MPa', minimum: -5000, maximum: 5000 }),
  );

/** One file cannot be both a part's survey and its reference. */
function refuseSameFile({ inputs, upstream }: StageContext): void {
  const [survey, reference] = [inputs.data, inputs.reference].map((ids) =>
    upstream.find(({ id }) => id === ids?.[0]),
  );
  const file = survey?.files.find(({ sha256 }) => reference?.files.some((other) => other.sha256 === sha256));
  // One file may hold both surveys, in different rows or columns.
  if (file && isDeepStrictEqual(survey?.value, reference?.value))
    throw new InputError(
      `the survey and its reference are the same data: ${file.path} (SHA-256 ${file.sha256.slice(0, 12)}…). Give today's survey as data, and the earlier one as reference`,
    );
}

function onlyWaves(data: Dispersion, waves: string): Dispersion {
  const kept = {
    points: waves === 'skimming' ? [] : data.points,
    skimming: waves === 'rayleigh' ? [] : (data.skimming ?? []),
  };
  if (waves !== 'both' && kept.points.length + kept.skimming.length === 0)
    throw new InputError(`waves is "${waves}", and the survey has no such points`);
  return kept;
}

const waveShapes = {
  noise: shaped(['source', 'median', 'widening']),
  offset: shaped(['value', 'sd']),
  signal: shaped(['rms']),
};

export const bayesStage = defineStage({
  name: 'invert/bayes',
  summary: 'The stress profile with error bands, from all directions and frequencies at once.',
  inputs: {
    forward: input.one(forwardType, 'The model.'),
    data: withBothWaves(input.one(dispersionType, 'The survey, of either wave or both.')),
    readings: withObliqueReadings(
      input.optional(readingsType, 'Stresses measured by other means, at any depth.'),
    ),
    reference: withBothWaves(
      input.optional(
        dispersionType,
        'A survey of the same part in a known state, so that what the model misses cancels.',
      ),
    ),
    referenceProfile: withObliqueReadings(
      input.optional(
        knownProfileType,
        'The stress in that state. An estimate or readings bring their own uncertainty.',
      ),
    ),
    baseline: withObliqueReadings(
      input.optional(
        knownProfileType,
        'The part as it was made. The prior then expects its shape, relaxed, unless the data say otherwise.',
      ),
    ),
    effects,
  },
  params: {
    offsetSd,
    skimmingOffsetSd,
    waves: param.choice("Which of the survey's waves are used.", ['both', 'rayleigh', 'skimming'], 'both'),
    surface: param.optional(
      param.object('An X-ray reading of one or more components at the surface.', {
        s11: component('s11'),
        s22: component('s22'),
        s12: component('s12'),
        sd: param.number('The standard deviation of each.', { unit: 'MPa', minimum: 0.01 }),
      }),
    ),
    constantsSd: param.number('The relative uncertainty of each acoustoelastic constant: 0.1 is 10 %.', {
      minimum: 0,
      maximum: 0.5,
      default: bayesDefaults.constantsSd,
    }),
    responseSd: param.number(
      'The relative uncertainty of the stress signal as a whole, as after a calibration under load.',
      { minimum: 0, maximum: 0.5, default: 0 },
    ),
    equibiaxial: param.boolean(
      'Declares the stress to be the same in all directions, so that a survey in one direction can be judged.',
    ),
    layerDepth: layerDepth(),
    depths: depths(),
  },
  output: estimateWith({
    ...shaped(['iterations', 'converged']),
    ...waveShapes,
    skimming: { ...waveShapes, reducedChiSquare: 'value' },
    effects: shaped(['*'], shaped(['rms', 'size'])),
    outliers: [shaped(['direction', 'frequency', 'velocity', 'residual', 'weight', 'wave'])],
    prior: { ...priorShape, ...shaped(['offsetSd', 'constantsSd', 'responseSd', 'constantsCovariance']) },
  }),
  check: ({ surface, layerDepth: range }, connected) =>
    surface && inPlaneComponents.every((name) => surface[name] === undefined)
      ? 'surface needs at least one of s11, s22 and s12'
      : (layerDepthProblem(range) ?? pairProblem(connected, 'reference', 'referenceProfile')),
  run(
    { forward, data, readings = [], reference, referenceProfile, baseline, effects: listed },
    { surface, waves, ...params },
    context,
  ) {
    refuseSameFile(context);
    const atSurface = inPlaneComponents.flatMap((name) =>
      surface?.[name] === undefined
        ? []
        : [{ depth: 0, component: name, value: surface[name], sd: surface.sd }],
    );
    const estimate = invertBayes(forward, onlyWaves(data, waves), {
      ...params,
      readings: [...atSurface, ...readings],
      reference: reference &&
        referenceProfile && {
          data: reference,
          profile: knownProfile(referenceProfile, profileFromReadings, context),
        },
      baseline: baseline && knownProfile(baseline, profileFromReadings, context),
      effects: namedEffects(listed, context.inputs.effects),
    });
    context.recordParams?.({
      layerDepth: estimate.assumptions?.layerDepth,
      depths: estimate.depths,
    });
    estimate.warnings.forEach(context.warn);
    return estimate;
  },
});
