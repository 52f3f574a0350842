// What every binary format is reduced to: a list of named arrays, each read only when it is wanted.
import { limits } from '@raystress/core/internal';
import { samplerOver, type NumericType, type Sampler } from './numeric.js';

/** Times in µs. A list has one for each trace or piece, or one for all. */
export interface StatedTime {
  readonly starts: readonly number[];
  readonly interval?: number;
  /** By a clock, in picoseconds. */
  readonly stamps?: readonly bigint[];
  /** Whether the pieces of a channel have starts of their own, so that together they are no one record. */
  readonly startsAnew?: boolean;
}

export interface NamedArray {
  /** Its whole path, such as `scan.data` or `shots(3).trace`. */
  readonly name: string;
  /** The name of the struct, group or dataset that it belongs to; empty at the top. */
  readonly parent: string;
  /** As the program that wrote it shows it. */
  readonly shape: readonly number[];
  readonly type: NumericType;
  /** Which index varies fastest in storage: the last, as in C, or the first, as in Fortran and MATLAB. */
  readonly order: 'C' | 'F';
  readonly unit?: string;
  /** Where an instrument states it. The last axis is then time. */
  readonly timing?: StatedTime;
  /** Whether it describes the traces, and cannot be one. */
  readonly isSetting?: boolean;
  /** For a channel that was written in equal pieces, which may be separate shots: the length of one. */
  readonly pieceLength?: number;
  load(): Promise<Sampler>;
}

export class Container {
  readonly arrays: NamedArray[] = [];
  /** What it holds besides real numbers. */
  readonly others: { readonly name: string; readonly kind: string }[] = [];
  /** Bytes that were unpacked or read whole to list it, and stay in memory with any of its arrays. */
  heldBytes = 0;
  /** What is amiss in a file that can be read all the same. */
  warning?: string;
  close = (): void => undefined;

  constructor(readonly format: string) {}

  add(array: NamedArray): void {
    this.requireRoom();
    this.arrays.push(array);
  }

  /** One number, or one for each trace. */
  addSetting(parent: string, name: string, values: readonly number[], unit?: string): void {
    this.add({
      name: childName(parent, name),
      parent,
      shape: values.length === 1 ? [] : [values.length],
      type: 'float64',
      order: 'C',
      unit,
      isSetting: true,
      load: () => Promise.resolve(samplerOver(values)),
    });
  }

  addOther(name: string, kind: string): void {
    this.requireRoom();
    this.others.push({ name, kind });
  }

  private requireRoom(): void {
    if (this.arrays.length + this.others.length >= limits.arrays)
      throw new LimitError(`it holds more than ${limits.arrays} variables, which is the limit`);
  }
}

/** A sound file that cannot be read all the same. Any other error in a parser means damage. */
export class LimitError extends Error {}

export const childName = (parent: string, name: string): string => (parent ? `${parent}.${name}` : name);

export const ownName = ({ name, parent }: NamedArray): string => name.slice(parent ? parent.length + 1 : 0);

/** From a list with one value for each trace, or one for all. */
export const ofTrace = <T>(values: readonly T[], trace: number): T => values[values.length > 1 ? trace : 0];

export const countOf = (shape: readonly number[]): number =>
  shape.reduce((total, length) => total * length, 1);

/** Structs and groups nest no deeper than this. */
export const deepest = 32;

export function requireUnpackedSize(bytes: number): void {
  if (bytes > limits.largeFileBytes)
    throw new LimitError(
      `it unpacks to ${Math.ceil(bytes / 2 ** 20)} MB, and the limit is ${limits.largeFileBytes / 2 ** 20} MB`,
    );
}
