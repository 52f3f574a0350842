import { existsSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '@raystress/core';
import { printable } from '@raystress/core/internal';
import { writeAtomically, type Outcome } from '@raystress/runner';

const opening = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="raystress"';

const escape = (text: string) =>
  printable(text).replace(/[&<>"'\n]/g, (character) => `&#${character.charCodeAt(0)};`);

function requireOwnJunit(path: string): void {
  if (/\.(?:jsonl?|csv|html)$/.test(path))
    throw new InputError(`${path} is named like a result. Give --junit a name that ends in .xml.`);
  if (
    existsSync(path) &&
    !(
      statSync(path).isFile() &&
      (statSync(path).size === 0 || readFileSync(path, 'utf8').startsWith(opening))
    )
  )
    throw new InputError(
      `${path} was not written by Raystress, and will not be overwritten. Choose another --junit.`,
    );
}

export function writeJunit(path: string, suite: string, checks: Outcome['checks']): void {
  requireOwnJunit(path);
  const errors = checks.filter(({ error }) => error).length;
  const counts = `tests="${checks.length}" failures="${checks.filter(({ passed }) => !passed).length - errors}" errors="${errors}"`;
  const cases = checks.map(({ name, passed, error, message = '' }) => {
    const start = `    <testcase classname="${escape(suite)}" name="${escape(name)}"`;
    return passed
      ? `${start}/>`
      : `${start}><${error ? 'error' : 'failure'} message="${escape(message)}"/></testcase>`;
  });
  writeAtomically(
    path,
    [
      `${opening} ${counts}>`,
      `  <testsuite name="${escape(suite)}" ${counts}>`,
      ...cases,
      '  </testsuite>',
      '</testsuites>',
      '',
    ].join('\n'),
  );
}
