// The members of a forward model that speak of the Rayleigh wave alone.
import {
  inPlaneComponents,
  polynomialProfile,
  stressFree,
  type ForwardModel,
  type SurveyPoint,
} from '@raystress/core';
import { percent } from '@raystress/core/internal';
import { dot } from '@raystress/numerics';
import { demand, needs, skip, type Check } from '../checklist.js';
import { demandNear, difference, finiteArray, finiteList, largest } from '../numbers.js';
import { layer, peened, trialStress, uniform } from '../trials.js';
import { numericalError, signalOf, type Wave } from './wave.js';

export const rayleighWave = (model: ForwardModel, points: readonly SurveyPoint[]): Wave<SurveyPoint> => ({
  points,
  velocities: (profile, at) => model.velocities(profile, at),
  sensitivity: model.sensitivity?.bind(model),
});

/** The wave lives in about one wavelength of depth, which ties mm to MHz. */
function checkDepth(model: ForwardModel, all: readonly SurveyPoint[]): void {
  if (model.surfaceOnly) skip('it sees only the surface');
  const points = all.filter(({ frequency }) => frequency === all[0].frequency);
  const wave = rayleighWave(model, points);
  const wavelength = model.velocities(stressFree, points)[0] / (1000 * points[0].frequency);
  const whole = signalOf(wave, uniform(trialStress));
  const [thin, thick] = [0.005, 3].map(
    (depth) => dot(signalOf(wave, layer(trialStress, depth * wavelength)), whole) / dot(whole, whole),
  );
  demand(
    Math.abs(thin) < 0.3 && Math.abs(thick - 1) < 0.2,
    `depths are in mm and frequencies in MHz. Of a uniform stress, the wave feels ${percent(thin)} in the top ` +
      `hundredth of a wavelength and ${percent(thick)} in the top three, where little and nearly all are expected`,
  );
}

/** u = v / (1 − (f/v)·dv/df). */
function checkGroupVelocities(model: ForwardModel, points: readonly SurveyPoint[]): void {
  const given = needs(model.groupVelocities?.(peened, points), 'groupVelocities');
  const found = finiteArray('the group velocities', given, points.length);
  const [below, at, above] = [0.99, 1, 1.01].map((factor) => [
    ...model.velocities(
      peened,
      points.map((point) => ({ ...point, frequency: factor * point.frequency })),
    ),
  ]);
  const expected = at.map((v, i) => v / (1 - (above[i] - below[i]) / (0.02 * v)));
  const tolerance = 0.02 * largest(difference(expected, at)) + numericalError;
  demandNear('the group velocity is not dω/dk of the velocities', found, expected, tolerance);
}

function checkSeries({ series, shape }: ForwardModel): void {
  const model = needs(series, 'series');
  if (shape) skip("a series is a flat, thick part's");
  const [direction, order] = [35, 2];
  const terms = peened.taylor(order);
  const slopes = model.slopes(polynomialProfile(terms, 1), direction, order, inPlaneComponents);
  terms.forEach((term, j) => {
    const expected = inPlaneComponents.flatMap((name) => {
      const [above, below] = [1, -1].map((amount) => {
        const changed = terms.map((other, m) => (m === j ? { ...term, [name]: term[name] + amount } : other));
        const coefficients = model.coefficients(polynomialProfile(changed, 1), direction, order);
        return finiteList("the series' coefficients", coefficients, order + 1);
      });
      return difference(above, below).map((change) => change / 2);
    });
    const fault = `the series' slopes in the term of depth^${j} are not those of differences`;
    demandNear(fault, slopes[j].flat(), expected, 0.01 * largest(expected));
  });
}

export function rayleighChecks(model: ForwardModel, points: readonly SurveyPoint[]): Record<string, Check> {
  const demandOwn = (fault: string, velocities: unknown) =>
    demandNear(
      fault,
      finiteArray('the velocities', velocities, points.length),
      model.velocities(peened, points),
      numericalError,
    );
  return {
    depth: () => checkDepth(model, points),
    groupVelocities: () => checkGroupVelocities(model, points),
    guidedVelocities() {
      const { velocities, omitted } = needs(model.guidedVelocities?.(peened, points), 'guidedVelocities');
      demand(omitted.length === 0, 'it omits a point that "velocities" answers');
      demandOwn('they are not those of "velocities"', velocities);
    },
    curvatureSensitivity() {
      const { along, across } = needs(model.curvatureSensitivity?.(points), 'curvatureSensitivity');
      finiteArray('along', along, points.length);
      finiteArray('across', across, points.length);
    },
    series: () => checkSeries(model),
    withMaterial() {
      const again = needs(model.withMaterial?.(needs(model.material, 'material')), 'withMaterial');
      demandOwn('with its own material it is another model', again.velocities(peened, points));
    },
  };
}
