import * as Plot from '@observablehq/plot';
import type { Json, StudyGroup, StudySummary } from '@raystress/core';
import { printable } from '@raystress/core/internal';
import { distinct, extent, groupBy } from '@raystress/numerics';
import { ownName, quantityTitle, unitOf, withUnit } from '../labels.js';
import { shorten } from '../markup.js';
import { logTicks, palette, plainTick, thin, type Chart } from './chart.js';

export const settingText = (value: Json): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

/** The variables to name a group by: those that vary, and of them the plain ones if they are enough. */
export function tellingVariables({ variables, groups }: StudySummary): number[] {
  const kinds = (columns: readonly number[]) =>
    new Set(groups.map(({ settings }) => JSON.stringify(columns.map((i) => settings[i])))).size;
  const varying = [...variables.keys()].filter((i) => kinds([i]) > 1);
  const bulkiestFirst = varying.toSorted(
    (a, b) =>
      Number(typeof groups[0].settings[b] === 'object') - Number(typeof groups[0].settings[a] === 'object') ||
      b - a,
  );
  return bulkiestFirst.reduce(
    (kept, i) =>
      kinds(kept.filter((other) => other !== i)) === kinds(varying)
        ? kept.filter((other) => other !== i)
        : kept,
    varying,
  );
}

function labelOf(summary: StudySummary, { settings }: StudyGroup, columns: readonly number[]): string {
  const parts = columns.map((i) => {
    const [name, value] = [summary.variables[i], settings[i]];
    if (typeof value === 'string') return value;
    return [ownName(summary, name), settingText(value), unitOf(summary, name)].filter(Boolean).join(' ');
  });
  return printable(parts.join(', '));
}

/** A word's share of the cases has a mean and no spread worth drawing. */
function rowOf({ spreads }: StudyGroup, quantity: string) {
  const spread = spreads[quantity];
  return quantity.includes('=')
    ? { median: spread.mean, q05: null, q25: null, q75: null, q95: null }
    : spread;
}

function scaleFor(values: readonly (number | null)[]): Plot.ScaleOptions {
  const [low, high] = extent(values.filter((value) => value !== null));
  // On an axis of no length, a bar of no length would be drawn across the whole figure.
  const margin = Math.abs(low) / 10 || 1;
  if (low === high) return { tickFormat: plainTick, domain: [low - margin, high + margin], ticks: [low] };
  if (!(low > 0 && high > 15 * low)) return { tickFormat: plainTick, inset: 8 };
  return { type: 'log', ticks: logTicks(low, high), tickFormat: plainTick, inset: 8 };
}

/** One collected value over the groups: against a numeric variable if there is one, otherwise group by group. */
export function studyChart(summary: StudySummary, quantity: string, index: number): Chart {
  const columns = tellingVariables(summary);
  const valuesOf = (i: number) => distinct(summary.groups.map(({ settings }) => Number(settings[i])));
  const [across] = columns
    .filter((i) => summary.groups.every(({ settings }) => typeof settings[i] === 'number'))
    .sort((a, b) => valuesOf(b).length - valuesOf(a).length) as (number | undefined)[];
  const label = quantity.includes('=')
    ? 'Share of cases'
    : withUnit(summary, quantity, 34, summary.labels?.[quantity]?.label);
  const valueScale = {
    ...scaleFor(
      summary.groups
        .map((group) => rowOf(group, quantity))
        .flatMap(({ q05, median, q95 }) => [q05, median, q95]),
    ),
    label,
    ...(quantity.includes('=') ? { type: 'linear' as const, domain: [0, 1], ticks: 5 } : {}),
  };
  const heading = { name: String(index), title: quantityTitle(summary, quantity) };

  if (across === undefined) {
    const rows = summary.groups.slice(0, 40).map((group, y) => ({
      y,
      text: shorten(labelOf(summary, group, columns) || 'all cases', 30),
      ...rowOf(group, quantity),
    }));
    const marks = [
      Plot.ruleY(rows, { y: 'y', x1: 'q05', x2: 'q95', stroke: palette[0] }),
      Plot.ruleY(rows, {
        y: 'y',
        x1: 'q25',
        x2: 'q75',
        stroke: palette[0],
        strokeWidth: 5,
        strokeOpacity: 0.5,
      }),
      Plot.dot(rows, { y: 'y', x: 'median', fill: palette[0], r: 4 }),
    ];
    const marginLeft = 16 + 7 * Math.max(...rows.map(({ text }) => text.length));
    const y = {
      type: 'point',
      label: null,
      grid: false,
      tickFormat: (row: number) => rows[row].text,
    } as const;
    return {
      ...heading,
      panels: [{ height: 50 + 24 * rows.length, marginLeft, x: { ...valueScale, grid: true }, y, marks }],
    };
  }
  const others = columns.filter((i) => i !== across);
  const series = [...groupBy(summary.groups, (group) => labelOf(summary, group, others))].slice(
    0,
    palette.length,
  );
  const marks = series.flatMap(([, groups], i) => {
    const rows = thin(
      groups
        .map((group) => ({ x: Number(group.settings[across]), ...rowOf(group, quantity) }))
        .sort((a, b) => a.x - b.x),
      60,
    );
    const [stroke, dx] = [palette[i], 3 * (i - (series.length - 1) / 2)];
    return [
      Plot.ruleX(rows, { x: 'x', y1: 'q05', y2: 'q95', stroke, dx }),
      Plot.ruleX(rows, { x: 'x', y1: 'q25', y2: 'q75', stroke, dx, strokeWidth: 5, strokeOpacity: 0.5 }),
      Plot.line(rows, { x: 'x', y: 'median', stroke, dx }),
      Plot.dot(rows, { x: 'x', y: 'median', fill: stroke, dx, r: 3.5 }),
    ];
  });
  const x = {
    ...scaleFor(valuesOf(across)),
    label: withUnit(summary, summary.variables[across], 50),
    inset: 14,
    ...(valuesOf(across).length <= 7 ? { ticks: valuesOf(across) } : {}),
  };
  const legend = others.length > 0 ? series.map(([text], i) => ({ label: text, colour: palette[i] })) : [];
  return { ...heading, legend, panels: [{ x, y: valueScale, marginLeft: 62, marks }] };
}
