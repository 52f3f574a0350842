import * as Plot from '@observablehq/plot';
import type { ErrorBudget } from '@raystress/core';
import { formatNumber, printable, sourceName } from '@raystress/core/internal';
import { shorten } from '../markup.js';
import { ink, palette, plainTick, type Chart } from './chart.js';

export function budgetChart({ sd, shares }: ErrorBudget): Chart {
  const rows = Object.entries(shares)
    .slice(0, 12)
    .map(([name, share], y) => ({
      y,
      label: shorten(printable(sourceName(name)), 18),
      percent: 100 * share,
    }));
  return {
    name: 'budget',
    title: `Error budget of the retained share (sd ${formatNumber(100 * sd, 2)} %)`,
    panels: [
      {
        height: 46 + Math.min(34, 300 / rows.length) * rows.length,
        marginLeft: 118,
        marginRight: 34,
        x: { label: 'Share of the variance (%)', tickFormat: plainTick, grid: true, nice: true },
        y: { type: 'band', label: null, grid: false, tickSize: 0, tickFormat: (y: number) => rows[y].label },
        marks: [
          Plot.barX(rows, { y: 'y', x: 'percent', fill: palette[0] }),
          Plot.text(rows, {
            y: 'y',
            x: 'percent',
            text: ({ percent }: { percent: number }) => percent.toFixed(0),
            dx: 4,
            textAnchor: 'start',
            fill: ink.text,
          }),
        ],
      },
    ],
  };
}
