import {
  InputError,
  type Calibration,
  type ForwardModel,
  type LoadTest,
  type Material,
} from '@raystress/core';
import { dot, median, rootMeanSquare, sum } from '@raystress/numerics';
import { bulkLabel, bulkWaveProblem, measuredValue, predictedValue, type BulkWave } from './bulk-waves.js';
import { bodyOf, isSkimming, loadResponse, pathStretches, strainUnder, type EitherPoint } from './coupon.js';
import { fitConstants, type FittedWave } from './fit-constants.js';
import { fitDoubts, fitRemarks } from './fit-warnings.js';
import { implausibility } from './implausible.js';
import { loadLines, stressKey } from './load-lines.js';
import { priorOf } from './prior.js';
import { fittedResponse, responseOf, type Response } from './response.js';
import { trySlips } from './slips.js';
import { unknownCombinations } from './unknown-combinations.js';
import { ofWave } from './wave-part.js';

export interface CalibrationOptions {
  /** The prior's relative standard deviation of each acoustoelastic constant, and of λ and μ. */
  readonly constantsSd?: number;
  readonly moduliSd?: number;
  /** The relative error that all the test's stresses share. */
  readonly loadSd?: number;
  /** The relative error that all its skimming velocities share, from their distance and delay. */
  readonly skimmingSd?: number;
  readonly bulk?: readonly BulkWave[];
}

export const calibrationDefaults = { constantsSd: 0.25, moduliSd: 0.05, loadSd: 0.005, skimmingSd: 0.005 };

/** Over the waves that state their noise, each by its count of points. */
function pooledChiSquare(waves: readonly FittedWave[]): number | undefined {
  const stated = waves.filter(({ misfit }) => misfit.reducedChiSquare !== undefined);
  const count = sum(stated.map(({ part }) => part.members.length));
  const shares = stated.map(
    ({ part, misfit }) => (part.members.length / count) * (misfit.reducedChiSquare ?? 0),
  );
  return count > 0 ? sum(shares) : undefined;
}

