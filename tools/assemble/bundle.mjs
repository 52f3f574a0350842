// Node takes longer to find and open hundreds of modules than to run them, so esbuild joins them into a few. What entry
// points share goes to chunks, so a module exists once, whether the command or a user's plugin asks for it.
import { isBuiltin } from 'node:module';
import { build } from 'esbuild';
import { entrySources, fromRoot, placeOf } from './layout.mjs';
import { notices } from './notices.mjs';

/**
 * The libraries that are bundled, with their own dependencies. Any other is loaded from node_modules, as one that looks
 * for its own files (a worker, WebAssembly) must be.
 */
const bundled = [
  ...['@observablehq/plot', 'ajv', 'commander', 'csv-parse', 'd3-random', 'fflate', 'fft.js', 'iconv-lite'],
  ...['ml-matrix', 'pure-rand', 'saxen', 'sucrase', 'yaml'],
];

const externalLibraries = {
  name: 'external-libraries',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.#]/ }, ({ path, importer }) => {
      if (!fromRoot(importer).startsWith('packages/') || isBuiltin(path)) return undefined;
      const isInside = ['@raystress', ...bundled].some((name) => `${path}/`.startsWith(`${name}/`));
      return isInside ? undefined : { external: true };
    });
  },
};

/** The modules, their source maps, and the licences of the libraries in them, as [path, text]. */
export async function bundle() {
  const { outputFiles, metafile } = await build({
    entryPoints: entrySources.map((source) => ({ in: `./${source}`, out: placeOf(source) })),
    outdir: 'dist',
    // Every module lies one folder deep, so a URL relative to its own means the same from any of them.
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    sourcemap: true,
    minifyWhitespace: true,
    lineLimit: 120,
    legalComments: 'none',
    // Bundled CommonJS libraries require Node's own modules.
    banner: { js: 'const require = process.getBuiltinModule;' },
    plugins: [externalLibraries],
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return [
    ...outputFiles.map(({ path, text }) => [path, text]),
    ['dist/THIRD-PARTY-NOTICES.txt', notices(inputs)],
  ];
}
