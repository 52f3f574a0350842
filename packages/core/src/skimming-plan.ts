// The skimming points of a survey that is yet to be made or simulated.
import { InputError } from './errors.js';
import { surveyGrid, type SkimmingPath } from './ports/dispersion.js';
import type { ForwardModel } from './ports/forward.js';
import { param } from './stage/param.js';
import { sharedParams } from './stage/shared-params.js';

export interface SkimmingPlan {
  /** MHz. */
  readonly frequencies: readonly number[];
  /** The nearer and the farther distance, mm, where they are the same at all frequencies. */
  readonly distances?: readonly number[];
}

/** Nearer, the velocity depends on the gate, and farther, a strong layer turns the phase by over 2 rad. */
const wavelengths = [8, 24];

export const skimmingPlanParam = param.optional(
  param.object('Skimming points too, in each direction.', {
    frequencies: sharedParams.frequencies,
    distances: param.optional(
      sharedParams.interval(
        "The two distances from the source, as of a fixed probe's receivers. By default 8 and 24 wavelengths.",
        'mm',
      ),
    ),
  }),
);

/** Distances in wavelengths are those of the substrate along axis 2. */
export function plannedPaths(
  { material }: ForwardModel,
  directions: readonly number[],
  { frequencies, distances }: SkimmingPlan,
): SkimmingPath[] {
  const law = material?.at(material.knots.at(-1) ?? 0);
  if (!distances && !law)
    throw new InputError('this forward model does not name its material, so give skimming.distances');
  const speed = law ? Math.sqrt((1000 * law.stiffness[7]) / law.density) : NaN;
  return surveyGrid(directions, frequencies).map((point) => {
    const [from, to] =
      distances ?? wavelengths.map((count) => Number(((count * speed) / point.frequency).toPrecision(4)));
    return { ...point, from, to };
  });
}

/** The factor on a point's sd where the layer leaves this share of the far amplitude. Each end's phase has its own noise. */
export const noiseGrowth = (amplitude: number): number => Math.sqrt((1 + amplitude ** -2) / 2);
