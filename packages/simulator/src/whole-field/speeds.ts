import type { ForwardModel, Material, StressProfile } from '@raystress/core';
import { extent, linspace } from '@raystress/numerics';

/** In mm/µs. */
export interface Speeds {
  /** The least and the greatest phase velocity of the Rayleigh wave. */
  readonly rayleigh: readonly [number, number];
  /** No wave is faster. */
  readonly fastest: number;
}

/** v_L/v_R stays under this for Poisson's ratios to 0.42. It serves a model that names no material. */
const greatestRatio = 3;
/** For stress, and for directions between those that are tried. */
const margin = 1.03;

/** The greatest √(n·n:C:n·n/ρ) at any depth, over the axes and diagonals of a cube. */
function fastestBulkWave(material: Material): number {
  const signs = [-1, 0, 1];
  const strains = signs
    .flatMap((x) => signs.map((y) => [x, y, 1]))
    .concat([[1, 0, 0], ...signs.map((x) => [x, 1, 0])])
    .map(([x, y, z]) =>
      [x * x, y * y, z * z, 2 * y * z, 2 * x * z, 2 * x * y].map((part) => part / (x * x + y * y + z * z)),
    );
  const squares = [0, ...material.knots].flatMap((depth) => {
    const { stiffness, density } = material.at(depth);
    return strains.map((strain) => {
      let modulus = 0;
      for (let at = 0; at < 36; at++) modulus += strain[Math.floor(at / 6)] * stiffness[at] * strain[at % 6];
      return (1000 * modulus) / density;
    });
  });
  return Math.sqrt(extent(squares)[1]);
}

/** The speeds that size a simulation whose band ends at `top` MHz. */
export function speedsOf(
  model: ForwardModel,
  profile: StressProfile,
  direction: number,
  top: number,
): Speeds {
  const points = linspace(top / 12, top, 12).map((frequency) => ({ direction, frequency }));
  const guided = model.guidedVelocities?.(profile, points).velocities.filter(Number.isFinite);
  const [least, greatest] = extent(guided?.length ? guided : model.velocities(profile, points));
  return {
    rayleigh: [least / 1000, greatest / 1000],
    fastest: model.material ? margin * fastestBulkWave(model.material) : (greatestRatio * greatest) / 1000,
  };
}
