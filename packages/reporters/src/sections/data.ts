import { formatNumber } from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import type { Gallery } from '../figures/chart.js';
import {
  directionPanels,
  mostDots,
  mostPanels,
  velocityByDirection,
  type PlottedPoint,
} from '../figures/dispersion.js';
import { note, section, type Content } from '../markup.js';
import type { Shown } from './shown.js';

/** A survey, with its fit if it has one. `quality` is a sentence on that fit. */
export function dataSections(
  owner: Shown<unknown>,
  points: readonly PlottedPoint[],
  gallery: Gallery,
  quality?: string,
): Content {
  const sizes = [...groupBy(points, ({ direction }) => direction).values()].map(({ length }) => length);
  const outliers = points.filter(({ weight = 1 }) => weight < 1).length;
  const isFitted = quality !== undefined;
  return [
    section(
      `${isFitted ? 'Data and fit' : 'Data'}${owner.suffix}`,
      note(
        `${points.length} points in ${sizes.length} ${sizes.length === 1 ? 'direction' : 'directions'}. `,
        isFitted && `Dots are the data, lines the fit, and residuals their difference. ${quality} `,
        outliers > 0 &&
          `Crosses mark the ${outliers} down-weighted as outliers, at the edge if they lie beyond it. `,
        (sizes.length > mostPanels || sizes.some((size) => size > mostDots)) &&
          `At most ${mostPanels} directions and ${mostDots} points of each are drawn.`,
      ),
      gallery.show(owner, directionPanels(points), sizes.length > 2 ? 'small' : 'large'),
    ),
    sizes.length > 2 &&
      section(
        `Velocity against direction${owner.suffix}`,
        note(
          `Symbols are the data${isFitted ? ' and lines the fit' : ''}, averaged over each band of frequency.`,
        ),
        gallery.show(owner, [velocityByDirection(points)]),
      ),
  ];
}

export const chiSquareSentence = (reducedChiSquare: number): string =>
  `Reduced χ² is ${formatNumber(reducedChiSquare)}.`;
