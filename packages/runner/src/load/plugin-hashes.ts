// What tells one state of a plugin's code from another.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { JsonObject } from '@raystress/core';
import { sha256 } from '../values.js';

export interface PluginHashes {
  /** Of the files that it names by their full relative paths. Journals of release 0.1.0 hold this one alone. */
  readonly named: string;
  /** Of its own modules, found as Node finds them. */
  readonly modules: string;
}

/** The text of each file, by its path. */
export type Sources = ReadonlyMap<string, string>;

/** A file and all that it imports, directly or not. */
export function readTree(entry: string, importsOf: (source: string, path: string) => string[]): Sources {
  const sources = new Map([[entry, '']]);
  for (const path of sources.keys()) {
    const source = readFileSync(path, 'utf8');
    sources.set(path, source);
    for (const imported of importsOf(source, path))
      if (!sources.has(imported) && statSync(imported, { throwIfNoEntry: false })?.isFile())
        sources.set(imported, '');
  }
  return sources;
}

const hashOf = (sources: Sources) => sha256([...sources.values()].map((text) => sha256(text)).join());

const namedFiles = (source: string, path: string) =>
  [...source.matchAll(/(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g)].map(([, relative]) =>
    resolve(path, '..', relative),
  );

export function hashPlugin(entry: string, modules: Sources): PluginHashes {
  return { named: hashOf(readTree(entry, namedFiles)), modules: hashOf(modules) };
}

/** The fields of a pipeline's record, each by the plugins' names. */
export function pluginRecord(hashes: Readonly<Record<string, PluginHashes>>): JsonObject {
  const entries = Object.entries(hashes);
  const each = (kind: keyof PluginHashes) =>
    Object.fromEntries(entries.map(([name, hash]) => [name, hash[kind]]));
  return { plugins: each('named'), pluginModules: entries.length > 0 ? each('modules') : undefined };
}
