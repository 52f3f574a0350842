// Section 4.1 of the paper: the surface stress from v0 in several directions.
import {
  ComputationError,
  polynomialProfile,
  stressFrom,
  type SeriesModel,
  type Stress,
  type StressComponent,
} from '@raystress/core';
import { formatNumber, messageOf } from '@raystress/core/internal';
import { dot, rootMeanSquare } from '@raystress/numerics';
import { leastSquaresOperator } from '@raystress/numerics/internal';
import { requireSeparable } from './separability.js';

/** The fit works in units of this many MPa, so that its parameters are of order one. */
const stressScale = 100;

export function stressOf(components: readonly StressComponent[], values: readonly number[]): Stress {
  return stressFrom((name) => values[components.indexOf(name)] ?? 0);
}

export interface SurfaceTarget {
  readonly direction: number;
  /** The v0 that the model must give. */
  readonly velocity: number;
  /** Only the ratios matter. */
  readonly sd: number;
}

/** The stress, the model's v0 at it, and the matrix that carries a change of the targets into the stress. */
export async function fitSurfaceStress(
  model: SeriesModel,
  targets: readonly SurfaceTarget[],
  components: readonly StressComponent[],
) {
  const { levenbergMarquardt } = await import('ml-levenberg-marquardt');
  const directions = targets.map(({ direction }) => direction);
  const typicalSd = rootMeanSquare(targets.map(({ sd }) => sd));
  const sds = targets.map(({ sd }) => sd / typicalSd);
  const evaluations = new Map<string, { velocities: number[]; slopes: number[][] }>();
  const evaluate = (scaled: readonly number[]) => {
    const profile = polynomialProfile([
      stressOf(
        components,
        scaled.map((value) => stressScale * value),
      ),
    ]);
    const result = evaluations.get(scaled.join()) ?? {
      velocities: directions.map((direction) => model.coefficients(profile, direction, 0)[0]),
      slopes: directions.map((direction) =>
        model.slopes(profile, direction, 0, components)[0].map(([slope]) => slope),
      ),
    };
    evaluations.set(scaled.join(), result);
    return result;
  };
  let scaled = components.map(() => 0);
  requireSeparable(evaluate(scaled).slopes, directions, components, 0);
  const offset = rootMeanSquare(targets.map(({ velocity }, i) => velocity - evaluate(scaled).velocities[i]));

  // The library applies weights inconsistently, takes every step and reports no convergence. So residuals are divided
  // by their sd here, a step that gains nothing raises the damping, and the Gauss–Newton step left over verifies the end.
  const residualsAt = (values: readonly number[]) =>
    targets.map(({ velocity }, i) => velocity - evaluate(values).velocities[i]);
  const misfit = (values: readonly number[]) =>
    rootMeanSquare(residualsAt(values).map((residual, i) => residual / sds[i]));
  let stalls = 0;
  let failure = 'the fit did not converge';
  try {
    for (let round = 0; round < 60; round++) {
      const start = scaled;
      const { velocities, slopes } = evaluate(start);
      const gain = leastSquaresOperator(slopes, sds);
      const isSettled = (row: number[]) =>
        Math.abs(dot(row, residualsAt(start))) < 1e-4 + 1e-3 * misfit(start) * Math.hypot(...row);
      if (gain.every(isSettled))
        return { values: start.map((value) => stressScale * value), velocities, gain };
      scaled = levenbergMarquardt(
        { x: [...targets.keys()], y: targets.map(() => 0) },
        (values) => (i) => (evaluate(values).velocities[i] - targets[i].velocity) / sds[i],
        {
          initialValues: start,
          jacobianFunction: (values) => (i) =>
            evaluate(values).slopes[i].map((slope) => (stressScale * slope) / sds[i]),
          damping: 1e-6 * 5 ** stalls,
          maxIterations: 1,
          errorTolerance: 0,
        },
      ).parameterValues;
      if (misfit(scaled) < misfit(start)) continue;
      scaled = start;
      stalls++;
    }
  } catch (error) {
    failure = messageOf(error);
  }
  throw new ComputationError(
    `no surface stress explains v0, which is ${formatNumber(offset)} m/s rms from the stress-free material's (${failure}); ` +
      'check the material, or give a baseline',
  );
}
