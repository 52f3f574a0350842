// Node takes longer to find and open hundreds of small modules than to run them, so they are joined into a few.
// All entries are split in one build: a module exists once, whether the command or a user's plugin imports it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { builtOf, publicSources } from './layout.mjs';
import { notices } from './notices.mjs';

/**
 * The libraries that most runs load, which are bundled with their own dependencies. Any other is imported from
 * node_modules, as one that looks for its own files (a worker, WebAssembly) must be.
 */
const bundled = ['@observablehq/plot', 'commander', 'csv-parse', 'd3-random', 'pure-rand', 'yaml'];

const fromRoot = (path) => relative('.', path).replaceAll(sep, '/');
const isOwn = (path) => fromRoot(path).startsWith('packages/');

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

/** Stands for the way from an output file to the package's folder, until that file is known. */
const rootMark = '__PACKAGE_ROOT__';

/** In whichever file a module ends up, its `import.meta.url` is that of its own place in dist/. */
const ownUrls = {
  name: 'own-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        `(new URL('${rootMark}/${builtOf(fromRoot(path))}', import.meta.url).href)`,
      ),
    }));
  },
};

/** Bundled CommonJS libraries still require Node's own modules. */
const requireBanner =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

/** The package's JavaScript and the licences of the libraries in it, as [path, text]. */
export async function bundle() {
  const { outputFiles, metafile } = await build({
    entryPoints: [...new Set([...publicSources, ...modulesNamedByUrl()])].map((source) => ({
      in: source,
      out: builtOf(source).slice(0, -'.js'.length),
    })),
    outdir: '.',
    chunkNames: 'dist/chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    banner: { js: requireBanner },
    plugins: [externalLibraries, ownUrls],
    metafile: true,
    write: false,
  });
  return [
    ...outputFiles.map(({ path, text }) => [
      path,
      text.replaceAll(rootMark, posix.relative(posix.dirname(fromRoot(path)), '.')),
    ]),
    [
      'dist/THIRD-PARTY-NOTICES.txt',
      notices(Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))),
    ],
  ];
}
