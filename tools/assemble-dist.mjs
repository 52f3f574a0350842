// Builds dist/, the tree that is distributed, from the workspaces' sources.
// With --no-types, the declarations, which take most of the time, are left out.
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bundle } from './assemble/bundle.mjs';
import { declarations } from './assemble/declarations.mjs';
import { entryPoints } from './assemble/entry-points.mjs';
import { refreshKernels } from './assemble/kernels.mjs';
import { commands } from './assemble/layout.mjs';

function write(files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/** What the main job calls is compiled now, and the rest when it is called. A build with a fault must still end, to be tested. */
function precompile() {
  const out = mkdtempSync(join(tmpdir(), 'raystress-build-'));
  const job = ['run', 'pipelines/monitor.yaml', '--out', out];
  const { status, stderr } = spawnSync(process.execPath, ['tools/assemble/precompile.mjs', ...job], {
    timeout: 60_000,
  });
  if (status !== 0) console.warn(`The command may start slowly, because ${job[1]} did not run:\n${stderr}`);
  rmSync(out, { recursive: true, force: true });
}

async function assembleCode() {
  write(await bundle());
  copyFileSync('tools/assemble/load.cjs', 'dist/load.cjs');
  write(entryPoints());
  for (const command of commands) chmodSync(command, 0o755);
  precompile();
}

await refreshKernels();
rmSync('dist', { recursive: true, force: true });
await Promise.all([process.argv.includes('--no-types') || declarations().then(write), assembleCode()]);
