// A survey of many directions in two charts, the data and the residuals, with a row for each direction.
import * as Plot from '@observablehq/plot';
import { extent } from '@raystress/numerics';
import { ink, palette, plainTick, roundStep, thin, type Chart } from './chart.js';
import {
  byDirection,
  frequencyAxis,
  isOutlier,
  mostDots,
  outlierCrosses,
  residualOf,
  type PlottedPoint,
} from './dispersion.js';
import { curve, dots } from './paths.js';

/** How far a row's points reach to either side of its line, in rows, so that each is nearest its own. */
const reach = 0.47;
/** An outlier beyond this is drawn here. */
const edge = 0.49;

/** The least round step between rows at which values within ± `largest` of their line stay in `reach`. */
const pitchFor = (largest: number) =>
  roundStep(Math.max(largest, 1e-9) / reach, [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]);

export function directionRows(points: readonly PlottedPoint[]): Chart[] {
  const { axis, scale } = frequencyAxis(points);
  const isFitted = points[0].predicted !== undefined;
  const rows = byDirection(points).map(([direction, all]) => {
    const kept = thin(
      all.filter((point) => !isOutlier(point)),
      mostDots,
    );
    const line = isFitted ? thin(all, mostDots) : [];
    const [low, high] = extent([
      ...kept.map(({ velocity }) => velocity),
      ...line.map(({ velocity, predicted = velocity }) => predicted),
    ]);
    return { direction, kept, line, outliers: thin(all.filter(isOutlier), 40), low, high };
  });
  const ticks = [...rows.keys()];

  /** `offset` is a point's distance from the line of its row, m/s. */
  function chart(
    name: string,
    title: string,
    pitch: number,
    offset: (point: PlottedPoint, row: number) => number,
    own: (place: (point: PlottedPoint, row: number) => [number, number]) => Plot.Markish[],
    marginRight: number,
  ): Chart {
    const place = (point: PlottedPoint, row: number): [number, number] => [
      scale * point.frequency,
      row - Math.max(-edge, Math.min(edge, offset(point, row) / pitch)),
    ];
    const placed = (kind: 'kept' | 'outliers', parity: number) =>
      rows.flatMap((row, i) => (i % 2 === parity ? row[kind].map((point) => place(point, i)) : []));
    const size = rows[0].kept.length > 40 ? 1.8 : 3;
    return {
      name,
      title: `${title}, rows ${plainTick(pitch)} m/s apart`,
      panels: [
        {
          height: 46 + Math.max(24, Math.min(56, Math.floor(420 / rows.length))) * rows.length,
          marginRight,
          x: axis,
          y: { domain: [rows.length - 0.4, -0.6], ticks },
          marks: [
            Plot.axisY(ticks, {
              label: 'Direction θ',
              labelAnchor: 'center',
              labelArrow: 'none',
              tickFormat: (row: number) => `${plainTick(Number(rows[row].direction.toFixed(1)))}°`,
            }),
            // Neighbouring rows differ in shade, which parts them where they meet.
            dots(placed('kept', 0), ink.text, size),
            dots(placed('kept', 1), ink.faint, size),
            ...own(place),
            outlierCrosses([...placed('outliers', 0), ...placed('outliers', 1)]),
          ],
        },
      ],
    };
  }

  const pitch = pitchFor(Math.max(1e-3, ...rows.map(({ low, high }) => (high - low) / 2)));
  // A row's velocity is rounded by too little to push a point over the edge.
  const decimals = Math.max(0, Math.ceil(-Math.log10(2 * (edge - reach) * pitch)));
  const centres = rows.map(({ low, high }) => ((low + high) / 2).toFixed(decimals));
  const data = chart(
    'data',
    isFitted ? 'Data and fit' : 'Data',
    pitch,
    ({ velocity }, row) => velocity - Number(centres[row]),
    (place) => [
      curve(
        rows.flatMap(({ line }, i) => [
          ...line.map(({ frequency, direction, predicted = NaN }) =>
            place({ frequency, direction, velocity: predicted }, i),
          ),
          [NaN, NaN],
        ]),
        { stroke: palette[0], strokeWidth: 1.5 },
      ),
      Plot.axisY(ticks, {
        anchor: 'right',
        label: 'Velocity at the tick (m/s)',
        labelAnchor: 'center',
        labelArrow: 'none',
        tickFormat: (row: number) => centres[row],
      }),
    ],
    32 + 7 * centres[0].length,
  );
  if (!isFitted) return [data];
  const largest = extent(rows.flatMap(({ kept }) => kept.map((point) => Math.abs(residualOf(point)))))[1];
  const zeros = () => [Plot.ruleY(ticks, { stroke: palette[0] })];
  return [data, chart('residuals', 'Residuals', pitchFor(largest), residualOf, zeros, 14)];
}
