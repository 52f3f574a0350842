// A project outside the checkout with Raystress installed in it, as a user would have.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// npm passes its own settings to scripts, and they would point an inner npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/i.test(name),
  ),
);

/** Runs a shell command, and throws if it fails. */
export function shell(command, cwd) {
  console.log(`$ ${command}`);
  execFileSync('bash', ['-euo', 'pipefail', '-c', command], { cwd, env, stdio: 'inherit' });
}

/** Installs from a tarball of the working tree, or from the git repository's last commit, and calls `use` with the folder. */
export function withInstallation(source, use) {
  const folder = mkdtempSync(join(tmpdir(), 'raystress-user-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    if (source === 'tarball') shell(`npm pack --loglevel=error --pack-destination '${folder}' > /dev/null`);
    const spec =
      source === 'tarball'
        ? `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`
        : `git+file://${process.cwd()}`;
    shell(`npm install --no-audit --no-fund --prefer-offline '${spec}'`, folder);
    use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
