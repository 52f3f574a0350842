import * as Plot from '@observablehq/plot';
import type { PoleFigure } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { extent, linspace } from '@raystress/numerics';
import { ink, type Chart } from './chart.js';

/** Multiples of a random texture's density. They are the same in every figure, so that a weak texture looks weak. */
const levels = [0.7, 1.4, 2, 4, 8];
const shades = ['#f7fbff', '#d6e6f4', '#a3cbe4', '#5da4d0', '#2171b5', '#08306b'];
const [width, margin] = [420, 22];
const across = 280;

export function poleFigureChart({ family, size, density }: PoleFigure): Chart {
  const rim = linspace(0, 2 * Math.PI, 145).map((angle) => ({ x: Math.cos(angle), y: Math.sin(angle) }));
  const toSquare = (coordinate: 'x' | 'y') => (point: { x: number; y: number }) =>
    (1.02 * point[coordinate]) / Math.max(Math.abs(point.x), Math.abs(point.y));
  const cross = { stroke: ink.faint, strokeDasharray: '3 3' };
  const axis = { domain: [-1, 1], axis: null, grid: false };
  const marks = [
    Plot.contour([...density], {
      width: size,
      height: size,
      x1: -1,
      y1: -1,
      x2: 1,
      y2: 1,
      thresholds: [-1, ...levels],
      fill: Plot.identity,
    }),
    // The contours fill a square, whose corners this covers.
    Plot.area(rim, { x1: 'x', y1: 'y', x2: toSquare('x'), y2: toSquare('y'), fill: '#fff', stroke: '#fff' }),
    Plot.line(rim, { x: 'x', y: 'y', stroke: ink.text, strokeWidth: 1 }),
    Plot.ruleX([0], cross),
    Plot.ruleY([0], cross),
    Plot.text([[1, 0]], { text: () => 'axis 1', textAnchor: 'start', dx: 6 }),
    Plot.text([[0, 1]], { text: () => 'axis 2', dy: -11 }),
  ];
  const labels = [
    `under ${levels[0]}`,
    ...levels.map((level, i) => (i + 1 < levels.length ? `${level}–${levels[i + 1]}` : `over ${level}`)),
  ];
  const side = (width - across) / 2;
  return {
    name: `poles-${family}`,
    title: `{${family}} poles, up to ${formatNumber(extent(density)[1], 2)} times random`,
    legend: labels.map((label, i) => ({ label, colour: shades[i], kind: 'shade' })),
    width,
    panels: [
      {
        height: across + margin + 6,
        marginTop: margin,
        marginBottom: 6,
        marginLeft: side,
        marginRight: side,
        x: axis,
        y: axis,
        color: { type: 'threshold', domain: levels, range: shades },
        marks,
      },
    ],
  };
}
