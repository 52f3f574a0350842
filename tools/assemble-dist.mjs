// Gathers the workspaces' builds into dist/<package>, the tree that is distributed.
// Workspaces are private, so their imports of one another become the self-reference `raystress/<package>`.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

rmSync('dist', { recursive: true, force: true });
for (const name of readdirSync('packages')) {
  const build = join('packages', name, 'dist');
  if (existsSync(build)) cpSync(build, join('dist', name), { recursive: true });
}
for (const file of readdirSync('dist', { recursive: true }).filter((name) => /\.(js|ts)$/.test(name))) {
  const path = join('dist', file);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(['"])@raystress\//g, '$1raystress/'));
}
chmodSync('dist/cli/main.js', 0o755);
