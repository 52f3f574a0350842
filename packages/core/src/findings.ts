import { warningsAmong, type DoubtName, type Finding } from './ports/finding.js';

/** Gathers what a reader of a result should know. */
export class Findings {
  readonly all: Finding[] = [];

  note(kind: Finding['kind'], message: string, withholds?: string): void {
    this.all.push({ kind, level: 'note', message, withholds });
  }

  /** With `withholds`, no verdict is given, for that reason. */
  warn(kind: Finding['kind'], message: string, withholds?: string): void {
    this.all.push({ kind, level: 'warning', message, withholds });
  }

  /** No pass is given, because of `blocks`, unless the user accepts the doubt by its name. */
  question(doubt: DoubtName | undefined, kind: Finding['kind'], message: string, blocks: string): void {
    this.all.push({ kind, level: 'warning', message, blocks, doubt });
  }

  get warnings(): string[] {
    return warningsAmong(this.all);
  }

  /** The first reason to withhold a verdict. */
  get doubt(): string | undefined {
    return this.all.find(({ withholds }) => withholds)?.withholds;
  }
}
