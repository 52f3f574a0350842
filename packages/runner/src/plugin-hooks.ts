// Node's module hooks for plugins and all that they import: `raystress/*` is the running copy, and TypeScript runs.
// The rest of the process is left alone. Before 22.15, Node loads this file on a thread of its own.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { atImport } from './load/source-faults.js';
import { isTypeScript, typeScriptBehind, withoutTypes } from './load/typescript.js';

/** Put before a plugin's URL, it tells the hooks where their work begins. */
export const pluginScheme = 'raystress-plugin:';

/** The URLs of the plugins, and of all that they have imported. */
const modules = new Set<string>();

interface Request {
  readonly parentURL?: string;
}
type Later<T> = T | Promise<T>;

export const isRaystress = (specifier: string): boolean => /^raystress(\/|$)/.test(specifier);

const realUrl = (url: string) => pathToFileURL(realpathSync(new URL(url))).href;

/** The URL of `raystress/*` in the copy that is running. */
export function runningCopy(specifier: string): string {
  try {
    // A package may import itself by its name, wherever it lies.
    return pathToFileURL(createRequire(import.meta.url).resolve(specifier)).href;
  } catch {
    throw new Error(`Raystress has no module "${specifier}". The stage API is "raystress/core"`);
  }
}

function found(result: ResolveFnOutput): ResolveFnOutput {
  modules.add(result.url);
  return result;
}

/** `next` answers at once where the hooks run on the importing thread, and later where they do not. */
export function resolve(
  specifier: string,
  request: Request,
  next: (specifier: string, request: Request) => Later<ResolveFnOutput>,
): Later<ResolveFnOutput> {
  if (specifier.startsWith(pluginScheme))
    return found({ url: specifier.slice(pluginScheme.length), shortCircuit: true });
  const { parentURL: importer = '' } = request;
  if (!modules.has(importer)) return next(specifier, request);
  const fail = (error: unknown) => {
    throw atImport(error, specifier, importer);
  };
  try {
    if (isRaystress(specifier)) return { url: runningCopy(specifier), shortCircuit: true };
    const source = typeScriptBehind(specifier, importer);
    const result = source ? { url: realUrl(source), shortCircuit: true } : next(specifier, request);
    return result instanceof Promise ? result.then(found, fail) : found(result);
  } catch (error) {
    return fail(error);
  }
}

export function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Later<LoadFnOutput>,
): Later<LoadFnOutput> {
  const path = modules.has(url) && url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!isTypeScript(path)) return next(url, context);
  return { format: 'module', source: withoutTypes(readFileSync(path, 'utf8'), path), shortCircuit: true };
}
