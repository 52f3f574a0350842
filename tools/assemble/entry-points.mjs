// The modules that users and Node import. Each only hands on its part of a script.
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';
import { commandSources, entryOf, librarySources, workerSources } from './layout.mjs';

const loaderFrom = (entry) => posix.relative(posix.dirname(entry), 'load.cjs');

function exportsOf(entry) {
  const names = Object.keys(createRequire(import.meta.url)(resolve('dist/load.cjs')).load(entry));
  return [
    `const entry = loader.load('${entry}');`,
    ...names.map((name) =>
      name === 'default' ? 'export default entry.default;' : `export const ${name} = entry.${name};`,
    ),
  ];
}

/** It requires the loader, since the first `import` of a CommonJS file takes 10 ms. */
const precompiled = (entry) => [
  "import { createRequire } from 'node:module';",
  `const loader = createRequire(import.meta.url)('${loaderFrom(entry)}');`,
  'loader.usePrecompiled();',
];

const library = (entry) => [`import loader from '${loaderFrom(entry)}';`, ...exportsOf(entry)];
const command = (entry) => ['#!/usr/bin/env node', ...precompiled(entry), `loader.load('${entry}');`];
const worker = (entry) => [...precompiled(entry), ...exportsOf(entry)];

/** As [path, text]. The scripts must be in dist/, since they are asked what each entry exports. */
export function entryPoints() {
  const written = (sources, linesOf) =>
    sources.map(entryOf).map((entry) => [`dist/${entry}`, `${linesOf(entry).join('\n')}\n`]);
  return [
    ...written(librarySources, library),
    ...written(commandSources, command),
    ...written(workerSources, worker),
  ];
}
