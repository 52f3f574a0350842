// What the stress and each effect were found to add to the velocities.
import * as Plot from '@observablehq/plot';
import { bandFactor, type FittedSignal } from '@raystress/core';
import { printable } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { dashes, ink, logTicks, palette, plainTick, thin, type Chart, ofSkimming } from './chart.js';
import { directionAxis, frequencyUnit } from './dispersion.js';

export function signalCharts(all: readonly FittedSignal[]): Chart[] {
  const skimming = all.flatMap(({ name, skimming: curves }) => (curves ? [{ name, ...curves }] : []));
  return [...waveCharts(all), ...ofSkimming(waveCharts(skimming))];
}

function waveCharts(all: readonly FittedSignal[]): Chart[] {
  if (!all.at(0)?.byFrequency.length) return [];
  const signals = all.slice(0, palette.length).map((signal, i) => ({
    ...signal,
    label: printable(signal.name),
    colour: palette[i],
    dash: dashes[i % dashes.length],
    kind: 'band' as const,
  }));
  const chart = (
    name: string,
    title: string,
    key: 'byFrequency' | 'byDirection',
    x: Plot.ScaleOptions,
    scale = 1,
  ): Chart => ({
    name,
    title,
    legend: signals,
    panels: [
      {
        x,
        y: { label: 'Change of velocity (m/s)', tickFormat: plainTick, nice: true },
        marks: [
          Plot.ruleY([0], { stroke: ink.faint }),
          ...signals.flatMap(({ [key]: curve, colour, dash }) => {
            const rows = thin(curve, 90).map(({ at, value, sd }) => ({
              x: scale * at,
              value,
              low: value - bandFactor * sd,
              high: value + bandFactor * sd,
            }));
            return [
              Plot.areaY(rows, { x: 'x', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.13 }),
              Plot.line(rows, { x: 'x', y: 'value', stroke: colour, strokeWidth: 2, strokeDasharray: dash }),
            ];
          }),
        ],
      },
    ],
  });
  const [{ byFrequency, byDirection }] = all;
  const [lowest, highest] = extent(byFrequency.map(({ at }) => at));
  const { name, scale } = frequencyUnit(highest);
  const frequencyAxis = {
    type: 'log',
    label: `Frequency (${name})`,
    tickFormat: plainTick,
    ticks: logTicks(scale * lowest, scale * highest),
  } as const;
  return [
    chart('signals-frequency', 'Averaged over directions', 'byFrequency', frequencyAxis, scale),
    chart(
      'signals-direction',
      'Averaged over frequencies',
      'byDirection',
      directionAxis(byDirection.map(({ at }) => ({ direction: at }))),
    ),
  ];
}
