// Velocity against load.
import * as Plot from '@observablehq/plot';
import {
  inPlaneComponents,
  loadOf,
  toPrincipal,
  type FittedLoadPoint,
  type LoadPoint,
  type LoadTest,
} from '@raystress/core';
import { groupBy, mean } from '@raystress/numerics';
import { ink, palette, plainTick, thin, type Chart } from './chart.js';
import { mostDots } from './dispersion.js';
import { dots } from './paths.js';

type PlottedLoadPoint = LoadPoint & Partial<FittedLoadPoint>;

const mostCharts = 4;

/** The stress over its load: the same for all the points of one way of loading. */
function patternOf({ stress }: LoadPoint): string {
  return inPlaneComponents
    .map((component) => Math.round((100 * stress[component]) / loadOf(stress)) + 0)
    .join();
}

function loadLabel({ stress }: LoadPoint): string {
  const { sigma1, sigma2, zeta } = toPrincipal(stress);
  const isFirst = sigma1 + sigma2 >= 0;
  const direction = Math.round((isFirst ? 270 : 180) - zeta) % 180;
  const ratio = Number((isFirst ? sigma2 / sigma1 : sigma1 / sigma2).toFixed(2));
  return `load along θ = ${direction}°${ratio === 0 ? '' : `, ${plainTick(ratio)} times it across`}`;
}

function loadChart(points: readonly PlottedLoadPoint[], name: string, label: string, speed: string): Chart {
  const isFitted = points[0].predicted !== undefined;
  const series = thin(
    [...groupBy(points, ({ direction }) => direction)].sort(([a], [b]) => a - b),
    palette.length,
  ).map(([direction, members], i) => ({
    label: `θ = ${plainTick(direction)}°`,
    colour: palette[i],
    members,
  }));
  const scatter = (y: (point: PlottedLoadPoint) => number) =>
    series.map(({ members, colour }) =>
      dots(
        thin(members, mostDots).map((point) => [loadOf(point.stress), y(point)]),
        colour,
        members.length > 60 ? 2.4 : 4.5,
      ),
    );
  const fits = series.map(({ members, colour }) => {
    const byLoad = [...groupBy(members, ({ stress }) => loadOf(stress))].sort(([a], [b]) => a - b);
    const line = thin(byLoad, 50).map(([load, alike]) => [
      load,
      mean(alike.map(({ predicted = NaN, unloaded = NaN }) => predicted - unloaded)),
    ]);
    return Plot.line(line, { stroke: colour, strokeWidth: 1.2 });
  });
  const x = { label: 'Load (MPa)', tickFormat: plainTick, inset: 8 };
  const y = { tickFormat: plainTick, nice: true };
  const measured = scatter(({ velocity, unloaded = 0 }) => velocity - unloaded);
  const panels: Plot.PlotOptions[] = isFitted
    ? [
        {
          height: 210,
          marginBottom: 8,
          x: { ...x, axis: null },
          y: { ...y, label: `Change of ${speed} (m/s)` },
          marks: [fits, measured],
        },
        {
          height: 135,
          x,
          y: { ...y, label: 'Residual (m/s)', tickSpacing: 25 },
          marks: [
            Plot.ruleY([0], { stroke: ink.faint }),
            scatter(({ velocity, predicted = NaN }) => velocity - predicted),
          ],
        },
      ]
    : [{ x, y: { ...y, label: `Measured ${speed} (m/s)` }, marginLeft: 62, marks: measured }];
  return {
    name,
    title: `Velocity against ${label}`,
    legend: series.map((entry) => ({ ...entry, kind: 'circle' })),
    panels,
  };
}

/** One chart for each way of loading, or one for all where there are many. Fitted points count from their unloaded velocity. */
function waveCharts(points: readonly PlottedLoadPoint[], isApparent: boolean): Chart[] {
  if (points.length === 0) return [];
  const speed = isApparent ? 'apparent velocity' : 'velocity';
  const unloaded = points.filter(({ stress }) => loadOf(stress) === 0);
  const loaded = points.filter(({ stress }) => loadOf(stress) !== 0);
  const ways = [...groupBy(loaded, patternOf).values()];
  if (ways.length === 0 || ways.length > mostCharts)
    return [loadChart(points, 'load', 'the greater principal stress', speed)];
  return ways.map((members, i) => {
    const directions = new Set(members.map(({ direction }) => direction));
    const shown = [...unloaded.filter(({ direction }) => directions.has(direction)), ...members];
    return loadChart(shown, ways.length > 1 ? `load-${i + 1}` : 'load', loadLabel(members[0]), speed);
  });
}

/** The Rayleigh wave's charts, and then the skimming wave's. */
export function loadCharts({ points, skimming = [], path }: LoadTest): Chart[] {
  const [first, second] = [points, skimming].map((ofWave) => waveCharts(ofWave, path === 'stretches'));
  const titled = (wave: string, chart: Chart) => ({
    ...chart,
    title: `${wave} wave: ${chart.title.replace(/^V/, 'v')}`,
  });
  return [
    ...first.map((chart) => (second.length > 0 ? titled('Rayleigh', chart) : chart)),
    ...second.map((chart) => ({ ...titled('Skimming', chart), name: `skimming-${chart.name}` })),
  ];
}
