// Covariances of stress = factor(depth)·baseline(depth) + a small free part. The factor has zero mean, so a healthy
// part is never the likelier.
import { addBlock, addOuterProduct, addScaled, tabulate } from '@raystress/numerics/internal';
import type { DepthBasis } from '../unknowns/depth-basis.js';
import { smoothShape, type PriorShape } from './shapes.js';

/** Of the part of the factor that is the same at all depths. */
const factorSd = 0.8;
/** Of the factor's variation, in stretched depth. */
const smoothness = 1.2;
/** The depths over which a loss at the surface fades, as shares of the layer's. */
export const lossDepths = [0.05, 0.12, 0.3];
/** Under an intact surface: the mean share of its factor that is left at depth, and the sd of what is left. */
const hiddenLoss = { left: 0.55, sd: 0.22 };

/** How far a profile may depart from a scaled baseline. All but `expectedLoss` and `hiddenBelow` are standard deviations. */
export interface Departure {
  /** The factor's smooth variation with depth. */
  readonly variation: number;
  /** A further loss at the surface, where cold work speeds relaxation. */
  readonly surfaceLoss: number;
  /** The mean of that loss, as a share of what is left below. */
  readonly expectedLoss?: number;
  /** Where the loss is hidden under the surface: the depth over which it sets in, as a share of the layer's. */
  readonly hiddenBelow?: number;
  /** The free part, as a share of the baseline's greatest stress. */
  readonly free: number;
  /** The relative error of the baseline's depths. */
  readonly stretch: number;
}

/** The mean or the deviatoric part of a baseline, as coefficients in units of its greatest stress. */
export interface BaselinePart {
  readonly values: Float64Array;
  /** Its change when all its depths shrink by a share of one. */
  readonly slopes: Float64Array;
  /** The covariance that it states of itself, if it does. */
  readonly covariance?: Float64Array;
}

/** For a layer of this depth (mm), the function that gives the shape around one part of its baseline. */
export function relaxedShapes(
  basis: DepthBasis,
  layerDepth: number,
): (part: BaselinePart, departure: Departure) => PriorShape {
  const { count, splines } = basis;
  const smooth = smoothShape(basis, layerDepth, smoothness, 1).covariance;
  const rough = smoothShape(basis, 1.25 * layerDepth, 0.5, 0.25).covariance;
  const [losses, meanFading] = [new Float64Array(count * count), new Float64Array(count)];
  for (const share of lossDepths) {
    const fading = tabulate(splines, ({ centre }) => Math.exp(-centre / (share * layerDepth)));
    addOuterProduct(losses, fading, 1 / lossDepths.length);
    addScaled(meanFading, fading, 1 / lossDepths.length);
  }
  return (
    { values, slopes, covariance: stated },
    { variation, surfaceLoss, expectedLoss = 0, hiddenBelow, free, stretch },
  ) => {
    const size = values.length;
    const hidden = tabulate(splines, ({ centre }) =>
      hiddenBelow ? 1 - Math.exp(-centre / (hiddenBelow * layerDepth)) : 0,
    );
    const kept = meanFading.map(
      (fading, i) => factorSd * (1 - expectedLoss * fading) * (1 - (1 - hiddenLoss.left) * hidden[i]),
    );
    const factor = addOuterProduct(
      addOuterProduct(new Float64Array(count * count), kept),
      hidden,
      hiddenLoss.sd ** 2,
    );
    addScaled(addScaled(factor, smooth, variation ** 2), losses, surfaceLoss ** 2);
    const covariance = addOuterProduct(new Float64Array(size * size), slopes, stretch ** 2);
    for (let i = 0; i < size; i++)
      for (let start = 0; start < size; start += count)
        for (let j = 0, row = (i % count) * count; j < count; j++)
          covariance[i * size + start + j] += values[i] * values[start + j] * factor[row + j];
    for (let start = 0; start < size; start += count) addBlock(covariance, size, start, rough, free ** 2);
    if (stated) addScaled(covariance, stated, factorSd ** 2);
    return { layerDepth, smoothness, covariance };
  };
}
