import { InputError } from '@raystress/core';
import type { Path } from '../values.js';

/** `file:line:column` of a value, or of its key. */
export type Locate = (path: Path, part?: 'key') => string;

const mostShown = 100;

/** Collects everything that is wrong with a pipeline, so that it can be listed at once. */
export class Problems {
  constructor(
    readonly locate: Locate,
    private readonly lines = new Set<string>(),
  ) {}

  /** Adds to the same list, and finds places in another way. */
  locatedBy(locate: Locate): Problems {
    return new Problems(locate, this.lines);
  }

  take({ lines }: Problems): void {
    for (const line of lines) this.lines.add(line);
  }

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
    const fileOf = (text: string) => /^(.*?):\d+:\d+: /.exec(text)?.[1] ?? '';
    const files = ['', ...[...this.lines].map(fileOf)];
    const rank = (text: string) => files.indexOf(fileOf(text));
    const shown = [...this.lines]
      .slice(0, mostShown)
      .sort((a, b) => rank(a) - rank(b) || lineOf(a) - lineOf(b));
    throw new InputError([...shown, ...(this.lines.size > mostShown ? ['… and more.'] : [])].join('\n'));
  }
}
