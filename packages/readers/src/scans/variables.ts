// What a file's lesser variables and settings are, by their names: its times, its rate and its positions.
import { InputError, type Dimension, type InputFile } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';
import { countOf, ownName, type Container, type NamedArray } from './container.js';

const roles = {
  time: { dimension: 'time', names: /^(?:t|tt|time|times|(?:t|time)(?:axis|base|vec|vector))$/ },
  sampleRate: {
    dimension: 'frequency',
    names: /^(?:fs|fsamp|fsample|sr|rate|sampl(?:e|ing)(?:rate|freq|frequency))$/,
  },
  interval: {
    dimension: 'time',
    names:
      /^(?:dt|deltat|timestep|tinterval|timeincrement|timeinterval|x(?:inc|incr|increment|interval)|horiz(?:ontal)?interval|hresolution|wfincrement|sampl(?:e|ing)(?:interval|period))$/,
  },
  start: {
    dimension: 'time',
    names:
      /^(?:t0|(?:t|time)(?:start|delay|offset|origin|zero)|delay|starttime|triggerdelay|x(?:org|origin|zero)|h(?:oriz)?offset|relativeinitialx|wfstartoffset)$/,
  },
  positions: { dimension: 'length', names: /^(?:x|pos|positions?|distances?)$/ },
} as const satisfies Record<string, { dimension: Dimension; names: RegExp }>;

/** These could be places, unless the interval is called x too. */
const startsOfX = /^x(?:0|start|offset)$/;

const letters = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** Whether a name is that of a rate, an interval or a start. */
export const isOfTimeBase = (name: string): boolean =>
  [roles.sampleRate, roles.interval, roles.start].some(({ names }) => names.test(letters(name)));

export type Role = keyof typeof roles;
export type ByRole = { readonly [R in Role]?: string };
const roleNames = Object.keys(roles) as Role[];

/** The axes that are longer than one. */
export const longAxes = ({ shape }: NamedArray): number[] => shape.filter((length) => length !== 1);

export const describeShape = ({ shape }: NamedArray): string =>
  countOf(shape) === 1 ? 'one number' : shape.join(' × ');

/** A name as the containers write it: HDF5's /scan/data is scan.data. */
const dotted = (name: string) => name.replace(/^\/+/, '').replaceAll('/', '.');

/** Whether a name fits a pattern in which * stands for anything. */
function fitsPattern(name: string, pattern: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return name === pattern;
  let at = first.length;
  for (const part of rest) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

export class Variables {
  /** For each role, the arrays that could have it, by their parent. */
  private readonly candidates = new Map<Role, Map<string, NamedArray[]>>();
  private readonly withRole = new Set<NamedArray>();

  constructor(
    readonly file: InputFile,
    readonly container: Container,
    /** The parameter `variables`. */
    readonly given: ByRole = {},
  ) {
    for (const role of roleNames) {
      const name = given[role];
      const isAlongX = role === 'start' && this.all('interval').some((array) => /^x/i.test(ownName(array)));
      const fits = (stem: string) => roles[role].names.test(stem) || (isAlongX && startsOfX.test(stem));
      const arrays =
        name === undefined
          ? container.arrays.filter((array) => !array.timing && fits(this.splitName(array, role).stem))
          : this.called(name, `variables.${role}`);
      this.candidates.set(
        role,
        groupBy(arrays, ({ parent }) => parent),
      );
      // A matrix called x is as likely to be the signal.
      for (const array of arrays)
        if (name !== undefined || role === 'time' || longAxes(array).length < 2) this.withRole.add(array);
    }
  }

  fail(message: string): never {
    throw new InputError(`${this.file.path}: ${message}`);
  }

  /** The sentence that says what the file holds, largest first. */
  listing(): string {
    const { arrays, others, warning } = this.container;
    const items = [
      ...arrays
        .toSorted((a, b) => countOf(b.shape) - countOf(a.shape))
        .map((array) => `${array.name} (${describeShape(array)})`),
      ...others.map(({ name, kind }) => `${name} (${kind})`),
    ];
    return `It holds ${formatList(items, 20) || 'nothing'}${warning ? `; ${warning}` : ''}.`;
  }

  /** The array of a name, those that fit a pattern, or those inside a struct or group. */
  called(written: string, parameter: string): NamedArray[] {
    const { arrays, others } = this.container;
    const name = dotted(written);
    const other = others.find((candidate) => dotted(candidate.name) === name);
    if (other) this.fail(`"${written}" is ${other.kind}, and only arrays of real numbers are read.`);
    for (const pattern of [name, `${name}.*`, `${name}(*`, `${name}{*`]) {
      const found = arrays.filter((array) => fitsPattern(dotted(array.name), pattern));
      if (found.length > 0) return found;
    }
    return this.fail(`there is no "${written}" for "${parameter}". ${this.listing()}`);
  }

  hasRole(array: NamedArray): boolean {
    return this.withRole.has(array);
  }

  /** Every array that could have the role. */
  all(role: Role): NamedArray[] {
    return [...(this.candidates.get(role)?.values() ?? [])].flat();
  }

  /** Those that fit, and are attributes of `owner`, or else beside it, or above it, or anywhere. */
  nearest(role: Role, owner: NamedArray, fits: (array: NamedArray) => boolean): NamedArray[] {
    const byParent = this.candidates.get(role);
    for (let scope = owner.name; ; scope = scope.slice(0, Math.max(0, scope.lastIndexOf('.')))) {
      const found = byParent?.get(scope)?.filter(fits) ?? [];
      if (found.length > 0) return found;
      if (scope === '') return this.all(role).filter(fits);
    }
  }

  /** The factor to the product's unit, if the file or the parameter `units` gives one. They must agree. */
  scaleOf(array: NamedArray, role: Role, given: string | undefined): number | undefined {
    const { dimension } = roles[role];
    const own = [array.unit, this.splitName(array, role).unit].find((unit) =>
      this.file.scaleOf(unit ?? '', dimension),
    );
    const [ownScale, givenScale] = [own, given].map((unit) => this.file.scaleOf(unit ?? '', dimension));
    const unknown = given === undefined ? !own && array.unit : !givenScale && given;
    if (unknown)
      this.fail(
        `"${unknown}" is no unit of ${dimension}, which ${array.name} must be in. Give one with "units".`,
      );
    if (ownScale && givenScale && ownScale !== givenScale)
      this.fail(`${array.name} is in "${own}", but "units" gives "${given}". Remove the wrong unit.`);
    return ownScale ?? givenScale;
  }

  /** "Time_us" as "time" and "us". */
  private splitName(array: NamedArray, role: Role): { stem: string; unit?: string } {
    const own = ownName(array).slice(0, 80);
    const [, before, unit] = /^(.+?)[\s_([]+(\p{L}+)[)\]]?$/u.exec(own) ?? [];
    // f_s is a name, not an f in seconds.
    return unit && this.file.scaleOf(unit, roles[role].dimension)
      ? { stem: letters(before), unit }
      : { stem: letters(own) };
  }
}

export async function valuesOf(array: NamedArray): Promise<Float64Array> {
  return (await array.load())(0, 1, countOf(array.shape));
}
