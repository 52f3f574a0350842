import { writeSync } from 'node:fs';
import { printable, stackOf } from '@raystress/core/internal';
import { ifPossible } from './output/disk.js';

/** With --debug, shows the stack of an error that goes on as mere text: in a list of problems, or a case's record. */
export function traceError(error: unknown): void {
  if (!process.env.RAYSTRESS_DEBUG) return;
  const lines = stackOf(error).split('\n').map(printable);
  // What a worker gives to process.stderr is lost if the thread is ended first.
  ifPossible(() => writeSync(2, `${lines.join('\n')}\n`));
}
