// Settings of the prior that expect the baseline's shape: stress = factor(depth)·baseline(depth) + a small free part.
// The factor has zero mean, so a healthy part is never the likelier, and the mean and deviatoric stress each have their own.
import { InputError, type StressProfile } from '@raystress/core';
import { addOuterProduct, addScaled, extent, linspace, sum } from '@raystress/numerics';
import { errorModesOf, isEstimate } from '../../uncertain-profile.js';
import type { DepthBasis } from '../unknowns/depth-basis.js';
import { partOf, type Layout, type Span } from '../unknowns/layout.js';
import type { Prior, PriorSetting } from './prior.js';
import { smoothShape, type PriorShape } from './shapes.js';

/** The probability, before any data, that the part is its baseline relaxed. The free prior keeps the rest. */
export const baselineWeight = 0.5;
/** Of the part of the factor that is the same at all depths. */
const factorSd = 0.8;

/** How far a profile may depart from a scaled baseline. */
interface Departure {
  /** The sd of the factor's smooth variation with depth. */
  readonly variation: number;
  /** The sd of a further loss at the surface, where cold work speeds relaxation. */
  readonly surfaceLoss: number;
  /** The sd of the free part, as a share of the baseline's greatest stress; and of the relative error of its depths. */
  readonly free: number;
}

const crossed = (relaxations: readonly (readonly number[])[], frees: readonly number[]): Departure[] =>
  relaxations.flatMap(([variation, surfaceLoss]) => frees.map((free) => ({ variation, surfaceLoss, free })));

// prettier-ignore
const departures = {
  mean: crossed([[0.03, 0.12], [0.1, 0.2], [0.3, 0.4]], [0.015, 0.05, 0.15]),
  deviatoric: crossed([[0.05, 0.15], [0.3, 0.4]], [0.006, 0.025, 0.1]),
};
/** The depths over which a loss at the surface fades, as shares of the layer's. */
const lossDepths = [0.05, 0.12, 0.3];

/** About where its layer ends, mm: three times the centroid of the squared stress. */
export function layerDepthOf(baseline: StressProfile): number {
  const bottom = isEstimate(baseline) ? baseline.reach : baseline.constantBelow;
  if (!Number.isFinite(bottom))
    throw new InputError('the baseline grows without bound; give profile/polynomial a maxDepth');
  // Evenly spaced in √depth, so each sample stands for a thickness in proportion to x.
  const samples = linspace(0, 1, 201).map((x) => {
    const { s11, s22, s12 } = baseline.at(x * x * bottom);
    return { depth: x * x * bottom, weight: x * (s11 * s11 + s22 * s22 + 2 * s12 * s12) };
  });
  const depth =
    (3 * sum(samples.map(({ depth: z, weight }) => z * weight))) / sum(samples.map(({ weight }) => weight));
  if (!(depth > 0)) throw new InputError('the baseline has no layer of stress whose shape could be expected');
  return depth;
}

/** One part of the baseline, mean or deviatoric, as coefficients. */
interface Known {
  readonly values: Float64Array;
  /** Its change when all its depths are stretched by a share of one. */
  readonly stretch: Float64Array;
  readonly errors: readonly Float64Array[];
}

function shapesAround(
  basis: DepthBasis,
  layerDepth: number,
  greatest: number,
  { values, stretch, errors }: Known,
  tried: readonly Departure[],
): PriorShape[] {
  const { count, splines } = basis;
  const size = values.length;
  const smooth = smoothShape(basis, layerDepth, 1.2, 1).covariance;
  const rough = smoothShape(basis, 1.25 * layerDepth, 0.5, 0.25).covariance;
  const losses = new Float64Array(count * count);
  for (const share of lossDepths)
    addOuterProduct(
      losses,
      Float64Array.from(splines, ({ centre }) => Math.exp(-centre / (share * layerDepth))),
      1 / lossDepths.length,
    );
  const stated = new Float64Array(size * size);
  for (const error of errors) addOuterProduct(stated, error, factorSd ** 2);

  return tried.map(({ variation, surfaceLoss, free }) => {
    const covariance = addOuterProduct(stated.slice(), stretch, free ** 2);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) {
        const at = (i % count) * count + (j % count);
        const factor = factorSd ** 2 + variation ** 2 * smooth[at] + surfaceLoss ** 2 * losses[at];
        const isOneSpline = Math.floor(i / count) === Math.floor(j / count);
        covariance[i * size + j] +=
          values[i] * values[j] * factor + (isOneSpline ? (free * greatest) ** 2 * rough[at] : 0);
      }
    return { layerDepth, smoothness: 1.2, covariance: covariance.map((value) => value / greatest ** 2) };
  });
}

export function withBaseline(free: Prior, layout: Layout, baseline: StressProfile): Prior {
  const { basis } = layout;
  const layerDepth = layerDepthOf(baseline);
  const stretchedBy = (factor: number) =>
    layout.unknownsOf(basis.samples.map((depth) => baseline.at(factor * depth)));
  const values = stretchedBy(1);
  const stretch = addScaled(stretchedBy(1.025), stretchedBy(0.975), -1).map((change) => change / 0.05);
  const errors = errorModesOf(baseline, basis.samples).map((mode) => layout.unknownsOf(mode));
  const greatest = extent(values.map(Math.abs))[1];
  if (greatest === 0) throw new InputError('the baseline has no stress at the depths of layerDepth');
  const shapesOf = (span: Span, tried: readonly Departure[]) =>
    shapesAround(
      basis,
      layerDepth,
      greatest,
      {
        values: partOf(values, span),
        stretch: partOf(stretch, span),
        errors: errors.map((error) => partOf(error, span)),
      },
      tried,
    );
  const [means, deviatorics] = [
    shapesOf(layout.mean, departures.mean),
    shapesOf(layout.deviatoric, departures.deviatoric),
  ];
  const relaxed = means.flatMap((meanShape) =>
    deviatorics.map((deviatoricShape): PriorSetting => ({
      family: 'baseline',
      meanShape,
      deviatoricShape,
      meanSd: greatest,
      deviatoricSd: greatest,
      weight: baselineWeight / (means.length * deviatorics.length),
    })),
  );
  return {
    ...free,
    settings: [
      ...free.settings.map((setting) => ({ ...setting, weight: (1 - baselineWeight) * setting.weight })),
      ...relaxed,
    ],
  };
}
