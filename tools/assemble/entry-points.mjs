// The modules that users and Node import. Each only hands on its part of the bundle.
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';
import { modulesNamedByUrl } from './bundle.mjs';
import { builtOf, commands, publicSources } from './layout.mjs';

const loaderFrom = (path) => `./${posix.relative(posix.dirname(path), 'dist/load.cjs')}`;

function exportsOf(path) {
  const names = Object.keys(createRequire(import.meta.url)(resolve('dist/load.cjs')).load(path));
  return names.map((name) =>
    name === 'default' ? 'export default entry.default;' : `export const ${name} = entry.${name};`,
  );
}

const library = (path) => [
  `import loader from '${loaderFrom(path)}';`,
  `const entry = loader.load('${path}');`,
  ...exportsOf(path),
];

/** It does without `import`, which takes 10 ms for the first CommonJS file. */
const start = (path) => [
  `const loader = process.getBuiltinModule('node:module').createRequire(import.meta.url)('${loaderFrom(path)}');`,
  'loader.usePrecompiled();',
];

const command = (path) => ['#!/usr/bin/env node', ...start(path), `loader.load('${path}');`];
const worker = (path) => [...start(path), `const entry = loader.load('${path}');`, ...exportsOf(path)];

/** As [path, text]. The bundle must be in dist/, since it is asked what each entry exports. */
export function entryPoints() {
  const written = (paths, linesOf) => paths.map((path) => [path, `${linesOf(path).join('\n')}\n`]);
  const libraries = publicSources.map(builtOf).filter((path) => !commands.includes(path));
  return [
    ...written(libraries, library),
    ...written(commands, command),
    ...written(modulesNamedByUrl().map(builtOf), worker),
  ];
}
