import { radians, type PoleFigure } from '@raystress/core';

/** Poles as multiples of the three cube axes. */
// prettier-ignore
const families = {
  '111': [[1, 1, 1], [-1, 1, 1], [1, -1, 1], [1, 1, -1]],
  '100': [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
};
/** Cells across the figure, and across the finer grid that poles are first counted on. */
const [size, countingSize] = [36, 72];
/** The standard deviation of the bell that each pole is spread over. */
const smoothing = radians(6);

/** The direction at the centre of a cell. Beyond the rim, that of the rim, so that contours run out to it. */
function directionOf(cell: number, across: number): number[] {
  const [u, v] = [cell % across, Math.floor(cell / across)].map((index) => (2 * index + 1) / across - 1);
  const z = Math.max(0, 1 - u * u - v * v);
  const stretch = Math.sqrt((1 - z * z) / (u * u + v * v));
  return [u * stretch, v * stretch, z];
}

function countPoles(
  axes: Float64Array,
  weights: ArrayLike<number> | undefined,
  poles: readonly number[][],
): Float64Array {
  const counts = new Float64Array(countingSize ** 2);
  const cellOf = (coordinate: number) =>
    Math.min(countingSize - 1, Math.max(0, Math.floor(((coordinate + 1) * countingSize) / 2)));
  for (const pole of poles) {
    const [h, k, l] = pole.map((index) => index / Math.hypot(...pole));
    for (let at = 0; at < axes.length; at += 9) {
      const z = h * axes[at + 2] + k * axes[at + 5] + l * axes[at + 8];
      // Lambert's projection of the pole's upper end, with the equator at radius 1.
      const scale = (z < 0 ? -1 : 1) / Math.sqrt(1 + Math.abs(z));
      const u = scale * (h * axes[at] + k * axes[at + 3] + l * axes[at + 6]);
      const v = scale * (h * axes[at + 1] + k * axes[at + 4] + l * axes[at + 7]);
      counts[countingSize * cellOf(v) + cellOf(u)] += weights ? weights[at / 9] : 1;
    }
  }
  return counts;
}

export function poleFigures(axes: Float64Array, weights: ArrayLike<number> | undefined): PoleFigure[] {
  const sharpness = 1 / smoothing ** 2;
  return Object.entries(families).map(([family, poles]) => {
    const counts = countPoles(axes, weights, poles);
    const filled = [...counts.keys()].filter((cell) => counts[cell] > 0);
    const total = filled.reduce((all, cell) => all + counts[cell], 0);
    const sources = Float64Array.from(filled.flatMap((cell) => directionOf(cell, countingSize)));
    const density = Array.from({ length: size * size }, (_, cell) => {
      const [x, y, z] = directionOf(cell, size);
      let near = 0;
      for (let s = 0; s < filled.length; s++) {
        const exponent =
          sharpness * (Math.abs(x * sources[3 * s] + y * sources[3 * s + 1] + z * sources[3 * s + 2]) - 1);
        if (exponent > -10) near += counts[filled[s]] * Math.exp(exponent);
      }
      // The mean of exp(κ·(|cos| − 1)) over the sphere is 1/κ.
      return (sharpness * near) / total;
    });
    return { family, size, density };
  });
}
