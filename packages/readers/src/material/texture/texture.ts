import { InputError, radians, textureNames, type Orientations, type Warn } from '@raystress/core';
import { formatNumber, percent } from '@raystress/core/internal';
import { linspace, sum } from '@raystress/numerics';
import type { OrientedPoints } from '../orientation-map.js';
import { crystalAxes, type MapFrame } from './crystal-axes.js';
import { findGrains } from './grains.js';
import { addHarmonics, harmonics, isOrthorhombic, multiplicity, randomGrainVariances } from './harmonics.js';
import { poleFigures } from './pole-figure.js';

/** Fewer grains than this do not represent a metal. */
const fewGrains = 50;
/** Asymmetry gets a warning if it is above this share, and this many times what sampling gives. */
const asymmetric = { share: 0.2, overSampling: 1.8 };

/**
 * The harmonics' mean, and its covariance with the grain as the unit of sampling: Σ p²·(x − x̄)(x − x̄)ᵀ over grains
 * with shares p. Measuring from x̄ loses the part 2·Σp³ − (Σp²)² of one grain's variance, which a random grain's
 * makes good, so that a few grains never claim a small error.
 */
function sampleMoments(axes: Float64Array, weights: ArrayLike<number> | undefined, firsts: Uint32Array) {
  const n = harmonics.length;
  const total = weights ? sum(weights) : firsts.length;
  if (!(total > 0 && Number.isFinite(total))) throw new InputError('the weights add up to nothing.');
  // Each grain's points as a chain from its first.
  const next = new Uint32Array(firsts.length);
  firsts.forEach((first, point) => {
    if (first === point) return;
    next[point] = next[first];
    next[first] = point;
  });
  const [grain, mean, weighted, products] = [n, n, n, n * n].map((length) => new Float64Array(length));
  let [grains, squares, cubes] = [0, 0, 0];
  firsts.forEach((first, start) => {
    if (first !== start) return;
    grain.fill(0);
    let [share, point] = [0, start];
    do {
      const part = (weights ? weights[point] : 1) / total;
      addHarmonics(axes, point, part, grain);
      share += part;
      point = next[point];
    } while (point !== 0);
    grains++;
    squares += share * share;
    cubes += share * share * share;
    for (let i = 0; i < n; i++) {
      mean[i] += grain[i];
      weighted[i] += share * grain[i];
      for (let j = 0; j <= i; j++) products[n * i + j] += grain[i] * grain[j];
    }
  });
  const lost = randomGrainVariances().map((variance) => (2 * cubes - squares ** 2) * variance);
  const covariance = (a: number, b: number) => {
    const [i, j] = [Math.max(a, b), Math.min(a, b)];
    const about =
      products[n * i + j] - weighted[i] * mean[j] - weighted[j] * mean[i] + squares * mean[i] * mean[j];
    return i === j ? Math.max(0, about) + lost[i] : about;
  };
  return { mean, covariance, grains, effectiveGrains: 1 / squares };
}

function asymmetryOf(mean: Float64Array, variance: (h: number) => number): Orientations['asymmetry'] {
  const power = (of: (h: number) => number, isCounted = (h: number) => !isOrthorhombic(harmonics[h])) =>
    sum(harmonics.map((harmonic, h) => (isCounted(h) ? multiplicity(harmonic) * of(h) : 0)));
  const whole = power(
    (h) => mean[h] ** 2,
    () => true,
  );
  const shareOf = (part: number) => (whole > 1e-24 ? Math.min(1, Math.sqrt(part / whole)) : 0);
  // Turning the axes by ψ multiplies W_lm0 by e^{−imψ}.
  const shareAt = (turn: number) =>
    shareOf(
      power((h) => {
        const { m, isSine } = harmonics[h];
        const angle = radians(m * turn);
        return (mean[h] * Math.cos(angle) + (isSine ? -mean[h - 1] : mean[h + 1]) * Math.sin(angle)) ** 2;
      }),
    );
  const bestTurn = linspace(-45, 45, 181).reduce(
    (best, turn) => (shareAt(turn) < shareAt(best) - 1e-9 ? turn : best),
    0,
  );
  return { share: shareAt(0), bySampling: shareOf(power(variance)), bestTurn, atBestTurn: shareAt(bestTurn) };
}

/** Texture coefficients with their sampling error, and pole figures. Neighbours within `grainAngle` degrees are one grain. */
export function textureOf(
  { angles, weights, positions }: OrientedPoints,
  options: MapFrame & { readonly grainAngle: number },
  warn: Warn,
): Orientations {
  const axes = crystalAxes(angles, options);
  const count = angles[0].length;
  // Weighted rows are grains already, unless they lie in a map.
  const firsts = findGrains(axes, positions, weights && !positions ? 0 : options.grainAngle);
  const { mean, covariance, grains, effectiveGrains } = sampleMoments(axes, weights, firsts);
  const asymmetry = asymmetryOf(mean, (h) => covariance(h, h));

  if (effectiveGrains < fewGrains)
    warn(
      `the effective number of grains is ${formatNumber(effectiveGrains, 2)}, too few to represent the metal`,
    );
  if (!positions && !weights && grains < count / 2)
    warn(
      'most rows are like the row before, as in a map; without columns x and y, grains cannot be found and the sampling error is too small',
    );
  if (asymmetry.share > Math.max(asymmetric.share, asymmetric.overSampling * asymmetry.bySampling))
    warn(
      `${percent(asymmetry.share)} of the texture is not orthorhombic about the material axes, where sampling explains ${percent(asymmetry.bySampling)}; ` +
        `the law leaves that part out. ${
          asymmetry.atBestTurn < 0.7 * asymmetry.share
            ? `With "turn: ${options.turn + asymmetry.bestTurn}" it would be ${percent(asymmetry.atBestTurn)}`
            : 'Check normal and turn against the pole figure'
        }`,
    );
  const places = [...harmonics.keys()].filter((h) => isOrthorhombic(harmonics[h]));
  return {
    coefficients: Object.fromEntries(
      textureNames.map((name, i) => [name, mean[places[i]]]),
    ) as Orientations['coefficients'],
    covariance: places.map((i) => places.map((j) => covariance(i, j))),
    count,
    grains,
    effectiveGrains,
    asymmetry,
    poleFigures: poleFigures(axes, weights),
  };
}
