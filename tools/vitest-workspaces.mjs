// A vitest plugin: other workspaces are bundled from their source at the start of a run, and Node loads them itself.
// Vitest would transform them file by file and reach every import through a getter, which slows the numerics.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

/** The source file of each entry, by the name that imports it. */
const entries = Object.fromEntries(
  readdirSync(join(root, 'packages')).flatMap((folder) => {
    const { name, exports = {} } = JSON.parse(readFileSync(join(root, 'packages', folder, 'package.json')));
    return Object.entries(exports)
      .filter(([, source]) => source.startsWith('./src/'))
      .map(([entry, source]) => [name + entry.slice(1), join(root, 'packages', folder, source)]);
  }),
);

/** For esbuild: gives these texts, by path, in place of the files' own. */
const replacing = (texts) => ({
  name: 'replaced-files',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) =>
      texts.has(path) ? { contents: texts.get(path), loader: 'ts' } : undefined,
    ),
});

async function bundle(replaced) {
  // Vitest leaves alone what lies in node_modules.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, 'workspaces-'));
  process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
  await build({
    entryPoints: entries,
    alias: entries,
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    sourcemap: true,
    plugins: [replacing(replaced)],
  });
  return outdir;
}

/** `replaced` holds texts, by absolute path, that stand in for those files. */
export function bundledWorkspaces(replaced = new Map()) {
  let isWatching, bundling;
  return {
    name: 'bundled-workspaces',
    enforce: 'pre',
    configureVitest: ({ vitest }) => void (isWatching = vitest.config.watch),
    load: (id) => replaced.get(resolve(id)),
    async resolveId(name) {
      if (isWatching || !Object.hasOwn(entries, name)) return;
      // A workspace that does not compile must fail only the tests that import it, so vitest then takes over.
      const folder = await (bundling ??= bundle(replaced).catch(() => undefined));
      return folder && join(folder, `${name}.mjs`);
    },
  };
}
