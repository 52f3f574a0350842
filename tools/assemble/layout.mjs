// How sources map to the distributed tree: packages/<name>/src/<file>.ts is dist/<name>/<file>.js.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export const fromRoot = (path) => relative('.', path).replaceAll(sep, '/');

const sourceOf = (built) => built.replace(/^(?:\.\/)?dist\/([^/]+)\/(.*)\.js$/, 'packages/$1/src/$2.ts');
/** A source's place within dist/. */
export const entryOf = (source) => source.replace(/^packages\/([^/]+)\/src\/(.*)\.ts$/, '$1/$2.js');

/** The place of what one workspace imports from another, such as @raystress/core/internal. */
export const workspaceEntry = (name) =>
  entryOf(sourceOf(manifest.exports[name.replace('@raystress', '.')].default));

export const commands = Object.values(manifest.bin);

export const commandSources = commands.map(sourceOf);
export const librarySources = Object.values(manifest.exports)
  .flatMap((target) => target.default ?? [])
  .map(sourceOf);

/** The modules that a source names as `new URL('./worker.js', import.meta.url)`, which must be files of their own. */
function modulesNamedByUrl() {
  const sources = readdirSync('packages')
    .map((name) => `packages/${name}/src`)
    .filter(existsSync)
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((file) => fromRoot(`${folder}/${file}`)),
    )
    .filter((file) => file.endsWith('.ts'));
  return sources.flatMap((source) =>
    [...readFileSync(source, 'utf8').matchAll(/new URL\(\s*'([^']+)\.js',\s*import\.meta\.url/g)].map(
      ([, name]) => posix.join(source, '..', `${name}.ts`),
    ),
  );
}

export const workerSources = [...new Set(modulesNamedByUrl())];
