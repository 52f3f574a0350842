// Faults in a module's text, for which Node names no line.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Begins the stack with the place, as Node itself does for a syntax error in CommonJS. */
export function placed<Fault extends Error>(error: Fault, url: string, line: number): Fault {
  error.stack = `${url}:${line}\n${error.stack}`;
  return error;
}

/** Places the failure to find `specifier` on the line that imports it. */
export function atImport(error: unknown, specifier: string, importer: string): unknown {
  if (!(error instanceof Error) || !importer.startsWith('file:')) return error;
  const index = readFileSync(new URL(importer), 'utf8')
    .split('\n')
    .findIndex((line) => [`'${specifier}'`, `"${specifier}"`].some((quoted) => line.includes(quoted)));
  return index < 0 ? error : placed(error, importer, index + 1);
}

/** The line of an ES module that has this syntax error. Node prints it when it checks a file, but tells no importer. */
export function lineOfSyntaxError({ message }: SyntaxError, source: string): number | undefined {
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--check'], {
    input: source,
    encoding: 'utf8',
    timeout: 10_000,
  });
  const line = /^\[stdin\]:(\d+)/m.exec(stderr)?.[1];
  return line && stderr.includes(message) ? Number(line) : undefined;
}
