import * as Plot from '@observablehq/plot';
import type { Trend } from '@raystress/core';
import { printable } from '@raystress/core/internal';
import { extent, linspace } from '@raystress/numerics';
import { shorten } from '../markup.js';
import { ink, logTicks, palette, plainTick, thin, type Chart, type LegendEntry } from './chart.js';
import { depthAxis, depthCurves } from './stress.js';

const exposureTick = (value: number) =>
  value >= 1e5 ? value.toExponential(0).replace('+', '') : plainTick(value);

export function retentionChart({
  forecast,
  surveys,
  threshold,
  crossing,
  crossingInterval,
  unit,
  withheld,
}: Trend): Chart {
  const [first, last] = extent(forecast.map(({ exposure }) => exposure));
  const [low, high] = crossingInterval;
  // The axis is logarithmic, so a survey at exposure zero stands at its left end.
  const measured = surveys.map((survey) => ({ ...survey, exposure: Math.max(first, survey.exposure) }));
  const law = withheld ? [] : forecast;
  const marks = [
    Plot.areaY(law, { x: 'exposure', y1: 'low', y2: 'high', fill: palette[0], fillOpacity: 0.22 }),
    Plot.line(law, { x: 'exposure', y: 'retained', stroke: palette[0], strokeWidth: 2 }),
    Plot.ruleY([threshold], { stroke: ink.faint, strokeDasharray: '6 3' }),
    low !== null &&
      Plot.ruleY([threshold], { x1: low, x2: high ?? last, stroke: palette[1], strokeWidth: 4 }),
    crossing !== null && Plot.dot([[crossing, threshold]], { fill: palette[1], r: 5 }),
    Plot.ruleX(measured, { x: 'exposure', y1: 'low', y2: 'high' }),
    Plot.dot(measured, { x: 'exposure', y: 'retained', fill: ink.text, r: 3.2 }),
  ].filter((mark) => mark !== false);
  const legend: (LegendEntry | false)[] = [
    { label: 'surveys', colour: ink.text, kind: 'circle' },
    !withheld && { label: 'forecast', colour: palette[0], kind: 'band' },
    { label: 'threshold', colour: ink.faint, dash: '6 3' },
    low !== null && { label: 'crossing', colour: palette[1] },
  ];
  return {
    name: 'retention',
    title: 'Retention against exposure',
    legend: legend.filter((entry) => entry !== false),
    panels: [
      {
        x: {
          type: 'log',
          domain: [first, last],
          label: `Exposure (${shorten(printable(unit), 30)})`,
          ticks: logTicks(first, last),
          tickFormat: exposureTick,
        },
        y: {
          label: 'Peak compression retained (%)',
          tickFormat: (share: number) => plainTick(100 * share),
          nice: true,
        },
        marks,
      },
    ],
  };
}

export function historyChart({ baseline, surveys, unit }: Trend): Chart {
  const resolved = Math.min(...surveys.map(({ estimate }) => estimate.resolvedDepth?.mean ?? Infinity));
  const bottom = Math.min(extent(surveys[0].estimate.depths)[1], 1.5 * resolved || Infinity);
  const depths = linspace(0, bottom, 150);
  const states = [
    { label: 'baseline', profile: baseline },
    ...thin(surveys, palette.length - 1).map(({ exposure, estimate }) => ({
      label: `${exposure} ${printable(unit)}`,
      profile: estimate,
    })),
  ];
  return depthCurves(
    'profiles',
    'Mean stress at each survey',
    'Stress (MPa)',
    states.map(({ label, profile }) => ({
      label,
      points: depths.map((depth) => [depth, (profile.at(depth).s11 + profile.at(depth).s22) / 2]),
    })),
    depthAxis,
    resolved < bottom ? [resolved, bottom] : undefined,
  );
}
