// On an isotropic substrate the field turns smoothly with 2θ, so five directions predict the rest. What is interpolated is
// the complex field: the velocity has a pole wherever the field has a zero nearby.
import { radians, type SkimmingPath } from '@raystress/core';
import { addCombination } from '@raystress/numerics/internal';
import { passageOf, type Passage } from './arrival.js';

export interface Solved extends Passage {
  readonly fields: Float64Array;
  /** The change of velocity with the mean and the slope of each coefficient over each step. */
  readonly kernels?: Float64Array;
}

export const sampledDirections = [0, 36, 72, 108, 144];
/** A direction whose estimated error is larger is solved on its own, m/s. */
const tolerance = 0.4;

/** The size of the far field's terms in exp(±2inθ), together. */
function harmonicOf(samples: readonly Solved[], n: number): number {
  const [plus, minus] = [n, -n].map((order) => {
    let [re, im] = [0, 0];
    samples.forEach(({ fields }, j) => {
      const [[x, y], angle] = [fields.subarray(-2), 2 * order * radians(sampledDirections[j])];
      re += x * Math.cos(angle) - y * Math.sin(angle);
      im += x * Math.sin(angle) + y * Math.cos(angle);
    });
    return Math.hypot(re, im) / samples.length;
  });
  return plus + minus;
}

/** From the solutions along `sampledDirections`, that for a path in any other, unless it might be off. `centre` is k_L. */
export function interpolator(
  samples: readonly Solved[],
  centre: number,
): (path: SkimmingPath) => Solved | undefined {
  // The terms fall faster than a geometric series, so this bounds the first that is lost.
  const [first, second] = [1, 2].map((n) => harmonicOf(samples, n));
  const lost = second * Math.min(1, second / first || 0);
  return (path) => {
    const weights = sampledDirections.map((direction) => {
      const angle = 2 * radians(path.direction - direction);
      return (1 + 2 * Math.cos(angle) + 2 * Math.cos(2 * angle)) / samples.length;
    });
    const combined = (values: readonly Float64Array[], shares: readonly number[]) =>
      addCombination(new Float64Array(values[0].length), values, shares);
    const fields = combined(
      samples.map((sample) => sample.fields),
      weights,
    );
    const passage = passageOf(fields, path, centre);
    if ((lost / passage.amplitude) * (passage.velocity / passage.phase) > tolerance) return undefined;
    // A kernel is Im(δu/u), and is smooth once it is multiplied by |u|².
    const kernels = samples.flatMap((sample) => sample.kernels ?? []);
    const shares = samples.map(({ amplitude }, j) => weights[j] * (amplitude / passage.amplitude) ** 2);
    return { ...passage, fields, kernels: kernels.length > 0 ? combined(kernels, shares) : undefined };
  };
}
