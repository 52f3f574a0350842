// Velocity against frequency and direction.
import * as Plot from '@observablehq/plot';
import type { DispersionPoint, SurfaceFit } from '@raystress/core';
import { extent, groupBy, mean, quantile } from '@raystress/numerics';
import { ink, palette, plainTick, thin, type Chart } from './chart.js';
import { curve, dots } from './paths.js';

/** A point as measured, and as fitted if it was. */
export type PlottedPoint = DispersionPoint & { readonly predicted?: number; readonly weight?: number };

export const mostPanels = 25;
export const mostDots = 400;

export function directionAxis(rows: readonly { direction: number }[]): Plot.ScaleOptions {
  const [low, high] = extent(rows.map(({ direction }) => direction));
  const interval = [1, 5, 15, 30, 45, 90].find((step) => high - low <= 8 * step) ?? 180;
  const ticks = Array.from({ length: 9 }, (_, i) => interval * (Math.ceil(low / interval) + i)).filter(
    (tick) => tick <= high,
  );
  return { label: 'Direction θ (degrees)', ticks, tickFormat: plainTick, inset: 6 };
}

export const isOutlier = ({ weight = 1 }: PlottedPoint): boolean => weight < 1;
export const residualOf = ({ velocity, predicted = velocity }: PlottedPoint): number => velocity - predicted;

export const outlierCrosses = (places: readonly (readonly [number, number])[]): Plot.Markish =>
  places.length > 0 ? Plot.dot(places, { symbol: 'times', stroke: palette[1], r: 4 }) : null;

/** The directions to draw, in order, each with its points by frequency. */
export function byDirection(points: readonly PlottedPoint[]): [number, PlottedPoint[]][] {
  const groups = [...groupBy(points, ({ direction }) => direction)].sort(([a], [b]) => a - b);
  return thin(groups, mostPanels).map(([direction, along]) => [
    direction,
    along.toSorted((a, b) => a.frequency - b.frequency),
  ]);
}

/** A smooth curve through a few directions would invent a shape between them. */
const curveThrough = (rows: readonly unknown[]) => (rows.length > 8 ? 'catmull-rom' : 'linear');

function padded([low, high]: readonly number[]): number[] {
  const margin = 0.05 * (high - low) || Math.max(1e-3, 1e-4 * Math.abs(high));
  return [low - margin, high + margin];
}

/** Seismic surveys are in Hz, which would be unreadable in MHz. */
export function frequencyUnit(highest: number): { name: string; scale: number } {
  return highest >= 1
    ? { name: 'MHz', scale: 1 }
    : highest >= 1e-3
      ? { name: 'kHz', scale: 1e3 }
      : { name: 'Hz', scale: 1e6 };
}

/** `scale` turns MHz into the axis's unit. */
export function frequencyAxis(points: readonly PlottedPoint[]): { axis: Plot.ScaleOptions; scale: number } {
  const [lowest, highest] = extent(points.map(({ frequency }) => frequency));
  const { name, scale } = frequencyUnit(highest);
  const domain = padded([lowest * scale, highest * scale]);
  return { axis: { domain, label: `Frequency (${name})`, tickFormat: plainTick, tickSpacing: 45 }, scale };
}

