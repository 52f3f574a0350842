// Where the spots lie, and where each stands. Drawn by hand, because each mark is a link with a name.
import type { StudyCase, StudySummary } from '@raystress/core';
import { distinct, extent } from '@raystress/numerics';
import { unitOf, withUnit } from '../labels.js';
import { markup, shorten, type Markup } from '../markup.js';
import { byStanding, type Standing } from '../standing.js';
import { ink, plainTick, roundStep } from './chart.js';
import { standingMark } from './standing-marks.js';

export interface Spot {
  readonly one: StudyCase;
  readonly standing: Standing;
  readonly x: number;
  readonly y: number;
}

const [width, tallest] = [420, 300];
const margin = { left: 56, right: 14, top: 18, bottom: 40 };
const inset = 20;
const mostLabelled = 30;

/** The cases that have a position, the gravest first. A table with x or y alone gives a line. */
export function spotsOf(summary: StudySummary): Spot[] {
  const { x, y } = summary.table ?? {};
  if (x === undefined && y === undefined) return [];
  return byStanding(summary).flatMap(({ standing, cases }) =>
    cases.flatMap((one) => {
      const [across, up] = [one.settings[x ?? y ?? ''], x && y ? one.settings[y] : 0];
      return typeof across === 'number' && typeof up === 'number'
        ? [{ one, standing, x: across, y: up }]
        : [];
    }),
  );
}

/** Of the cases at one position, only the gravest, so that a pass never covers a fail. */
function gravest(spots: readonly Spot[]): Spot[] {
  return [...new Map(spots.toReversed().map((spot) => [`${spot.x} ${spot.y}`, spot])).values()];
}

function axis(values: readonly number[], from: number, to: number, perUnit: number) {
  const [low, high] = extent(values);
  const place = (value: number) =>
    (from + to) / 2 + Math.sign(to - from) * perUnit * (value - (low + high) / 2);
  // Ticks are 45 pixels apart at least.
  const step = roundStep(45 / perUnit, [1, 2, 5]);
  const first = Math.ceil(low / step - 1e-9);
  const round = Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
  return { place, ticks: round.length > 1 ? round : distinct([low, high]) };
}

export function spotMap(
  summary: StudySummary,
  all: readonly Spot[],
  linkTo: (one: StudyCase) => string,
): Markup {
  const { x: xName = summary.table?.y ?? '', y: yName } = summary.table ?? {};
  const hasY = yName !== undefined && yName !== xName;
  const spots = gravest(all);
  const [xs, ys] = [spots.map(({ x }) => x), spots.map(({ y }) => y)];
  const span = (values: number[]) => extent(values)[1] - extent(values)[0];
  const room = width - margin.left - margin.right - 2 * inset;
  let [xScale, yScale] = [room / (span(xs) || 1), (tallest - 2 * inset) / (span(ys) || 1)];
  // True to shape, unless the units differ or the marks would then crowd into a sliver.
  const isTrue =
    hasY &&
    span(xs) * span(ys) > 0 &&
    unitOf(summary, xName) === unitOf(summary, yName) &&
    Math.max(xScale / yScale, yScale / xScale) < 5;
  if (isTrue) xScale = yScale = Math.min(xScale, yScale);
  const [right, bottom] = [width - margin.right, margin.top + 2 * inset + Math.round(yScale * span(ys))];
  const [x, y] = [axis(xs, margin.left, right, xScale), axis(ys, bottom, margin.top, yScale)];
  const at = (value: number) => value.toFixed(1);
  const size = Math.max(0.45, Math.min(1.2, Math.sqrt((room * (bottom - margin.top)) / spots.length) / 20));
  const marks = spots
    .toSorted((a, b) => Number(a.standing !== 'pass') - Number(b.standing !== 'pass'))
    .map(({ one, standing, ...position }) => {
      const label =
        spots.length <= mostLabelled && markup`<text y="-10" font-size="10">${shorten(one.name, 9)}</text>`;
      return markup`<a href="${linkTo(one)}"><title>${one.name}: ${standing}</title><g transform="translate(${at(x.place(position.x))},${at(y.place(position.y))})"><g transform="scale(${size.toFixed(2)})"><circle r="7" fill="transparent"/>${standingMark(standing)}</g>${label}</g></a>`;
    });
  const xTicks = x.ticks.map(
    (tick) =>
      markup`<path d="M${at(x.place(tick))} ${margin.top}V${bottom}" stroke="${ink.shade}"/><text x="${at(x.place(tick))}" y="${bottom + 15}">${plainTick(tick)}</text>`,
  );
  const yTicks = y.ticks.map(
    (tick) =>
      markup`<path d="M${margin.left} ${at(y.place(tick))}H${right}" stroke="${ink.shade}"/><text x="${margin.left - 5}" y="${at(y.place(tick))}" dy="0.33em" text-anchor="end">${plainTick(tick)}</text>`,
  );
  const yAxis =
    hasY &&
    markup`${yTicks}<text transform="translate(12,${(margin.top + bottom) / 2})rotate(-90)">${withUnit(summary, yName, Math.max(14, (bottom - margin.top) / 6))}</text>`;
  const remark = [
    summary.synthetic && 'synthetic',
    hasY && !isTrue && span(xs) * span(ys) > 0 && 'axes not to one scale',
  ]
    .filter(Boolean)
    .join('; ');
  return markup`<figure class="map"><svg viewBox="0 0 ${width} ${bottom + margin.bottom}" role="group" aria-label="Map of the verdicts" font-size="12" text-anchor="middle" fill="${ink.text}"><text x="${right}" y="12" text-anchor="end" font-size="10" fill="${ink.faint}">${remark}</text>${xTicks}${yAxis}<rect x="${margin.left}" y="${margin.top}" width="${right - margin.left}" height="${bottom - margin.top}" fill="none" stroke="${ink.faint}"/><text x="${(margin.left + right) / 2}" y="${bottom + 33}">${withUnit(summary, xName, 50)}</text>${marks}</svg></figure>`;
}
