import { counted, formatNumber } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';
import { type Gallery, ofSkimming, type Chart } from '../figures/chart.js';
import { directionRows } from '../figures/direction-rows.js';
import {
  directionPanels,
  mostDots,
  mostPanels,
  velocityByDirection,
  type PlottedPoint,
} from '../figures/dispersion.js';
import { note, section, type Content } from '../markup.js';
import type { Shown } from './shown.js';

/** With more directions than fit across a page, each has a row instead of a panel. */
const mostAcross = 4;

/** One wave of a survey, with its fit if it has one. `quality` is a sentence on that fit. */
export function dataSections(
  owner: Shown<unknown>,
  points: readonly PlottedPoint[],
  gallery: Gallery,
  quality?: string,
): Content {
  if (points.length === 0) return [];
  const isSkimming = 'to' in points[0];
  const named = (charts: readonly Chart[]) => (isSkimming ? ofSkimming(charts) : charts);
  const suffix = `${isSkimming ? ', skimming wave' : ''}${owner.suffix}`;
  const sizes = [...groupBy(points, ({ direction }) => direction).values()].map(({ length }) => length);
  const outliers = points.filter(({ weight = 1 }) => weight < 1).length;
  const isFitted = quality !== undefined;
  const isInRows = sizes.length > mostAcross;
  if (isInRows) gallery.addFiles(owner, () => named(directionPanels(points)));
  return [
    section(
      `${isFitted ? 'Data and fit' : 'Data'}${suffix}`,
      note(
        `${counted(points.length, 'point')} in ${counted(sizes.length, 'direction')}. `,
        isSkimming && 'Each is an apparent velocity between two distances from the source. ',
        isFitted && `Dots are the data, lines the fit, and residuals their difference. ${quality} `,
        outliers > 0 &&
          `Crosses mark the ${outliers} down-weighted as outliers, at the edge if they lie beyond it. `,
        (sizes.length > mostPanels || sizes.some((size) => size > mostDots)) &&
          `At most ${mostPanels} directions and ${mostDots} points of each are drawn.`,
      ),
      isInRows
        ? gallery.show(owner, named(directionRows(points)))
        : gallery.show(owner, named(directionPanels(points)), sizes.length > 2 ? 'small' : 'large'),
    ),
    sizes.length > 2 &&
      section(
        `Velocity against direction${suffix}`,
        note(
          `Symbols are the data${isFitted ? ' and lines the fit' : ''}, averaged over each band of frequency.`,
        ),
        gallery.show(owner, named([velocityByDirection(points)])),
      ),
  ];
}

export const chiSquareSentence = (reducedChiSquare: number, ofBothWaves = false): string =>
  `Reduced χ² ${ofBothWaves ? 'of both waves together ' : ''}is ${formatNumber(reducedChiSquare)}.`;
