// Results go to standard output; warnings, progress and errors to standard error.
import { join } from 'node:path';
import { exitCodeOf, messageOf } from '@raystress/core';
import type { Outcome } from '@raystress/runner';

const mostFailures = 10;
const statuses = ['ok', 'failed', 'error', 'error'];

/** Text from a file must not drive the terminal. */
const inert = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

export const print = (text: string): void => void process.stdout.write(`${inert(text)}\n`);
export const printAside = (text: string): void => console.error(inert(text));

export function printJson(fields: object): void {
  process.stdout.write(`${JSON.stringify({ formatVersion: 1, ...fields }, null, 2)}\n`);
}

export function printFailure(error: unknown, asJson: boolean): void {
  const exitCode = (process.exitCode = exitCodeOf(error));
  if (asJson) printJson({ status: 'error', exitCode, errors: messageOf(error).split('\n') });
  printAside(messageOf(error));
}

export function printOutcome(outcome: Outcome, asJson = false): void {
  const { name, exitCode, folder, files, synthetic, summary, warnings, checks, results } = outcome;
  process.exitCode = exitCode;
  const failures = checks.filter(({ passed }) => !passed);
  if (asJson)
    printJson({
      status: statuses[exitCode],
      exitCode,
      name,
      synthetic,
      folder,
      files,
      warnings,
      expectations: checks,
      results,
    });
  else {
    print(
      [`${name}${synthetic ? ' (synthetic data)' : ''}`, ...summary.map((line) => `  ${line}`)].join('\n'),
    );
    for (const warning of warnings) printAside(`warning: ${warning}`);
    if (checks.length > 0) print(`Checks: ${checks.length - failures.length} of ${checks.length} passed`);
    for (const page of files.filter((file) => file.endsWith('.html'))) print(`Report: ${join(folder, page)}`);
    print(`Results: ${folder}`);
  }
  if (failures.length > mostFailures)
    printAside(`${failures.length} checks failed; the first ${mostFailures}:`);
  for (const { error, message } of failures.slice(0, mostFailures))
    printAside(`${error ? 'error' : 'failed'}: ${message}`);
}
