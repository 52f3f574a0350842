import {
  defineStage,
  dispersionType,
  estimateType,
  input,
  param,
  retentionType,
  sharedParams,
  type Stage,
  type StageContext,
  withObliqueReadings,
} from '@raystress/core';
import { knownProfile, knownProfileType, type ReadingsInversion } from '@raystress/core/internal';
import { assessRetention, requirementsProblem } from '../verdict/retention.js';
import { stressMeasures } from '../verdict/stress-columns.js';
import { accept, warnOfOwn } from './shared.js';

const compression = (description: string) =>
  param.number(`${description}, as a positive number: 200 asks for −200 MPa or below.`, {
    unit: 'MPa',
    minimum: 0,
    maximum: 5000,
  });

/** The survey behind the estimate: by its file if it was read from one, and else by its stage. */
function surveyName({ inputs, upstream }: StageContext): string | undefined {
  const resultOf = (ids: readonly string[] = []) => upstream.find(({ id }) => id === ids[0]);
  let inversion = resultOf(inputs.estimate);
  // A stage that changes an estimate hands on the survey behind it.
  while (inversion && !inversion.inputs.data)
    inversion = Object.values(inversion.inputs)
      .map(resultOf)
      .find((result) => result?.type.name === estimateType.name);
  const survey = resultOf(inversion?.inputs.data);
  if (survey?.type.name !== dispersionType.name) return undefined;
  return survey.files.length === 1 ? survey.files[0].path : survey.id;
}

export const retentionStage = (fromReadings: ReadingsInversion): Stage =>
  defineStage({
    name: 'assess/retention',
    summary: 'The verdict: has the part kept enough of its compression? It must meet every criterion given.',
    inputs: {
      estimate: input.one(estimateType, 'The part now.'),
      baseline: withObliqueReadings(
        input.optional(
          knownProfileType,
          'The part as it was made, which `threshold` needs. An estimate or readings bring their own uncertainty.',
        ),
      ),
    },
    params: {
      threshold: param.optional(
        param.number("The share of the baseline's peak compressive mean stress that must remain.", {
          exclusiveMinimum: 0,
          maximum: 1.5,
        }),
      ),
      minSurfaceCompression: param.optional(compression('The least compression at the surface')),
      minCompression: param.optional(
        param.list(
          'The least compression at stated depths.',
          param.object('One depth.', {
            depth: param.number('Its depth.', { unit: 'mm', minimum: 0, maximum: 1e6 }),
            compression: compression('The least compression there'),
          }),
          { maxItems: 50 },
        ),
      ),
      minLayerDepth: param.optional(
        param.number('The depth that the compression must reach, from its peak down.', {
          unit: 'mm',
          exclusiveMinimum: 0,
          maximum: 1e6,
        }),
      ),
      stress: param.choice(
        'The stress that the three least values speak of. sigma1 is the least compressive in any direction.',
        stressMeasures,
        'mean',
      ),
      confidence: param.number('The probability that a pass or a fail needs.', {
        exclusiveMinimum: 0.5,
        exclusiveMaximum: 1,
        default: 0.95,
      }),
      draws: param.integer('Profiles drawn from the posterior.', {
        minimum: 200,
        maximum: 200_000,
        default: 2000,
      }),
      seed: sharedParams.seed,
      accept,
      survey: param.optional(
        param.text('What the verdict calls the survey that it judged. By default its file, or its stage.'),
      ),
    },
    output: retentionType,
    check: (params, connected) =>
      params.draws * (1 - params.confidence) < 9.999
        ? `a confidence of ${params.confidence} needs ${Math.round(10 / (1 - params.confidence))} draws or more`
        : requirementsProblem(params, connected.includes('baseline')),
    run({ estimate, baseline }, params, context) {
      const retention = assessRetention(estimate, baseline && knownProfile(baseline, fromReadings, context), {
        ...params,
        survey: params.survey ?? surveyName(context),
      });
      warnOfOwn(retention.findings, context);
      return retention;
    },
  });
