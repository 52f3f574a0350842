// How sources map to the distributed tree: packages/<name>/src/<file>.ts is dist/<name>/<file>.js.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export const fromRoot = (path) => relative('.', path).replaceAll(sep, '/');

const sourceOf = (built) => built.replace(/^(?:\.\/)?dist\/([^/]+)\/(.*)\.js$/, 'packages/$1/src/$2.ts');
/** A source's place within dist/, without an ending. */
export const placeOf = (source) => source.replace(/^packages\/([^/]+)\/src\/(.*)\.ts$/, '$1/$2');

export const commands = Object.values(manifest.bin);
const libraries = Object.values(manifest.exports).flatMap((target) => target.default ?? []);

/** The modules that a source names as `new URL('../cli/worker.js', import.meta.url)`, which must be files of their own. */
function modulesNamedByUrl() {
  return readdirSync('packages')
    .map((name) => `packages/${name}/src`)
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((source) => [
      ...readFileSync(source, 'utf8').matchAll(/new URL\(\s*'\.\.\/([^']+\.js)',\s*import\.meta\.url/g),
    ])
    .map(([, place]) => `dist/${place}`);
}

export const entrySources = [...new Set([...commands, ...libraries, ...modulesNamedByUrl()].map(sourceOf))];
