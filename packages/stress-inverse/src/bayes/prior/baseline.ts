// Settings of the prior that are built on the part's profile as made. The mean and the deviatoric stress relax apart.
// Beside a plain relaxation stand the usual ways for a part to be something else, and the free prior for all others.
import { InputError, type StressProfile } from '@raystress/core';
import { errorModesOf, bottomOf } from '@raystress/core/internal';
import { extent, linspace, sum } from '@raystress/numerics';
import { addOuterProduct, addScaled } from '@raystress/numerics/internal';
import { partOf, type Layout, type Span } from '../unknowns/layout.js';
import type { Prior, PriorSetting } from './prior.js';
import { lossDepths, relaxedShapes, type Departure } from './relaxed-shapes.js';
import { layerShape, smoothShape, withAdded, type PriorShape } from './shapes.js';

/** The probability of each family before any data. The free prior keeps the rest. */
const weights = { baseline: 0.5, reworked: 0.1, stretched: 0.08, bare: 0.02 };

/** With their probabilities. */
const departures: Record<'mean' | 'deviatoric', [number, Departure][]> = {
  mean: [
    [0.3, { variation: 0.015, surfaceLoss: 0.04, free: 0.008, stretch: 0.015 }],
    [0.3, { variation: 0.015, surfaceLoss: 0.07, expectedLoss: 0.15, free: 0.008, stretch: 0.015 }],
    [0.15, { variation: 0.03, surfaceLoss: 0.1, expectedLoss: 0.08, free: 0.025, stretch: 0.04 }],
    [0.17, { variation: 0.08, surfaceLoss: 0.2, expectedLoss: 0.2, free: 0.015, stretch: 0.02 }],
    [0.08, { variation: 0.25, surfaceLoss: 0.4, free: 0.05, stretch: 0.05 }],
  ],
  deviatoric: [
    [0.6, { variation: 0.03, surfaceLoss: 0.12, free: 0.002, stretch: 0.02 }],
    [0.3, { variation: 0.15, surfaceLoss: 0.3, free: 0.01, stretch: 0.05 }],
    [0.1, { variation: 0.3, surfaceLoss: 0.4, free: 0.06, stretch: 0.1 }],
  ],
};
/** The share of relaxed parts whose loss is hidden under an intact surface, and how else they depart. */
const hidden = { share: 0.15, variation: 0.03, surfaceLoss: 0.04, free: 0.008, stretch: 0.015 };
const usual: Departure = { variation: 0.05, surfaceLoss: 0.15, free: 0.015, stretch: 0.02 };
/** A new layer on top: its depths as shares of the baseline's, and its sizes as shares of the greatest stress. */
const rework = { depths: [0.04, 0.08, 0.15, 0.28, 0.5], sizes: [0.2, 0.8], deviatoric: 0.15 };
/** The depths of a like process, as multiples of the baseline's. */
const stretches = [0.62, 0.8, 1.25, 1.6];
/** The size of the stress in a part that was never treated, as a share of the baseline's greatest. */
const bareShare = 0.02;

/** About where its layer ends, mm: three times the centroid of the squared stress. */
export function layerDepthOf(baseline: StressProfile): number {
  const bottom = bottomOf(baseline);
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

type Candidate = readonly [weight: number, mean: PriorShape, deviatoric: PriorShape, isHidden?: boolean];

export function withBaseline(free: Prior, layout: Layout, baseline: StressProfile): Prior {
  const { basis } = layout;
  const layerDepth = layerDepthOf(baseline);
  const stretchedBy = (factor: number) =>
    layout.unknownsOf(basis.samples.map((depth) => baseline.at(depth / factor)));
  const greatest = extent(stretchedBy(1).map(Math.abs))[1];
  if (greatest === 0) throw new InputError('the baseline has no stress at the depths of layerDepth');
  const errors = errorModesOf(baseline, basis.samples).map((mode) => layout.unknownsOf(mode));
  const statedOf = (span: Span) => {
    const covariance = new Float64Array(span.length ** 2);
    for (const error of errors) addOuterProduct(covariance, partOf(error, span), greatest ** -2);
    return covariance;
  };
  const [spans, shapeOf] = [[layout.mean, layout.deviatoric], relaxedShapes(basis, layerDepth)];
  const stated = spans.map(statedOf);
  const partsAt = (factor: number) => {
    const values = stretchedBy(factor).map((value) => value / greatest);
    const slopes = addScaled(stretchedBy(0.975 * factor), stretchedBy(1.025 * factor), -1).map(
      (change) => change / (0.05 * greatest),
    );
    return spans.map((span, p) => ({
      values: partOf(values, span),
      slopes: partOf(slopes, span),
      covariance: stated[p],
    }));
  };

  const [mean, deviatoric] = partsAt(1);
  const deviatorics = departures.deviatoric.map(
    ([weight, departure]) => [weight, shapeOf(deviatoric, departure)] as const,
  );
  const [usualMean, usualDeviatoric] = [shapeOf(mean, usual), deviatorics[1][1]];
  const bare = smoothShape(basis, layerDepth, 1.3);
  const bareShape = { ...bare, covariance: bare.covariance.map((value) => bareShare ** 2 * value) };
  const families: Record<keyof typeof weights, Candidate[]> = {
    baseline: [
      ...departures.mean.flatMap(([weight, departure]) => {
        const shape = shapeOf(mean, departure);
        return deviatorics.map(([other, deviatoricShape]): Candidate => [
          (1 - hidden.share) * weight * other,
          shape,
          deviatoricShape,
        ]);
      }),
      ...lossDepths.flatMap((hiddenBelow) => {
        const [shape, alike] = [mean, deviatoric].map((part) => shapeOf(part, { ...hidden, hiddenBelow }));
        const weight = hidden.share / (2 * lossDepths.length);
        return [alike, usualDeviatoric].map((other): Candidate => [weight, shape, other, true]);
      }),
    ],
    reworked: rework.depths.flatMap((share) => {
      const [skin, layer] = [
        smoothShape(basis, share * layerDepth, 1, 0),
        layerShape(basis, share * layerDepth, 1.9),
      ];
      const top = withAdded(layer, skin, 0.5);
      const deviatoricShapes = [usualDeviatoric, withAdded(usualDeviatoric, skin, rework.deviatoric)];
      return rework.sizes.flatMap((size) => {
        const shape = withAdded(usualMean, top, size);
        return deviatoricShapes.map((deviatoricShape): Candidate => [1, shape, deviatoricShape]);
      });
    }),
    stretched: stretches.map((factor) => {
      const [meanShape, deviatoricShape] = partsAt(factor).map((part) =>
        shapeOf(part, { ...usual, free: 0.025, stretch: 0.08 }),
      );
      return [1, meanShape, deviatoricShape];
    }),
    bare: [[1, bareShape, bareShape]],
  };
  const built = Object.entries(families).flatMap(([name, candidates]) => {
    const family = name as keyof typeof weights;
    const scale = weights[family] / sum(candidates.map(([weight]) => weight));
    return candidates.map(([weight, meanShape, deviatoricShape, isHidden]): PriorSetting => ({
      family,
      isHidden,
      meanShape,
      deviatoricShape,
      meanSd: greatest,
      deviatoricSd: greatest,
      weight: scale * weight,
    }));
  });
  const rest = 1 - sum(Object.values(weights));
  return {
    ...free,
    settings: [...free.settings.map((setting) => ({ ...setting, weight: rest * setting.weight })), ...built],
  };
}
