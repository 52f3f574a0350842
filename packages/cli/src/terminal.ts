// Results go to standard output; warnings, progress and errors to standard error.
import { exitCodeOf, messageOf, stackOf } from '@raystress/core/internal';
import { writeOut } from './standard-output.js';

/** Text from a file must not drive the terminal. */
const inert = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

export const print = (text: string): void => writeOut(`${inert(text)}\n`);
export const printAside = (text: string): void => console.error(inert(text));

export function printJson(fields: object): void {
  writeOut(`${JSON.stringify({ formatVersion: 1, ...fields }, null, 2)}\n`);
}

export function printFailure(error: unknown, asJson: boolean): void {
  const exitCode = (process.exitCode = exitCodeOf(error));
  const stack = process.env.RAYSTRESS_DEBUG ? stackOf(error) : undefined;
  if (asJson)
    printJson({ status: 'error', exitCode, errors: messageOf(error).split('\n'), stack: stack?.split('\n') });
  if (stack) printAside(stack);
  printAside(messageOf(error));
}
