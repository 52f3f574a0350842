// Builds dist/, the tree that is distributed, from the workspaces' sources.
// With --no-types, the declarations, which take most of the time, are left out.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { bundle } from './assemble/bundle.mjs';
import { declarations } from './assemble/declarations.mjs';
import { refreshKernels } from './assemble/kernels.mjs';
import { commands } from './assemble/layout.mjs';

function write(files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

async function assembleCode() {
  write(await bundle());
  for (const command of commands) chmodSync(command, 0o755);
}

await refreshKernels();
rmSync('dist', { recursive: true, force: true });
await Promise.all([process.argv.includes('--no-types') || declarations().then(write), assembleCode()]);
