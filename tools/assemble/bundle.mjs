// Node takes longer to find, open and compile hundreds of modules than to run them, so they are joined into one
// script, dist/bundle.cjs. A module in it runs when it is first needed, and exists once, whether the command or a
// user's plugin asks for it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import { parse } from 'es-module-lexer/minimal';
import { build } from 'esbuild';
import { builtOf, publicSources } from './layout.mjs';
import { notices } from './notices.mjs';

/**
 * The libraries that are bundled, with their own dependencies. Any other is loaded from node_modules, as one that looks
 * for its own files (a worker, WebAssembly) must be.
 */
const bundled = [
  ...['@observablehq/plot', 'commander', 'csv-parse', 'd3-random', 'fflate', 'ml-matrix'],
  ...['pure-rand', 'saxen', 'yaml'],
];

const fromRoot = (path) => relative('.', path).replaceAll(sep, '/');
const isOwn = (path) => fromRoot(path).startsWith('packages/');

/** The modules that a source names as `new URL('./worker.js', import.meta.url)`, which must be files of their own. */
export function modulesNamedByUrl() {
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

const externalLibraries = {
  name: 'external-libraries',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.#]/ }, ({ path, importer, kind }) => {
      if (kind === 'entry-point' || !isOwn(importer) || isBuiltin(path)) return undefined;
      const isInside = ['@raystress', ...bundled].some((name) => `${path}/`.startsWith(`${name}/`));
      return isInside ? undefined : { external: true };
    });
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
        `require('./load.cjs').urlOf('${posix.relative('dist', builtOf(fromRoot(path)))}')`,
      ),
    }));
  },
};

/** A script that comes from V8's cache cannot call `import()` itself. */
function withLoadersImport(script) {
  const starts = parse(script)[0].map(({ ss: start }) => start);
  return [0, ...starts]
    .map((start, i) => script.slice(i === 0 ? 0 : start + 'import'.length, starts[i]))
    .join("require('./load.cjs').importModule");
}

/** One other character would double the script's size in memory. esbuild leaves them in regular expressions only. */
const asAscii = (script) =>
  script.replace(
    /[\x80-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The script, which exports a function that loads each entry, and the licences of the libraries in it, as [path, text]. */
export async function bundle() {
  const entries = [...new Set([...publicSources, ...modulesNamedByUrl()])].map(
    (source) => `'${builtOf(source)}': () => require('./${source}')`,
  );
  const { outputFiles, metafile } = await build({
    stdin: { contents: `module.exports = { ${entries.join(', ')} };`, resolveDir: '.' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 120,
    legalComments: 'none',
    // The sources are modules, which are strict.
    banner: { js: "'use strict';" },
    external: ['./load.cjs'],
    plugins: [externalLibraries, ownUrls],
    metafile: true,
    write: false,
  });
  return [
    ['dist/bundle.cjs', asAscii(withLoadersImport(outputFiles[0].text))],
    [
      'dist/THIRD-PARTY-NOTICES.txt',
      notices(Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))),
    ],
  ];
}
