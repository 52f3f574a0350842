// Imports one plugin, so that its code is hashed and its errors have a place.
import { existsSync, realpathSync } from 'node:fs';
import module from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { notePluginFile, placedMessage } from '@raystress/core/internal';
// Its usual build is WebAssembly, which cannot start everywhere.
import { parse } from 'es-module-lexer/minimal/js';
import { resolve as resolveImport } from 'import-meta-resolve';
import { load, pluginScheme, resolve } from '../plugin-hooks.js';
import { hashPlugin, readTree, type PluginHashes, type Sources } from './plugin-hashes.js';
import { lineOfSyntaxError, placed } from './source-faults.js';
import { isTypeScript, typeScriptBehind, withoutTypes } from './typescript.js';

let hasHooks: boolean | undefined;

/** A program that has bundled the library has no file of hooks, nor any that a plugin could import. */
function registerHooks(): boolean {
  const hooks = import.meta.url && new URL('../runner/plugin-hooks.js', import.meta.url);
  if (!hooks || !existsSync(hooks)) return false;
  const onThisThread = (module as { registerHooks?: (hooks: object) => void }).registerHooks;
  if (onThisThread) onThisThread({ resolve, load });
  else module.register(hooks);
  return true;
}

/** A file that is no JavaScript, and an import that is never reached, are no fault of the plugin's. */
function orNone<T>(find: () => T[]): T[] {
  try {
    return find();
  } catch {
    return [];
  }
}

const asJavaScript = (source: string, path: string) =>
  isTypeScript(path) ? withoutTypes(source, path) : source;
const isOwn = (name: string | undefined): name is string => /^[.#/]/.test(name ?? '');

/** The files of the plugin's own that a module imports or requires, found as Node and the hooks find them. */
function ownImports(source: string, path: string): string[] {
  const url = pathToFileURL(path).href;
  const locate = (name: string) => fileURLToPath(typeScriptBehind(name, url) ?? resolveImport(name, url));
  return [
    ...orNone(() => parse(asJavaScript(source, path))[0].map(({ n: name }) => name))
      .filter(isOwn)
      .flatMap((name) => orNone(() => [realpathSync(locate(name))])),
    ...[...source.matchAll(/\brequire\s*\(\s*(['"`])(.+?)\1/g)]
      .map(([, , name]) => name)
      .filter(isOwn)
      .flatMap((name) => orNone(() => [module.createRequire(path).resolve(name)])),
  ];
}

function withLine(error: unknown, sources: Sources): unknown {
  if (!(error instanceof SyntaxError) || placedMessage(error) !== error.message) return error;
  for (const [path, source] of sources) {
    const [line] = orNone(() => [lineOfSyntaxError(error, asJavaScript(source, path))]);
    if (line) return placed(error, pathToFileURL(path).href, line);
  }
  return error;
}

export async function importPlugin(path: string): Promise<{ exports: object; hashes: PluginHashes }> {
  const entry = realpathSync(path);
  const sources = readTree(entry, ownImports);
  for (const file of sources.keys()) notePluginFile(relative('.', file), file, pathToFileURL(file).href);
  const hashes = hashPlugin(path, sources);
  const url = pathToFileURL(entry).href;
  try {
    hasHooks ??= registerHooks();
    return { exports: (await import(hasHooks ? pluginScheme + url : url)) as object, hashes };
  } catch (error) {
    throw withLine(error, sources);
  }
}
