import { InputError } from '@raystress/core';
import type { Path } from '../values.js';

/** `file:line:column` of a value, or of its key. */
export type Locate = (path: Path, part?: 'key') => string;

const mostShown = 100;

/** Collects everything that is wrong with a pipeline, so that it can be listed at once. */
export class Problems {
  private readonly lines = new Set<string>();

  constructor(readonly locate: Locate) {}

  add(path: Path, message: string, part?: 'key'): void {
    this.addAt(this.locate(path, part), message);
  }

  addAt(place: string, message: string): void {
    if (this.lines.size <= mostShown) this.lines.add(`${place}: ${message}`);
  }

  get count(): number {
    return this.lines.size;
  }

  throwIfAny(): void {
    if (this.lines.size === 0) return;
    const lineOf = (text: string) => Number(/:(\d+):\d+: /.exec(text)?.[1] ?? 0);
    const shown = [...this.lines].slice(0, mostShown).sort((a, b) => lineOf(a) - lineOf(b));
    throw new InputError([...shown, ...(this.lines.size > mostShown ? ['… and more.'] : [])].join('\n'));
  }
}