/** The material whose constants best explain a load test, with their covariance. `guess` is the prior's centre. */
export function calibrate(
  guess: Material,
  forward: ForwardModel,
  { points: rayleigh, skimming = [], path }: LoadTest,
  options: CalibrationOptions = {},
): Material & { readonly calibration: Calibration } {
  const { constantsSd, moduliSd, loadSd, skimmingSd, bulk = [] } = { ...calibrationDefaults, ...options };
  const shift = guess.withShiftedConstants?.bind(guess);
  const modelOf = forward.withMaterial?.bind(forward);
  if (!guess.acoustoelastic || !shift)
    throw new InputError(
      'this material has no acoustoelastic constants to fit; use material/murnaghan or material/man-paroni',
    );
  if (!modelOf)
    throw new InputError('this forward model cannot be given another material; use forward/exact');
  const problem = bulk.map(bulkWaveProblem).find(Boolean);
  if (problem) throw new InputError(problem);
  // Only the list that a point is in says which wave it is of.
  const points: EitherPoint[] = [
    ...rayleigh.map((point) => ({ ...point, from: undefined, to: undefined })),
    ...skimming,
  ];
  const lines = loadLines(points);
  if (!lines.some((line) => line.some((i) => stressKey(points[i]) !== stressKey(points[line[0]]))))
    throw new InputError(
      'no direction and frequency was measured under two different loads, so the test shows no slope',
    );

  const { names, sds, root } = priorOf(guess, constantsSd, moduliSd);
  // After the constants come the scale of the loads, and that of any skimming velocities.
  const scales = skimming.length > 0 ? [0, 0] : [0];
  const rows = root.map((row) => [...row, ...scales]);
  const materialAt = (unknowns: readonly number[]) =>
    shift(Object.fromEntries(names.map((name, i) => [name, dot(rows[i], unknowns)])));
  const predict = (unknowns: readonly number[]) => {
    const material = materialAt(unknowns);
    const body = bodyOf(material);
    const [under, loadScale] = [loadResponse(modelOf(material), points), 1 + loadSd * unknowns[names.length]];
    const stretches = path === 'stretches' ? pathStretches(body, points) : undefined;
    const measured = (velocity: number, i: number) =>
      i < rayleigh.length ? velocity : velocity * (1 + skimmingSd * unknowns[names.length + 1]);
    return {
      loaded: under(loadScale).map(
        (velocity, i) => measured(velocity, i) / (1 + loadScale * ((stretches?.[i] ?? 1) - 1)),
      ),
      unloaded: under(0).map(measured),
      bulk: bulk.map((wave) => predictedValue(body, wave)),
    };
  };
  const fit = fitConstants(predict, names.length + scales.length, points, lines, bulk);
  const { unknowns, posterior, prediction, offsets, waves } = fit;
  const material = materialAt(unknowns);
  const matrix = rows.map((a) => rows.map((b) => posterior.covariance(a, b)));

  const frequency = median((rayleigh.length > 0 ? rayleigh : skimming).map((point) => point.frequency));
  const probes = [{ frequency }, ...skimming.slice(0, 1)];
  const responsesAt = probes.map((probe) => fittedResponse((at) => modelOf(materialAt(at)), probe, fit));
  const responses = responsesAt.map((responseAt) => responseAt(unknowns));
  const coupling = [...names.keys()].filter(
    (i) => guess.acoustoelasticNames?.includes(names[i]) && sds[i] > 0,
  );
  const fitted = points.map((point, i) => ({
    ...point,
    predicted: prediction.loaded[i] + offsets[i],
    unloaded: prediction.unloaded[i] + offsets[i],
  }));
  const factsOf = ({ along, across, equibiaxial, unloaded }: Response, wave?: FittedWave) => ({
    response: { along, across, equibiaxial },
    stressFreeVelocity: wave
      ? { value: wave.part.levelOf(fitted.map((point) => point.unloaded)), sd: wave.levelSd }
      : unloaded,
    scatter: rootMeanSquare(
      (wave ?? waves[0]).part.members.map((i) => fitted[i].velocity - fitted[i].predicted),
    ),
  });
  const { scatter, ...facts } = factsOf(
    responses[0],
    waves.find(({ part }) => !part.isSkimming),
  );
  const summary = {
    path,
    points: rayleigh.map((point, i) => ({
      ...point,
      predicted: fitted[i].predicted,
      unloaded: fitted[i].unloaded,
    })),
    ...(skimming.length > 0 && {
      skimming: fitted.filter(isSkimming),
      skimmingWave: factsOf(responses[1], waves.at(-1)),
    }),
    prior: Object.fromEntries(names.map((name, i) => [name, { value: guess.constants[name], sd: sds[i] }])),
    unknown: unknownCombinations(
      coupling.map((i) => names[i]),
      coupling.map((i) => coupling.map((j) => matrix[i][j])),
      // What an earlier test fixed is not unknown, though this one may add nothing to it.
      coupling.map((i) => Math.max(sds[i], constantsSd * Math.abs(guess.constants[names[i]]))),
    ),
    ...facts,
    bulk: bulk.map((wave, b) => ({
      label: bulkLabel(wave),
      value: measuredValue(wave),
      sd: wave.sd,
      predicted: prediction.bulk[b],
    })),
    reducedChiSquare: pooledChiSquare(waves),
    scatter,
    widening: fit.conflict * Math.max(...waves.map(({ misfit }) => misfit.widening)),
  };

  // The skimming wave's response is the larger, and its sign the surer, so it judges the test where there is one.
  const judged = probes.length - 1;
  const outcomeAt = (at: readonly number[]) => ({
    constants: Object.fromEntries(names.map((name, i) => [name, guess.constants[name] + dot(rows[i], at)])),
    ...responsesAt[judged](at),
  });
  const guessed = responseOf(modelOf(guess), probes[judged]);
  const implausible = implausibility(
    outcomeAt(unknowns),
    {
      guess: { along: guessed[0], deviatoric: guessed[3] },
      prior: summary.prior,
      compliance: 1e6 * strainUnder(bodyOf(material))({ s11: 0, s22: 1, s12: 0 })[1],
    },
    trySlips({ points, path, lines, sds: fit.sds, unknowns, materialAt, modelOf }).map((slip) => ({
      ...slip,
      outcome: outcomeAt(slip.unknowns),
    })),
  );
  const ofMisfits = (kind: 'doubts' | 'remarks') =>
    waves.flatMap(({ part, misfit }) => misfit[kind].map((warning) => ofWave(part, warning)));
  const doubts = [
    ...(implausible ? [implausible] : []),
    ...ofMisfits('doubts'),
    ...fitDoubts(material, summary.bulk, fit),
    // The earlier test is this one's prior.
    ...(guess.doubts ?? []).map((doubt) => `in an earlier test, ${doubt}`),
  ];
  const warnings = [
    ...doubts,
    ...ofMisfits('remarks'),
    ...waves.flatMap((wave) => fitRemarks(wave, responses[Number(wave.part.isSkimming)], points, offsets)),
  ];
  return { ...material, covariance: { names, matrix }, doubts, calibration: { ...summary, warnings } };
}
