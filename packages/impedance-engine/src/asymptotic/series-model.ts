import {
  ComputationError,
  voigtComponents,
  type ElasticLaw,
  type Material,
  type SeriesModel,
  type StressComponent,
  type StressProfile,
} from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { choleskyInPlace } from '@raystress/numerics/internal';
import {
  addStress,
  coefficientIndex,
  isZero,
  perDirection,
  requireAcoustoelastic,
  stateSlope,
  stressFreeState,
  waveFrame,
} from '../wave-frame.js';
import { velocitySeries, type VelocitySeries } from './recursion.js';
import { waveMatrices } from './surface-impedance.js';

const transverseCoupling = ['Q12', 'Q13', 'T12', 'T13', 'R12', 'R21', 'R13', 'R31'].map(coefficientIndex);

/**
 * Where the sagittal plane is a mirror plane, the horizontal shear wave is independent of the Rayleigh wave and may
 * be slower than it. Stiffening that wave takes it out of the way and changes nothing else.
 */
function stiffenUncoupledShear(series: readonly Float64Array[]): void {
  const stiffness = series[0][coefficientIndex('Q22')];
  if (series.every((term) => transverseCoupling.every((i) => Math.abs(term[i]) < 1e-12 * stiffness)))
    series[0][coefficientIndex('Q11')] += stiffness;
}

/** The state's coefficients of depth⁰, depth¹, …: the law's series times the profile's. */
function stateSeries(
  material: Material,
  laws: readonly ElasticLaw[],
  profile: StressProfile,
): Float64Array[] {
  const stresses = profile.taylor(laws.length - 1);
  if (!stresses.every(isZero) || !isZero(profile.at(0.5))) requireAcoustoelastic(material);
  return laws.map((law, power) => {
    const state = stressFreeState(law);
    for (let p = 0; p <= power; p++)
      voigtComponents.forEach((name, c) =>
        addStress(state, laws[p], c, stresses[power - p][name] ?? 0, p === 0),
      );
    return state;
  });
}

/** The series from the Lyapunov recursion, for any anisotropy and all six stress components. */
export function lyapunovSeries(material: Material, defaultOrder: number): SeriesModel {
  const frameOf = perDirection(waveFrame);
  const lawsTo: ElasticLaw[][] = [];

  function solve(
    profile: StressProfile,
    direction: number,
    order: number,
    components: readonly StressComponent[],
  ): VelocitySeries {
    const laws = (lawsTo[order] ??= material.taylor(order));
    const toCoefficients = frameOf(direction);
    const states = stateSeries(material, laws, profile);
    const medium = states.map(toCoefficients);
    stiffenUncoupledShear(medium);
    const unitChanges = components.map((name) =>
      laws.map((law, p) =>
        waveMatrices(toCoefficients(stateSlope(law, voigtComponents.indexOf(name), p === 0))),
      ),
    );
    const perturbations = laws.flatMap((_, j) =>
      unitChanges.map((change) => [...new Array<undefined>(j), ...change]),
    );
    try {
      if (!choleskyInPlace(states[0].slice(0, 36), 6))
        throw new Error('the stressed material is not positive definite at the surface');
      return velocitySeries(medium.map(waveMatrices), order, perturbations);
    } catch (cause) {
      throw new ComputationError(`at ${direction}° and every frequency, ${messageOf(cause)}`, { cause });
    }
  }

  return {
    order: defaultOrder,
    coefficients: (profile, direction, order) => solve(profile, direction, order, []).coefficients,
    slopes(profile, direction, order, components) {
      requireAcoustoelastic(material);
      const { slopes } = solve(profile, direction, order, components);
      const count = components.length;
      return Array.from({ length: order + 1 }, (_, j) => slopes.slice(j * count, (j + 1) * count));
    },
  };
}
