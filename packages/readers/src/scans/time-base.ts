// When each sample of a scan was taken: from its instrument, from other variables, or from the parameters.
import type { Warn } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { evenTiming, requireRate, type Timing } from '../time-stamps.js';
import { countOf, type NamedArray } from './container.js';
import type { Sampler } from './numeric.js';
import type { TraceLayout } from './trace-sets.js';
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
/** The factors to µs from s, ms, µs and ns. */
const timeScales = [1e6, 1e3, 1, 1e-3];

export class TimeBase {
  /** The variables that were used, for the record. */
  readonly used: Partial<Record<Role, string>> = {};
  private readonly stamped = new Map<NamedArray, Timing | undefined>();

  constructor(
    private readonly variables: Variables,
    private readonly options: TimeOptions,
    private readonly warn: Warn,
  ) {}

  /** `leading` are the times in the array's own first row or column. */
  async of(array: NamedArray, layout: TraceLayout, leading?: Float64Array): Promise<TimingOf> {
    const stamped = leading && this.fromStamps({ ...array, unit: undefined }, leading);
    const timingOf = stamped ? () => stamped : await this.find(array, layout);
    return (trace) => {
      const timing = timingOf(trace);
      if (!(timing.interval > 0 && Number.isFinite(timing.start + timing.interval)))
        this.variables.fail(
          `${array.name} has no valid time: it starts at ${timing.start} µs and steps by ${timing.interval} µs.`,
        );
      requireRate(timing, this.options.sampleRate, (message) => this.variables.fail(message));
      return timing;
    };
  }

  private async find(array: NamedArray, layout: TraceLayout): Promise<TimingOf> {
    const { given } = this.variables;
    const { timing } = array;
    const stepIsGiven = (given.sampleRate ?? given.interval) !== undefined;
    if (given.time !== undefined || (!stepIsGiven && !timing)) {
      const stamped = await this.fromTimes(array, layout);
      if (stamped) return stamped;
    }
    const interval = timing && !stepIsGiven ? timing.interval : await this.interval(array);
    const starts = timing && given.start === undefined ? timing.starts : await this.starts(array, layout);
    return (trace) => ({ start: starts[starts.length > 1 ? trace : 0], interval });
  }

  /** The one variable that has a role for this array, if any. */
  private pick(role: Role, owner: NamedArray, fits: (array: NamedArray) => boolean, need: string) {
    const found = this.variables.nearest(role, owner, (array) => array !== owner && fits(array));
    if (found.length > 1)
      this.variables.fail(
        `${formatList(found.map(({ name }) => `"${name}"`))} could each be the ${role}. Choose with "variables: { ${role}: <name> }".`,
      );
    if (found.length === 0 && this.variables.given[role] !== undefined) {
      const [named] = this.variables.all(role);
      this.variables.fail(`variables.${role} must be ${need}, but ${named.name} is ${describeShape(named)}.`);
    }
    if (found.length > 0) this.used[role] ??= found[0].name;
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
      if (scale) intervals.push([variable.name, role === 'interval' ? value * scale : 1 / (value * scale)]);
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

  /** µs: one for all traces, or one for each. */
  private async starts(array: NamedArray, { count }: TraceLayout): Promise<readonly number[]> {
    const fits = ({ shape }: NamedArray) => countOf(shape) === 1 || countOf(shape) === count;
    const variable = this.pick('start', array, fits, 'one number, or one for each trace');
    if (!variable) return [0];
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
