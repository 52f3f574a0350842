import {
  InputError,
  type Calibration,
  type ForwardModel,
  type LoadTest,
  type Material,
} from '@raystress/core';
import { dot, mean, median, rootMeanSquare } from '@raystress/numerics';
import { bulkLabel, bulkWaveProblem, measuredValue, predictedValue, type BulkWave } from './bulk-waves.js';
import { bodyOf, loadResponse, pathStretches, strainUnder } from './coupon.js';
import { derivatives, fitConstants } from './fit-constants.js';
import { fitWarnings } from './fit-warnings.js';
import { implausibility } from './implausible.js';
import { combined } from './linear-fit.js';
import { loadLines, stressKey } from './load-lines.js';
import { priorOf } from './prior.js';
import { trySlips } from './slips.js';
import { unknownCombinations } from './unknown-combinations.js';

export interface CalibrationOptions {
  /** The prior's relative standard deviation of each acoustoelastic constant, and of λ and μ. */
  readonly constantsSd?: number;
  readonly moduliSd?: number;
  /** The relative error that all the test's stresses share. */
  readonly loadSd?: number;
  readonly bulk?: readonly BulkWave[];
}

export const calibrationDefaults = { constantsSd: 0.25, moduliSd: 0.05, loadSd: 0.005 };

/** Δv/v in 10⁻⁶/MPa for a stress along the wave and across it, their sum, and their difference. */
function responseOf(model: ForwardModel, frequency: number): number[] {
  const probe = 100;
  const [along, across] = [
    { s11: 0, s22: probe, s12: 0 },
    { s11: probe, s22: 0, s12: 0 },
  ].map((stress) => {
    const [[up], [none], [down]] = [1, 0, -1].map(loadResponse(model, [{ direction: 0, frequency, stress }]));
    return (1e6 * (up - down)) / (2 * probe * none);
  });
  return [along, across, along + across, along - across];
}

/** The material whose constants best explain a load test, with their covariance. `guess` is the prior's centre. */
export function calibrate(
  guess: Material,
  forward: ForwardModel,
  { points, path }: LoadTest,
  options: CalibrationOptions = {},
): Material & { readonly calibration: Calibration } {
  const { constantsSd, moduliSd, loadSd, bulk = [] } = { ...calibrationDefaults, ...options };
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
  const lines = loadLines(points);
  if (!lines.some((line) => line.some((i) => stressKey(points[i]) !== stressKey(points[line[0]]))))
    throw new InputError(
      'no direction and frequency was measured under two different loads, so the test shows no slope',
    );

  const { names, sds, root } = priorOf(guess, constantsSd, moduliSd);
  const rows = root.map((row) => [...row, 0]);
  const materialAt = (unknowns: readonly number[]) =>
    shift(Object.fromEntries(names.map((name, i) => [name, dot(rows[i], unknowns)])));
  const predict = (unknowns: readonly number[]) => {
    const material = materialAt(unknowns);
    const body = bodyOf(material);
    const [under, loadScale] = [loadResponse(modelOf(material), points), 1 + loadSd * unknowns[names.length]];
    const stretches = path === 'stretches' ? pathStretches(body, points) : undefined;
    return {
      loaded: under(loadScale).map((velocity, i) => velocity / (1 + loadScale * ((stretches?.[i] ?? 1) - 1))),
      unloaded: under(0),
      bulk: bulk.map((wave) => predictedValue(body, wave)),
    };
  };
  const fit = fitConstants(predict, names.length + 1, points, lines, bulk);
  const { unknowns, posterior, prediction, offsets, misfit } = fit;
  const material = materialAt(unknowns);
  const matrix = rows.map((a) => rows.map((b) => posterior.covariance(a, b)));

  const frequency = median(points.map((point) => point.frequency));
  const responseAt = (at: readonly number[]) => responseOf(modelOf(materialAt(at)), frequency);
  const response = responseAt(unknowns);
  const responseSlopes = derivatives(responseAt, unknowns, response)((values) => values);
  const [along, across, equibiaxial, deviatoric] = response.map((value, r) => {
    const gradient = responseSlopes.map((column) => column[r]);
    return { value, sd: Math.sqrt(posterior.covariance(gradient, gradient)) };
  });
  const coupling = [...names.keys()].filter(
    (i) => guess.acoustoelasticNames?.includes(names[i]) && sds[i] > 0,
  );
  const fitted = points.map((point, i) => ({
    ...point,
    predicted: prediction.loaded[i] + offsets[i],
    unloaded: prediction.unloaded[i] + offsets[i],
  }));
  const summary = {
    path,
    points: fitted,
    prior: Object.fromEntries(names.map((name, i) => [name, { value: guess.constants[name], sd: sds[i] }])),
    unknown: unknownCombinations(
      coupling.map((i) => names[i]),
      coupling.map((i) => coupling.map((j) => matrix[i][j])),
      // What an earlier test fixed is not unknown, though this one may add nothing to it.
      coupling.map((i) => Math.max(sds[i], constantsSd * Math.abs(guess.constants[names[i]]))),
    ),
    response: { along, across, equibiaxial },
    stressFreeVelocity: { value: mean(lines.map(([first]) => fitted[first].unloaded)), sd: fit.levelSd },
    bulk: bulk.map((wave, b) => ({
      label: bulkLabel(wave),
      value: measuredValue(wave),
      sd: wave.sd,
      predicted: prediction.bulk[b],
    })),
    reducedChiSquare: misfit.reducedChiSquare,
    scatter: rootMeanSquare(fitted.map(({ velocity, predicted }) => velocity - predicted)),
    widening: misfit.widening,
  };
  const lineNoise =
    (misfit.scale * rootMeanSquare(points.map(({ sd = 1 }) => sd))) / Math.sqrt(points.length / lines.length);
  const outcomeAt = (at: readonly number[]) => {
    const step = at.map((z, j) => z - unknowns[j]);
    const [alongThere, , , deviatoricThere] = combined(response, responseSlopes, step);
    return {
      constants: Object.fromEntries(names.map((name, i) => [name, guess.constants[name] + dot(rows[i], at)])),
      along: { ...along, value: alongThere },
      deviatoric: { ...deviatoric, value: deviatoricThere },
    };
  };
  const guessed = responseOf(modelOf(guess), frequency);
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
  const others = fitWarnings(material, summary, { deviatoric, offsets, lineNoise });
  const doubts = [
    ...(implausible ? [implausible] : []),
    ...misfit.doubts,
    ...others.doubts,
    // The earlier test is this one's prior.
    ...(guess.doubts ?? []).map((doubt) => `in an earlier test, ${doubt}`),
  ];
  const warnings = [...doubts, ...misfit.remarks, ...others.remarks];
  return { ...material, covariance: { names, matrix }, doubts, calibration: { ...summary, warnings } };
}
