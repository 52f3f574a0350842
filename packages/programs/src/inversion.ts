import {
  buildEstimate,
  ComputationError,
  dataFit,
  readingShares,
  resolutionFrom,
  type DispersionPoint,
  type EstimateInput,
  type EstimateParts,
  type Finding,
  type ForwardModel,
  type StressEstimate,
  type StressReading,
} from '@raystress/core';
import { fieldsOf, textsOf } from './fields.js';
import { modelServices } from './model-services.js';
import { ask, type Program } from './program.js';

export interface Evidence {
  readonly survey: readonly DispersionPoint[];
  readonly readings: readonly StressReading[];
}

/** As it should be: the builder checks every part. */
type Answer = Pick<EstimateParts, 'depths' | 'mean' | 'covariance' | 'draws' | 'assumptions'> & {
  readonly predicted?: number[];
  readonly priorCovariance?: number[][];
  readonly warnings?: unknown;
};
const answerFields = [
  ...['depths', 'mean', 'covariance', 'draws'],
  ...['predicted', 'priorCovariance', 'assumptions', 'warnings'],
];

const tablesOf = ({ survey, readings }: Evidence) => ({
  survey: {
    direction: survey.map(({ direction }) => direction),
    frequency: survey.map(({ frequency }) => frequency),
    velocity: survey.map(({ velocity }) => velocity),
    sd: survey.map(({ sd }) => sd ?? null),
    redundancy: survey.map(({ redundancy }) => redundancy ?? 1),
    line: survey.map(({ line }) => line ?? null),
    distanceError: survey.map(({ distanceError }) => distanceError ?? 0),
  },
  readings: {
    depth: readings.map(({ depth }) => depth),
    shares: readings.map((reading) => readingShares(reading)).map(({ s11, s22, s12 }) => [s11, s22, s12]),
    value: readings.map(({ value }) => value),
    sd: readings.map(({ sd }) => sd),
  },
});

function resolutionOf({ depths, covariance, priorCovariance }: Answer) {
  if (!priorCovariance) return undefined;
  if (!covariance) throw new ComputationError('priorCovariance needs covariance, to be compared with');
  return resolutionFrom(depths, { prior: priorCovariance, posterior: covariance });
}

/** Those that the program says it used, if it says. */
function inputsOf({ assumptions }: Answer, given: readonly string[]): string[] | undefined {
  const used = assumptions && textsOf('assumptions.inputs', assumptions.inputs);
  const absent = used?.find((name) => !given.includes(name));
  if (absent) throw new ComputationError(`assumptions.inputs has "${absent}", which it was not given`);
  return used;
}

export function invertByProgram(program: Program, model: ForwardModel, evidence: Evidence): StressEstimate {
  const given = (['survey', 'readings'] as const).filter((name) => evidence[name].length > 0);
  const without = (input: EstimateInput) => invertByProgram(program, model, { ...evidence, [input]: [] });
  const read = (result: unknown) => {
    // JSON's null is a part that is left out.
    const parts = Object.entries(fieldsOf(result, answerFields)).filter(([, value]) => value !== null);
    const answer = Object.fromEntries(parts) as unknown as Answer;
    const { depths, mean, covariance, draws, predicted, assumptions } = answer;
    const used = inputsOf(answer, given);
    const unused = given.filter((name) => used && !used.includes(name));
    const findings = [
      ...textsOf('warnings', answer.warnings),
      ...unused.map((name) => `${program.name} did not use the ${name}`),
    ].map((message): Finding => ({ kind: 'model', level: 'warning', message }));
    return buildEstimate({
      method: program.name,
      ...{ depths, mean, covariance, draws, findings },
      fit: predicted && given.includes('survey') ? dataFit(evidence.survey, predicted) : undefined,
      resolution: resolutionOf(answer),
      assumptions: assumptions && {
        ...assumptions,
        ...(used?.includes('readings') && { readings: evidence.readings }),
        stressLimit: model.stressLimit,
      },
      without: new Set(used).size > 1 ? without : undefined,
    });
  };
  return ask(program, 'invert', tablesOf(evidence), read, modelServices(model, evidence.survey));
}
