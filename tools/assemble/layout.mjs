// How sources map to the distributed tree: packages/<name>/src/<file>.ts is dist/<name>/<file>.js.
import { readFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export const sourceOf = (built) =>
  built.replace(/^(?:\.\/)?dist\/([^/]+)\/(.*)\.js$/, 'packages/$1/src/$2.ts');
export const builtOf = (source) => source.replace(/^packages\/([^/]+)\/src\/(.*)\.ts$/, 'dist/$1/$2.js');

export const commands = Object.values(manifest.bin);

/** The sources of the commands and of all that the package exports. */
export const publicSources = [
  ...commands,
  ...Object.values(manifest.exports).flatMap((target) => target.default ?? []),
].map(sourceOf);
