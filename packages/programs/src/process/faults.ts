// What to tell the user when a program breaks the protocol.
import { ComputationError, InputError } from '@raystress/core';
import { formatNumber, printable } from '@raystress/core/internal';
import type { Launch, Report } from './keeper.js';
import { mostCharacters } from './relay.js';

const [mostLines, lineLength] = [20, 300];

const shortened = (line: string) =>
  printable(line.length > lineLength ? `${line.slice(0, lineLength)}…` : line);

/** The error, with the end of the program's standard error. */
export function withLastWords(message: string, words: string): ComputationError {
  const lines = words.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const quoted = lines.slice(-mostLines).map((line) => `\n  ${shortened(line)}`);
  return new ComputationError(lines.length > 0 ? `${message} Its last words:${quoted.join('')}` : message);
}

/** `line` was on its standard output, where an answer was expected. */
export function strayOutput(line: string): string {
  return /^\s*\{.*[[,:]\s*(NaN|-?Infinity)\s*[\],}]/.test(line)
    ? 'answered with NaN or Infinity, which JSON does not have.'
    : `printed "${shortened(line.trim())}", which is no answer. Standard output is for answers alone, ` +
        'one line each: print all else to standard error.';
}

function startFault(name: string, { command }: Launch, code?: string): InputError {
  const reason =
    code === 'ENOENT'
      ? `"${command}" was not found. "interpreter" is one program, on the PATH or by its path; its flags go in "options"`
      : `"${command}" cannot be run (${code}). A script that is not executable needs an "interpreter"`;
  return new InputError(`${name} could not start: ${reason}.`);
}

/** For a program that has ended while it was asked for `method`. */
export function endFault(
  { name, launch, timeout }: { name: string; launch: Launch; timeout: number },
  method: string,
  { end, detail, output, words }: Report,
): Error {
  if (end === 'unstarted') return startFault(name, launch, detail);
  const what =
    end === 'late'
      ? `did not answer "${method}" within ${formatNumber(timeout)} s, and was stopped. ` +
        'It must end each answer with a newline, and flush it; if it needs longer, raise "timeout".'
      : end === 'flooded'
        ? `printed more than ${mostCharacters / 1e6} million characters for "${method}", and was stopped.`
        : `ended (${detail}) while it was asked for "${method}". It must go on answering until its input ends.`;
  const printed = output.trim() ? ` It had printed "${shortened(output.trim())}".` : '';
  return withLastWords(`${name} ${what}${printed}`, words);
}
