// From a time for each sample to a start and an interval.
import { formatNumber } from '@raystress/core/internal';

/** µs. */
export interface Timing {
  readonly start: number;
  readonly interval: number;
  /** How far `start` may be off, where it was rebuilt from rounded times. */
  readonly doubt?: number;
}

/** The factors to µs from s, ms, µs and ns. */
export const timeScales = [1e6, 1e3, 1, 1e-3];

/** The least-squares line through the times, and whether they keep to it. A gap or a jump does not. */
function lineThrough(times: ArrayLike<number>) {
  const count = times.length;
  const middle = (count - 1) / 2;
  let [total, moment] = [0, 0];
  for (let i = 0; i < count; i++) total = total + times[i] - times[0];
  const centre = total / count + times[0];
  for (let i = 0; i < count; i++) moment += (times[i] - centre) * (i - middle);
  const interval = moment / ((count * (count * count - 1)) / 12);
  let [worst, worstStep, scatter] = [Math.min(1, count - 1), 0, 0];
  for (let i = 0; i < count; i++) {
    const step = i === 0 ? 0 : Math.abs(times[i] - times[i - 1] - interval);
    if (step > worstStep) [worst, worstStep] = [i, step];
    scatter = Math.max(scatter, Math.abs(times[i] - centre - (i - middle) * interval));
  }
  const isEven = interval > 0 && worstStep < 0.75 * interval && scatter < 0.45 * interval;
  return { start: centre - middle * interval, interval, isEven, isExact: scatter < 1e-6 * interval, worst };
}

/** What a file or the parameters say of a record besides its times. */
export interface Stated {
  /** µs, best first. */
  readonly intervals: readonly number[];
  readonly start?: number;
  /** The times as they were written, and the factor from them to µs. */
  readonly written: () => readonly string[];
  readonly scale: number;
}

/** Half of each time's last written place, whether all have the same decimals or the same significant digits. */
function roundingOf(times: ArrayLike<number>, { written, scale }: Stated): (i: number) => number {
  let [finest, digits] = [Infinity, 1];
  for (const cell of written()) {
    const [, whole = '', fraction = '', exponent = 0] =
      /(\d*)[.,]?(\d*)(?:[eE]([-+]?\d+))?$/.exec(cell) ?? [];
    finest = Math.min(finest, Number(exponent) - fraction.length);
    digits = Math.max(digits, (whole + fraction).replace(/^0+/, '').length);
  }
  return (i) =>
    0.5 *
    scale *
    10 ** Math.max(finest, Math.floor(Math.log10(Math.abs(times[i] / scale)) + 1e-12) - digits + 1);
}

/** The starts with which every time is the rounding of start + i·interval; nothing if there is none. */
function fromRounded(
  times: ArrayLike<number>,
  interval: number,
  rounding: (i: number) => number,
  stated?: number,
) {
  const bounds = (sign: number) => Array.from(times, (time, i) => time - i * interval + sign * rounding(i));
  const [lows, highs] = [bounds(-1), bounds(1)];
  const [low, high] = [lows.reduce((a, b) => Math.max(a, b)), highs.reduce((a, b) => Math.min(a, b))];
  const slack = 1e-4 * interval;
  if (!(low <= high + slack)) return undefined;
  if (high - low < slack) {
    // Halves that round either way leave no room, and nor does a lost row. But that puts one kind wholly before the other.
    const [isLow, isHigh] = [(bound: number) => bound > low - slack, (bound: number) => bound < high + slack];
    if (
      lows.findIndex(isLow) > highs.findLastIndex(isHigh) ||
      highs.findIndex(isHigh) > lows.findLastIndex(isLow)
    )
      return undefined;
  }
  return stated !== undefined && stated >= low - slack && stated <= high + slack
    ? { start: stated, interval }
    : { start: (low + high) / 2, interval, doubt: Math.max(0, high - low) / 2 };
}

/** Times that are rounded too coarsely to show their interval take a stated one, if they all agree with it. */
export function evenTiming(
  times: ArrayLike<number>,
  fail: (problem: (unit: string) => string, at: number) => never,
  stated?: Stated,
): Timing {
  const { start, interval, isEven, isExact, worst } = lineThrough(times);
  // Rounding can also hide a slow drift, and leave times that look perfect.
  const rivals = stated?.intervals.filter(
    (other) => !isEven || (isExact && Math.abs(other / interval - 1) > 1e-5),
  );
  if (stated && rivals?.length) {
    const rounding = roundingOf(times, stated);
    for (const rival of rivals) {
      const timing = fromRounded(times, rival, rounding, stated.start);
      if (timing) return timing;
    }
  }
  if (isEven) return { start, interval };
  const step = formatNumber(times[worst] - (times[worst - 1] ?? times[0]));
  return fail(
    (unit) => `steps by ${step}${unit} here and ${formatNumber(interval)}${unit} on average`,
    worst,
  );
}

export function requireRate(
  { interval }: Timing,
  sampleRate: number | undefined,
  fail: (message: string) => never,
): void {
  if (sampleRate && Math.abs(sampleRate * interval - 1) > 1e-4)
    fail(
      `the times give ${formatNumber(1 / interval, 6)} MHz, but sampleRate is ${sampleRate}. Remove sampleRate, or check the time's unit.`,
    );
}
