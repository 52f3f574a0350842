import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';

const scratch = 'dist/.declarations';

/** The type declarations, as [path, text]. Checking the types is left to `typecheck`. */
export async function declarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // What is tagged @internal is left out, so that it may use Node's types, which a user need not have.
  const options =
    '--noEmit false --noCheck --emitDeclarationOnly --stripInternal --rootDir packages --outDir'.split(' ');
  const compiler = spawn(process.execPath, [tsc, '-p', '.', ...options, scratch], { stdio: 'inherit' });
  const [status] = await once(compiler, 'close');
  if (status !== 0) throw new Error('tsc could not write the type declarations');
  const files = readdirSync(scratch, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => [
      join('dist', file.replace(`${sep}src${sep}`, sep)),
      // Workspaces are private, so their imports of one another become the self-reference `raystress/<package>`.
      readFileSync(join(scratch, file), 'utf8').replace(/(['"])@raystress\//g, '$1raystress/'),
    ]);
  rmSync(scratch, { recursive: true });
  return files;
}
