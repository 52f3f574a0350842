import type { Json } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { inspect } from '@raystress/readers';
import { openInputFile } from '@raystress/tables';
import { print, printAside, printJson } from '../terminal.js';

/** On one line. Text is quoted unless YAML could take it for nothing else. */
function asYaml(value: Json | undefined): string {
  if (typeof value === 'object' && value !== null)
    return `{ ${Object.entries(value)
      .map(([key, inner]) => `${key}: ${asYaml(inner)}`)
      .join(', ')} }`;
  const isPlain =
    typeof value === 'string' &&
    /^(?:[a-z/][\w./-]*|<[^:#]*>)$/i.test(value) &&
    !/^(?:true|false|null)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

/** Says what an input file holds, and prints the stage that would read it. */
export async function inspectFile(path: string, { json }: { json?: boolean }): Promise<void> {
  const warnings = new Set<string>();
  const warn = (message: string) => void warnings.add(message);
  const file = openInputFile(path, path, limits.largeFileBytes, warn);
  const { format, contents, stage: found, notes } = await inspect(file, warn);
  const stage = found && { use: found.use, with: { file: path, ...found.with } };
  const reading = file.reading();
  if (json)
    return printJson({
      status: 'ok',
      exitCode: 0,
      file: path,
      format,
      contents,
      reading,
      stage,
      notes,
      warnings: [...warnings],
    });
  const form = ['format', 'sheet', 'encoding', 'separator'].flatMap((key) =>
    typeof reading?.[key] === 'string' ? [`${key} ${reading[key]}`] : [],
  );
  print([`${path}: ${[format, ...form].join(', ')}`, ...contents.map((line) => `  ${line}`)].join('\n'));
  if (stage) {
    const params = Object.entries<Json | undefined>(stage.with).filter(([, value]) => value !== undefined);
    print(`\nstages:\n  input:\n    use: ${stage.use}\n    with:`);
    for (const [key, value] of params) print(`      ${key}: ${asYaml(value)}`);
  }
  for (const note of notes) printAside(`note: ${note}`);
  for (const warning of warnings) printAside(`warning: ${warning}`);
}
