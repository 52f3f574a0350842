import {
  ComputationError,
  inPlaneComponents,
  type ForwardModel,
  type Material,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { formatNumber, inverseWavenumber, seriesVelocity } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';
import { describePoint, perDirection, stressLimitOf } from '../wave-frame.js';
import { withFirstOrderLeadingTerm } from './first-order.js';
import { lyapunovSeries } from './series-model.js';

export interface AsymptoticOptions {
  readonly order?: number;
  readonly leadingTerm?: 'exact' | 'first-order';
  /** A last term above this many m/s gets a warning. */
  readonly tolerance?: number;
}

export type AsymptoticModel = Required<
  Omit<ForwardModel, 'shape' | 'skimming' | 'surfaceResponse' | 'curvatureSensitivity' | 'guidedVelocities'>
>;

/** The high-frequency series v = Σ vm·εᵐ, with ε = v/(2πf). */
export function asymptoticModel(material: Material, options: AsymptoticOptions = {}): AsymptoticModel {
  const { order = 3, leadingTerm = 'exact', tolerance = 0.1 } = options;
  const recursion = lyapunovSeries(material, order);
  const series = leadingTerm === 'exact' ? recursion : withFirstOrderLeadingTerm(recursion, material);

  function evaluate(profile: StressProfile, points: readonly SurveyPoint[]) {
    const coefficientsAt = perDirection((direction) => series.coefficients(profile, direction, order));
    return points.map(({ direction, frequency }) => {
      const coefficients = coefficientsAt(direction);
      const velocity = seriesVelocity(coefficients, frequency);
      if (velocity === undefined || Math.abs(velocity / coefficients[0] - 1) > 0.5)
        throw new ComputationError(
          `${describePoint(direction, frequency)}, the series diverges; raise the frequency or use forward/exact`,
        );
      const epsilon = inverseWavenumber(velocity, frequency);
      const group = velocity - epsilon * powerSeries.evaluate(powerSeries.derivative(coefficients), epsilon);
      const lastTerm = order === 0 ? 0 : Math.abs(coefficients[order] * epsilon ** order);
      return { direction, frequency, velocity, epsilon, group, lastTerm };
    });
  }

  return {
    series,
    surfaceOnly: true,
    stressLimit: stressLimitOf(material),
    material,
    withMaterial: (other) => asymptoticModel(other, options),
    withRaisedConstants: () =>
      (material.withRaisedConstants?.() ?? []).map((raised) => asymptoticModel(raised, options)),
    velocities(profile, points, warn) {
      const values = evaluate(profile, points);
      const doubtful = values.filter(({ lastTerm }) => lastTerm > tolerance);
      if (doubtful.length > 0) {
        const worst = doubtful.reduce((a, b) => (b.lastTerm > a.lastTerm ? b : a));
        warn?.(
          `the series' last term (order ${order}) is above ${tolerance} m/s at frequencies up to ` +
            `${extent(doubtful.map(({ frequency }) => frequency))[1]} MHz, and ${formatNumber(worst.lastTerm, 2)} m/s ` +
            `${describePoint(worst.direction, worst.frequency)}; forward/exact holds there`,
        );
      }
      return Float64Array.from(values, ({ velocity }) => velocity);
    },
    groupVelocities: (profile, points) => Float64Array.from(evaluate(profile, points), ({ group }) => group),
    sensitivity(profile, points, basis) {
      const values = evaluate(profile, points);
      const slopesAt = perDirection((direction) =>
        series.slopes(profile, direction, order, inPlaneComponents),
      );
      const expansions = basis.map((shape) => shape.taylor(order));
      const jacobian = new Float64Array(points.length * 3 * basis.length);
      values.forEach(({ direction, velocity, epsilon, group }, i) => {
        slopesAt(direction).forEach((byComponent, power) =>
          byComponent.forEach((slopes, c) => {
            // v/vg takes a change at fixed wavenumber to one at fixed frequency.
            const change = (powerSeries.evaluate(slopes, epsilon) * velocity) / group;
            expansions.forEach(
              (terms, j) => (jacobian[(3 * i + c) * basis.length + j] += change * terms[power]),
            );
          }),
        );
      });
      return { velocities: Float64Array.from(values, ({ velocity }) => velocity), jacobian };
    },
  };
}
