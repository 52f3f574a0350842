// Imports one plugin, so that its code is hashed and its errors have a place.
import { existsSync, realpathSync } from 'node:fs';
import module from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { notePluginFile, placedMessage } from '@raystress/core/internal';
import { freeAddresses } from '@raystress/numerics/internal';
// Its usual build is WebAssembly, which cannot start everywhere.
import { parse } from 'es-module-lexer/minimal/js';
import { resolve as resolveImport } from 'import-meta-resolve';
import { isRaystress, load, pluginScheme, resolve, runningCopy } from '../plugin-hooks.js';
import { hashPlugin, readTree, type PluginHashes, type Sources } from './plugin-hashes.js';
import { lineOfSyntaxError, placed } from './source-faults.js';
import { isTypeScript, typeScriptBehind, withoutTypes } from './typescript.js';

let hasHooks: boolean | undefined;

/** What the thread reserves on which Node runs the hooks before 22.15. */
const threadAddresses = 700 * 2 ** 20;

/** A program that has bundled the library has no file of hooks, nor any that a plugin could import. */
function registerHooks(): boolean {
  const hooks = import.meta.url && new URL('../runner/plugin-hooks.js', import.meta.url);
  if (!hooks || !existsSync(hooks)) return false;
  const onThisThread = (module as { registerHooks?: (hooks: object) => void }).registerHooks;
  if (onThisThread) onThisThread({ resolve, load });
  else if (freeAddresses() > threadAddresses) module.register(hooks);
  else
    throw new Error(
      'the limit on addresses (ulimit -v) leaves no room for it. Raise it by 700 MB, or use Node 22.15 or later',
    );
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

/** How the lexer marks `import.meta`. */
const importMeta = -2;

const asJavaScript = (source: string, path: string) =>
  isTypeScript(path) ? withoutTypes(source, path) : source;
/** A name that is computed is undefined. */
const importsOf = (source: string) =>
  parse(source)[0]
    .filter(({ d }) => d !== importMeta)
    .map(({ n: name }) => name);
const isOwn = (name: string | undefined): name is string => /^[.#/]/.test(name ?? '');

/** The files of the plugin's own that a module imports or requires, found as Node and the hooks find them. */
function ownImports(source: string, path: string): string[] {
  const url = pathToFileURL(path).href;
  const locate = (name: string) => fileURLToPath(typeScriptBehind(name, url) ?? resolveImport(name, url));
  return [
    ...orNone(() => importsOf(asJavaScript(source, path)))
      .filter(isOwn)
      .flatMap((name) => orNone(() => [realpathSync(locate(name))])),
    ...[...source.matchAll(/\brequire\s*\(\s*(['"`])(.+?)\1/g)]
      .map(([, , name]) => name)
      .filter(isOwn)
      .flatMap((name) => orNone(() => [module.createRequire(path).resolve(name)])),
  ];
}

/** Whether Node would load it in the same way without the hooks, which may cost a thread. */
function isPlain(sources: Sources): boolean {
  const isFound = (name: string | undefined, url: string) => {
    if (name === undefined) return false;
    if (module.isBuiltin(name)) return true;
    const found = resolveImport(name, url);
    return isOwn(name) ? sources.has(fileURLToPath(found)) : isRaystress(name) && found === runningCopy(name);
  };
  const isPlainFile = (source: string, path: string) =>
    !isTypeScript(path) && importsOf(source).every((name) => isFound(name, pathToFileURL(path).href));
  return [...sources].every(([path, source]) => orNone(() => [isPlainFile(source, path)])[0]);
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
    const isHooked = !isPlain(sources) && (hasHooks ??= registerHooks());
    return { exports: (await import(isHooked ? pluginScheme + url : url)) as object, hashes };
  } catch (error) {
    throw withLine(error, sources);
  }
}
