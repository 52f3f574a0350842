// When each sample was taken: from its instrument, from other variables or a header's settings, or from the parameters.
import type { Warn } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { evenTiming, requireRate, timeScales, type Timing } from '../time-stamps.js';
import { countOf, ofTrace, type NamedArray } from './container.js';
import type { Sampler } from './numeric.js';
import { inOrder, type TraceLayout } from './trace-sets.js';
import { describeShape, longAxes, valuesOf, type Role, type Variables } from './variables.js';

export interface TimeOptions {
  /** MHz. */
  readonly sampleRate?: number;
  readonly units?: { readonly time?: string; readonly sampleRate?: string };
}

/** By the number of a trace within its array. */
export type TimingOf = (trace: number) => Timing;

/** A start later than this many µs is a time of day, not a delay after the trigger. */
const latestStart = 1e7;

/** Where an array's traces lie among all that the file holds. */
export interface Place {
  readonly first: number;
  readonly total: number;
}

/** Whether `written` is `exact`, rounded to three digits or more. */
const isRounding = (written: number, exact: number) =>
  Number(exact.toPrecision(Math.max(3, written.toExponential().replace(/e.*|\D/g, '').length))) === written;

export class TimeBase {
  /** The variables that were used, for the record. */
  readonly used: Partial<Record<Role, string>> = {};
  readonly taken = new Set<NamedArray>();
  private readonly stamped = new Map<NamedArray, Timing | undefined>();

  constructor(
    private readonly variables: Variables,
    private readonly options: TimeOptions,
    private readonly warn: Warn,
  ) {}

  /** `leading` are the times in the array's own first row or column. */
  async of(array: NamedArray, layout: TraceLayout, leading?: Float64Array, place?: Place): Promise<TimingOf> {
    const stamped = leading && this.fromStamps({ ...array, unit: undefined }, leading);
    const own = stamped ? () => stamped : await this.ownTimes(array, layout);
    const { given } = this.variables;
    const stated = array.timing;
    if (stated?.startsAnew && layout.count === 1)
      this.variables.fail(
        `the start of ${array.name} changes between its pieces, so they are no one record. Give a position for each piece.`,
      );
    const statedInterval = (given.sampleRate ?? given.interval) === undefined ? stated?.interval : undefined;
    const interval = own ? NaN : (statedInterval ?? (await this.interval(array)));
    // No interval is taken without looking for its start.
    const startOf =
      given.start === undefined && (own ?? stated) ? undefined : await this.startsOf(array, layout, place);
    return (trace) => {
      const found = own?.(trace) ?? { start: ofTrace(stated?.starts ?? [0], trace), interval };
      const timing = startOf ? { ...found, start: startOf(trace) } : found;
      if (!(timing.interval > 0 && Number.isFinite(timing.start + timing.interval)))
        this.variables.fail(
          `${array.name} has no valid time: it starts at ${timing.start} µs and steps by ${timing.interval} µs.`,
        );
      requireRate(timing, this.options.sampleRate, (message) => this.variables.fail(message));
      return timing;
    };
  }

  /** µs, from the variable that has one start for all traces or one for each. Zero without any. */
  async startsOf(
    array: NamedArray,
    { count }: TraceLayout,
    { first, total }: Place = { first: 0, total: count },
  ): Promise<(trace: number) => number> {
    const fits = (other: NamedArray) => other !== array && [1, count, total].includes(countOf(other.shape));
    const found = this.variables.nearest('start', array, fits);
    // As delay1, delay2, … beside trace1, trace2, …
    const isFamily = count === 1 && found.length === total && this.variables.given.start !== undefined;
    const variable = this.only(
      'start',
      isFamily ? [inOrder(found)[first]] : found,
      'one number, or one for each trace',
    );
    const starts = variable ? await this.starts(variable) : [0];
    return (trace) => ofTrace(starts, starts.length === count ? trace : first + trace);
  }

  /** From a time for each sample, unless the instrument or the parameters give an interval. */
  private async ownTimes(array: NamedArray, layout: TraceLayout): Promise<TimingOf | undefined> {
    const { time, sampleRate, interval } = this.variables.given;
    const hasStep = (sampleRate ?? interval ?? array.timing?.interval) !== undefined;
    return time !== undefined || !hasStep ? await this.fromTimes(array, layout) : undefined;
  }

  /** The one variable that has a role for this array, if any. */
  private pick(role: Role, owner: NamedArray, fits: (array: NamedArray) => boolean, need: string) {
    return this.only(
      role,
      this.variables.nearest(role, owner, (array) => array !== owner && fits(array)),
      need,
    );
  }

  private only(role: Role, found: readonly NamedArray[], need: string): NamedArray | undefined {
    if (found.length > 1)
      this.variables.fail(
        `${formatList(found.map(({ name }) => `"${name}"`))} could each be the ${role}. Choose with "variables: { ${role}: <name> }".`,
      );
    if (found.length === 0 && this.variables.given[role] !== undefined) {
      const [named] = this.variables.all(role);
      this.variables.fail(`variables.${role} must be ${need}, but ${named.name} is ${describeShape(named)}.`);
    }
    for (const variable of found) {
      this.used[role] ??= variable.name;
      this.taken.add(variable);
    }
    return found.at(0);
  }

