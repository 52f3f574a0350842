// What tells one state of a plugin's code from another.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { JsonObject } from '@raystress/core';
import { sha256 } from '../values.js';

export interface PluginHashes {
  /** Of the files that it names by their full relative paths. Journals of release 0.1.0 hold this one alone. */
  readonly named: string;
  /** Of its own modules, found as Node finds them. */
  readonly modules: string;
}

function hashTree(entry: string, importsOf: (source: string, path: string) => string[]): string {
  const hashes = new Map([[entry, '']]);
  for (const path of hashes.keys()) {
    const source = readFileSync(path, 'utf8');
    hashes.set(path, sha256(source));
    for (const imported of importsOf(source, path))
      if (!hashes.has(imported) && statSync(imported, { throwIfNoEntry: false })?.isFile())
        hashes.set(imported, '');
  }
  return sha256([...hashes.values()].join());
}

const namedFiles = (source: string, path: string) =>
  [...source.matchAll(/(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g)].map(([, relative]) =>
    resolve(path, '..', relative),
  );

/** A file that is no JavaScript, and an import that is never reached, are no fault of the plugin's. */
function orNone<T>(find: () => T[]): T[] {
  try {
    return find();
  } catch {
    return [];
  }
}

export async function hashPlugin(entry: string): Promise<PluginHashes> {
  const [lexer, { resolve: resolveImport }] = await Promise.all([
    // Its usual build is WebAssembly, which cannot start everywhere.
    import('es-module-lexer/minimal/js'),
    import('import-meta-resolve'),
  ]);
  const isOwn = (name: string | undefined): name is string => /^[.#/]/.test(name ?? '');
  const modulesOf = (source: string, path: string) => [
    ...orNone(() => lexer.parse(source)[0].map(({ n: name }) => name))
      .filter(isOwn)
      .flatMap((name) => orNone(() => [fileURLToPath(resolveImport(name, pathToFileURL(path).href))])),
    ...[...source.matchAll(/\brequire\s*\(\s*(['"`])(.+?)\1/g)]
      .map(([, , name]) => name)
      .filter(isOwn)
      .flatMap((name) => orNone(() => [createRequire(path).resolve(name)])),
  ];
  return { named: hashTree(entry, namedFiles), modules: hashTree(entry, modulesOf) };
}

/** The fields of a pipeline's record, each by the plugins' names. */
export function pluginRecord(hashes: Readonly<Record<string, PluginHashes>>): JsonObject {
  const entries = Object.entries(hashes);
  const each = (kind: keyof PluginHashes) =>
    Object.fromEntries(entries.map(([name, hash]) => [name, hash[kind]]));
  return { plugins: each('named'), pluginModules: entries.length > 0 ? each('modules') : undefined };
}
