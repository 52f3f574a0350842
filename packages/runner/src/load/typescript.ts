// A plugin's TypeScript. Node runs none before 22.18, and even then no enum, nor a file under node_modules.
import { statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { transform } from 'sucrase';
import { placed } from './source-faults.js';

export const isTypeScript = (path: string): boolean => /\.m?ts$/.test(path);

const isFile = (url: string) => statSync(new URL(url), { throwIfNoEntry: false })?.isFile();

/** The URL of the TypeScript that an import means by `./a.js`, `./a` or `./folder`, as its compiler allows. */
export function typeScriptBehind(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?(\/|$)/.test(specifier) || !importer.startsWith('file:')) return undefined;
  const { href } = new URL(specifier, importer);
  // Beside a .ts file, a .js file of the same name is an earlier compilation of it, and may be stale.
  const prefersSource = isTypeScript(fileURLToPath(importer));
  if (!prefersSource && isFile(href)) return undefined;
  return [href.replace(/\.(m?)js$/, '.$1ts'), `${href}.ts`, `${href.replace(/\/$/, '')}/index.ts`]
    .filter(isTypeScript)
    .find(isFile);
}

/** Sucrase would take it for a type, and drop it. */
const namespaceOfValues =
  /^([ \t]*)(?:export )?namespace [\w$.]+\s*\{(?:(?!^\1\})[^])*?\bexport (?:const|let|var|function|async|class|enum)\b/m;

/** An ES module in which everything stays on its line. The types are not checked. */
export function withoutTypes(source: string, path: string): string {
  const url = pathToFileURL(path).href;
  const namespace = namespaceOfValues.exec(source);
  if (namespace)
    throw placed(
      new SyntaxError('a namespace may hold only types. Make it a module or an object'),
      url,
      source.slice(0, namespace.index).split('\n').length,
    );
  try {
    return transform(source, { transforms: ['typescript'], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    throw loc ? placed(new SyntaxError(message.replace(/ \(\d+:\d+\)$/, '')), url, loc.line) : error;
  }
}