  /** From a vector of times, or a matrix with one for each sample. */
  private async fromTimes(array: NamedArray, layout: TraceLayout): Promise<TimingOf | undefined> {
    const { length, traceStep, sampleStep } = layout;
    const isVector = (times: NamedArray) => longAxes(times).join() === String(length);
    const isAlike = (times: NamedArray) => longAxes(times).join() === longAxes(array).join();
    const times = this.pick('time', array, (other) => isVector(other) || isAlike(other), `${length} times`);
    if (!times) return undefined;
    if (isVector(times)) {
      if (!this.stamped.has(times)) this.stamped.set(times, this.fromStamps(times, await valuesOf(times)));
      const timing = this.stamped.get(times);
      return timing && (() => timing);
    }
    if (times.order !== array.order && longAxes(times).length > 1)
      this.variables.fail(`${times.name} and ${array.name} are stored in different orders. Save them alike.`);
    const sampler: Sampler = await times.load();
    const timings = Array.from({ length: layout.count }, (_, trace) =>
      this.fromStamps(times, sampler(trace * traceStep, sampleStep, length)),
    );
    return timings.every((timing) => timing !== undefined) ? (trace) => timings[trace] : undefined;
  }

  private fromStamps(times: NamedArray, stamps: Float64Array): Timing | undefined {
    const { start, interval } = evenTiming(stamps, (problem, at) =>
      this.variables.fail(
        `the times in ${times.name} must advance evenly, but at sample ${at + 1} the time ${problem('')}.`,
      ),
    );
    const scale = this.scaleOfStep(times, 'time', interval);
    return scale === undefined ? undefined : { start: start * scale, interval: interval * scale };
  }

  /** µs. */
  private async interval(array: NamedArray): Promise<number> {
    const isNumber = ({ shape }: NamedArray) => countOf(shape) === 1;
    const { given } = this.variables;
    const roles = (['sampleRate', 'interval'] as const).filter(
      (role) => given[role] !== undefined || (given.sampleRate ?? given.interval) === undefined,
    );
    const intervals: [string, number][] = [];
    for (const role of roles) {
      const variable = this.pick(role, array, isNumber, 'one number');
      const [value] = variable ? await valuesOf(variable) : [];
      const scale = variable && this.scaleOfStep(variable, role, value);
      if (!scale) continue;
      const { sampleRate: rate = NaN } = this.options;
      const isRate = role === 'sampleRate';
      const own = isRate ? 1 / (value * scale) : value * scale;
      intervals.push([variable.name, isRounding(value, (isRate ? rate : 1 / rate) / scale) ? 1 / rate : own]);
    }
    const [first, second] = [intervals.at(0), intervals.at(1)];
    if (first && second && Math.abs(first[1] / second[1] - 1) > 1e-6)
      this.variables.fail(
        `"${first[0]}" and "${second[0]}" give different rates. Choose one with "variables".`,
      );
    if (first) return first[1];
    if (this.options.sampleRate) return 1 / this.options.sampleRate;
    return this.variables.fail(
      `nothing gives the times of ${array.name}. Give "sampleRate" in MHz, or name a variable with "variables: { time: <name> }" or "variables: { sampleRate: <name> }". ${this.variables.listing()}`,
    );
  }

  /** µs. */
  private async starts(variable: NamedArray): Promise<readonly number[]> {
    const values = [...(await valuesOf(variable))];
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let scale = largest === 0 ? 1 : this.variables.scaleOf(variable, 'start', this.options.units?.time);
    // In any unit but seconds it would be under a microsecond.
    if (scale === undefined && largest < 1e-3) scale = this.assume(variable, 'time', 's', 1e6);
    if (scale !== undefined && largest * scale <= latestStart) return values.map((value) => value * scale);
    if (scale === undefined && (values.length > 1 || this.variables.given.start !== undefined))
      this.askUnit(variable, 'time');
    this.used.start = undefined;
    this.warn(
      `${this.variables.file.path}: "${this.label(variable)}" ${scale ? 'is too late to be a delay' : 'has no unit'}, so each trace is taken to start at time zero${scale ? '' : '; if it is the time of the first sample, give "units: { time: … }"'}`,
    );
    return [0];
  }

  /**
   * The factor to µs, or MHz, of a variable whose `value` is a step in time, or a rate.
   * Nothing if it has no unit, fits none with `sampleRate`, and was not asked for.
   */
  private scaleOfStep(variable: NamedArray, role: Role, value: number): number | undefined {
    const key = role === 'sampleRate' ? role : 'time';
    const { sampleRate, units } = this.options;
    const stated = this.variables.scaleOf(variable, role, units?.[key]);
    if (stated) return stated;
    const step = key === 'time' ? value : 1 / value;
    const fitting = timeScales.find((scale) => sampleRate && Math.abs(sampleRate * step * scale - 1) <= 1e-4);
    if (fitting) return key === 'time' ? fitting : 1 / fitting;
    // Read as milliseconds or kilohertz, these would be a gigahertz or more, which no laboratory writes so.
    if (step > 0 && step <= 1e-6)
      return key === 'time' ? this.assume(variable, key, 's', 1e6) : this.assume(variable, key, 'Hz', 1e-6);
    if (!sampleRate || this.variables.given[role] !== undefined) this.askUnit(variable, key);
    this.used[role] = undefined;
    this.warn(
      `${this.variables.file.path}: "${this.label(variable)}" is not used, since its ${key === 'time' ? 'step' : 'value'} of ${formatNumber(value, 6)} fits sampleRate in no unit`,
    );
    return undefined;
  }

  /** The same for every element of a struct array, so that they share one warning. */
  private label({ name }: NamedArray): string {
    return name.replace(/\d+(?=\W)/g, '*');
  }

  private assume(variable: NamedArray, key: string, unit: string, scale: number): number {
    this.warn(
      `"${this.label(variable)}" has no unit, and by its size is read in ${unit}; confirm that with "units: { ${key}: ${unit} }"`,
    );
    return scale;
  }

  private askUnit({ name }: NamedArray, key: string): never {
    return this.variables.fail(
      `"${name}" has no unit. Give it as "units: { ${key}: ${key === 'time' ? 'us' : 'MHz'} }".`,
    );
  }
}
