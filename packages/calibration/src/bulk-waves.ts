import { stressFrom, voigtComponents, type ElasticLaw } from '@raystress/core';
import { strainUnder } from './coupon.js';

/** A bulk wave along a material axis, with one of its three measures. Axes count from 1. */
export interface BulkWave {
  readonly travel: number;
  readonly polarisation: number;
  /** Without stress, m/s. */
  readonly velocity?: number;
  /** Δv/v under a stress along the axis `load`, in 10⁻⁶/MPa. */
  readonly slope?: number;
  /** Δt/t of the time of flight between two faces of the coupon, in 10⁻⁶/MPa. */
  readonly timeSlope?: number;
  readonly load?: number;
  readonly sd: number;
}

export function bulkWaveProblem({ velocity, slope, timeSlope, load }: BulkWave): string | undefined {
  if ([velocity, slope, timeSlope].filter((value) => value !== undefined).length !== 1)
    return 'each entry of bulk needs just one of velocity, slope and timeSlope';
  if ((velocity === undefined) === (load === undefined))
    return 'in bulk, a slope needs the axis of its load, and a stress-free velocity has none';
  return undefined;
}

export const measuredValue = ({ velocity, slope, timeSlope }: BulkWave): number =>
  velocity ?? slope ?? timeSlope ?? NaN;

export function bulkLabel({ travel, polarisation, load, timeSlope }: BulkWave): string {
  const wave =
    travel === polarisation
      ? `longitudinal wave along ${travel}`
      : `shear wave along ${travel}, polarised along ${polarisation}`;
  if (load === undefined) return `${wave}: velocity (m/s)`;
  return `${wave}: ${timeSlope === undefined ? 'Δv/v' : 'Δt/t'} under load along ${load} (10⁻⁶/MPa)`;
}

/** ρv² = L_ijij + T_jj for travel along j and polarisation along i, where the axes are those of the material's symmetry. */
export function predictedValue(law: ElasticLaw, { travel, polarisation, load, timeSlope }: BulkWave): number {
  const entry = 7 * (travel === polarisation ? travel - 1 : 8 - travel - polarisation);
  if (load === undefined) return Math.sqrt((1e9 * law.stiffness[entry]) / law.density);
  const stiffening = law.stiffnessSlopes[load - 1][entry] + (load === travel ? 1e-3 : 0);
  const slope = (stiffening / law.stiffness[entry] - law.densitySlopes[load - 1] / law.density) / 2;
  if (timeSlope === undefined) return 1e6 * slope;
  const strain = strainUnder(law)(stressFrom((component) => Number(component === voigtComponents[load - 1])));
  return 1e6 * (strain[travel - 1] - slope);
}
