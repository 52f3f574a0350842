// Node takes longer to find, open and compile hundreds of modules than to run them, so they are joined into two
// scripts, which load.cjs runs. A module runs when it is first needed, and exists once, whether the command or a
// user's plugin asks for it.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { parse } from 'es-module-lexer/minimal';
import { build } from 'esbuild';
import {
  commandSources,
  entryOf,
  fromRoot,
  librarySources,
  workerSources,
  workspaceEntry,
} from './layout.mjs';
import { notices } from './notices.mjs';

/**
 * The libraries that are bundled, with their own dependencies. Any other is loaded from node_modules, as one that looks
 * for its own files (a worker, WebAssembly) must be.
 */
const bundled = [
  ...['@observablehq/plot', 'commander', 'csv-parse', 'd3-random', 'fflate', 'ml-matrix'],
  ...['pure-rand', 'saxen', 'yaml'],
];

const isOwn = (path) => fromRoot(path).startsWith('packages/');

const isCommand = (source) => source.startsWith('packages/cli/');

const externalLibraries = {
  name: 'external-libraries',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.#]/ }, ({ path, importer }) => {
      if (!isOwn(importer) || isBuiltin(path)) return undefined;
      const isInside = ['@raystress', ...bundled].some((name) => `${path}/`.startsWith(`${name}/`));
      return isInside ? undefined : { external: true };
    });
  },
};

const packagesFromLoader = {
  name: 'packages-from-loader',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@raystress\// }, ({ path }) => ({ path, namespace: 'loader' }));
    onLoad({ filter: /./, namespace: 'loader' }, ({ path }) => ({
      contents: `module.exports = __loader.load('${workspaceEntry(path)}');`,
    }));
  },
};

/** A module's `import.meta.url` is that of its own place in dist/. */
const ownUrls = {
  name: 'own-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        `__loader.urlOf('${entryOf(fromRoot(path))}')`,
      ),
    }));
  },
};

/** As it loads, Plot makes a number format that no figure here uses, for which Node loads 15 ms of locale data. */
const plotFormatOnDemand = {
  name: 'plot-format-on-demand',
  setup({ onLoad }) {
    onLoad({ filter: /@observablehq.plot.dist.plot\.js$/ }, ({ path }) => {
      const [source, eager] = [readFileSync(path, 'utf8'), 'const formatDefault = formatAuto();'];
      const lazy =
        "const formatDefault = (value) => (typeof value === 'string' ? value : formatAuto()(value));";
      const warnings = source.includes(eager) ? [] : [{ text: `Plot no longer has the line "${eager}"` }];
      return { contents: source.replace(eager, lazy), warnings };
    });
  },
};

/** A script that comes from V8's cache cannot call `import()` itself. */
function withLoadersImport(script) {
  const starts = parse(script)[0].map(({ ss: start }) => start);
  return [0, ...starts]
    .map((start, i) => script.slice(i === 0 ? 0 : start + 'import'.length, starts[i]))
    .join('__loader.importModule');
}

/** One other character would double the script's size in memory. esbuild leaves them in regular expressions only. */
const asAscii = (script) =>
  script.replace(
    /[\x80-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** One function, which gives `module` a loader for each source. It is both the script's value and its export `run`. */
async function scriptOf(sources, plugins) {
  const entries = sources.map((source) => `'${entryOf(source)}': () => require('./${source}')`);
  const { outputFiles, metafile } = await build({
    stdin: { contents: `module.exports = { ${entries.join(', ')} };`, resolveDir: '.' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 120,
    legalComments: 'none',
    banner: {
      js: "(typeof exports === 'object' ? exports : {}).run = (function (require, module, __loader) { 'use strict';",
    },
    footer: { js: '});' },
    plugins: [...plugins, externalLibraries, ownUrls],
    metafile: true,
    write: false,
  });
  return {
    text: asAscii(withLoadersImport(outputFiles[0].text)),
    inputs: Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  };
}

/** The scripts, and the licences of the libraries in them, as [path, text]. */
export async function bundle() {
  const sources = [...commandSources, ...librarySources, ...workerSources];
  const [command, packages] = await Promise.all([
    scriptOf(sources.filter(isCommand), [packagesFromLoader]),
    scriptOf(
      sources.filter((source) => !isCommand(source)),
      [plotFormatOnDemand],
    ),
  ]);
  return [
    ['dist/command.cjs', command.text],
    ['dist/packages.cjs', packages.text],
    ['dist/THIRD-PARTY-NOTICES.txt', notices([...command.inputs, ...packages.inputs])],
  ];
}
