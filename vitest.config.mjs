import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bundledWorkspaces } from './tools/vitest-workspaces.mjs';

const root = fileURLToPath(new URL('.', import.meta.url));
const mocking = readdirSync(`${root}packages`, { recursive: true })
  .map((file) => `packages/${file.replaceAll('\\', '/')}`)
  .filter(
    (file) => file.endsWith('.test.ts') && /\bvi\.(doM|m)ock\(/.test(readFileSync(root + file, 'utf8')),
  );

export const shared = {
  root,
  plugins: [bundledWorkspaces()],
  test: { testTimeout: 240_000, hookTimeout: 120_000 },
};

const project = (test) => ({ ...shared, test: { ...shared.test, ...test } });

// Test files share a process and the modules that it has loaded, except those that mock a module.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project({
        name: 'shared',
        include: ['packages/*/test/**/*.test.ts'],
        exclude: mocking,
        isolate: false,
      }),
      project({ name: 'isolated', include: mocking }),
    ],
  },
});