/** One chart for each direction, all on the same axes. An outlier beyond them is drawn at the edge. */
export function directionPanels(points: readonly PlottedPoint[]): Chart[] {
  const kept = points.filter((point) => !isOutlier(point));
  const { axis: x, scale } = frequencyAxis(points);
  const velocities = padded(
    extent(kept.flatMap(({ velocity, predicted = velocity }) => [velocity, predicted])),
  );
  const reach = Number(
    (1.1 * extent(kept.map((point) => Math.abs(residualOf(point))))[1] || 1e-3).toPrecision(2),
  );
  const tick = Number((0.65 * reach).toPrecision(1));
  const isFitted = points[0].predicted !== undefined;
  const groups = byDirection(points);
  const isSmall = groups.length > 2;

  return groups.map(([direction, sorted]) => {
    const pairs = (some: readonly PlottedPoint[], y: (point: PlottedPoint) => number) =>
      thin(some, mostDots).map((point) => [point.frequency * scale, y(point)] as const);
    const scatter = (y: (point: PlottedPoint) => number) => {
      const outliers = thin(sorted.filter(isOutlier), 40);
      return [
        dots(
          pairs(
            sorted.filter((point) => !isOutlier(point)),
            y,
          ),
          isFitted ? ink.faint : palette[0],
          sorted.length > 40 ? 2.4 : 4,
        ),
        outlierCrosses(pairs(outliers, y)),
      ];
    };
    const margins = { marginLeft: 58, marginRight: 6 };
    const data: Plot.PlotOptions = {
      ...margins,
      height: (isSmall ? 118 : 190) + (isFitted ? 0 : 34),
      marginBottom: isFitted ? 6 : 38,
      x: isFitted ? { ...x, axis: null } : x,
      y: { domain: velocities, clamp: true, label: 'Velocity (m/s)', tickFormat: plainTick, tickSpacing: 30 },
      marks: [
        scatter(({ velocity }) => velocity),
        isFitted
          ? curve(
              pairs(sorted, ({ predicted = NaN }) => predicted),
              { stroke: palette[0], strokeWidth: 2 },
            )
          : null,
      ],
    };
    const residuals: Plot.PlotOptions = {
      ...margins,
      height: 124,
      x,
      y: {
        domain: [-reach, reach],
        clamp: true,
        label: 'Residual (m/s)',
        ticks: [-tick, 0, tick],
        tickFormat: (value: number) =>
          value !== 0 && tick < 0.001 ? value.toExponential(0).replaceAll('-', '−') : plainTick(value),
      },
      marks: [scatter(residualOf), Plot.ruleY([0], { stroke: palette[0] })],
    };
    return {
      name: `data-${String(direction).replace('.', '_').replace('+', '')}deg`,
      title: `θ = ${plainTick(direction)}°`,
      width: isSmall ? 215 : undefined,
      panels: isFitted ? [data, residuals] : [data],
    };
  });
}

/** Means over three bands of frequency, which bring the anisotropy out of the noise. */
export function velocityByDirection(points: readonly PlottedPoint[]): Chart {
  const kept = points.filter((point) => !isOutlier(point));
  const cuts = quantile(
    kept.map(({ frequency }) => frequency),
    [0.12, 0.4],
  );
  const bands = [...groupBy(kept, ({ frequency }) => cuts.filter((cut) => frequency > cut).length)].sort(
    ([a], [b]) => a - b,
  );
  const symbols = ['circle', 'square', 'triangle'] as const;
  const unit = frequencyUnit(extent(kept.map(({ frequency }) => frequency))[1]);
  const series = bands.map(([, members], i) => ({
    label: `${[...new Set(extent(members.map(({ frequency }) => frequency * unit.scale)))].map((end) => Number(end.toPrecision(3))).join('–')} ${unit.name}`,
    colour: palette[i],
    kind: symbols[i],
    rows: thin(
      [...groupBy(members, ({ direction }) => direction)].sort(([a], [b]) => a - b),
      100,
    ).map(([direction, along]) => ({
      direction,
      measured: mean(along.map(({ velocity }) => velocity)),
      predicted: mean(along.map(({ predicted = NaN }) => predicted)),
    })),
  }));
  const marks = series.flatMap(({ rows, colour, kind }) => [
    Plot.line(rows, { x: 'direction', y: 'predicted', stroke: colour, curve: curveThrough(rows) }),
    Plot.dot(rows, { x: 'direction', y: 'measured', fill: colour, symbol: kind, r: 3.2 }),
  ]);
  return {
    name: 'direction',
    title: 'Velocity against direction',
    legend: series,
    panels: [
      {
        x: directionAxis(kept),
        y: { label: 'Mean velocity (m/s)', tickFormat: plainTick, nice: true },
        marginLeft: 62,
        marks,
      },
    ],
  };
}

export function surfaceFitChart({ against, directions }: SurfaceFit): Chart {
  const rows = directions
    .toSorted((a, b) => a.direction - b.direction)
    .map(({ direction, measured, fitted, sd = 0 }) => ({
      direction,
      measured,
      fitted,
      low: measured - sd,
      high: measured + sd,
    }));
  const marks = [
    Plot.ruleY([0], { stroke: ink.faint }),
    Plot.line(rows, {
      x: 'direction',
      y: 'fitted',
      stroke: palette[0],
      strokeWidth: 2,
      curve: curveThrough(rows),
    }),
    Plot.ruleX(rows, { x: 'direction', y1: 'low', y2: 'high' }),
    Plot.dot(rows, { x: 'direction', y: 'measured', fill: ink.text }),
  ];
  return {
    name: 'delta-v0',
    title: `Δv0 against the ${against === 'baseline' ? 'baseline' : 'stress-free material'}`,
    legend: [
      { label: 'from the data, ± 1 sd', colour: ink.text, kind: 'circle' },
      { label: 'fitted surface stress', colour: palette[0] },
    ],
    panels: [{ x: directionAxis(rows), y: { label: 'Δv0 (m/s)', tickFormat: plainTick, nice: true }, marks }],
  };
}
