// Gathers the workspaces' builds and type declarations into dist/<package>, the tree that is distributed.
// Workspaces are private, so their imports of one another become the self-reference `raystress/<package>`.
// With --no-types, the declarations, which take most of the time, are left out.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const declarations = 'dist/.declarations';

rmSync('dist', { recursive: true, force: true });
if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = '--noEmit false --noCheck --emitDeclarationOnly --rootDir packages --outDir'.split(' ');
  execFileSync(process.execPath, [tsc, '-p', '.', ...options, declarations], { stdio: 'inherit' });
}
for (const name of readdirSync('packages'))
  for (const built of [join('packages', name, 'dist'), join(declarations, name, 'src')])
    if (existsSync(built)) cpSync(built, join('dist', name), { recursive: true });
rmSync(declarations, { recursive: true, force: true });

for (const file of readdirSync('dist', { recursive: true }).filter((name) => /\.(js|ts)$/.test(name))) {
  const path = join('dist', file);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(['"])@raystress\//g, '$1raystress/'));
}
chmodSync('dist/cli/main.js', 0o755);
