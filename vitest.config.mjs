import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Workspace imports resolve to TypeScript source; only tests of the command use the build.
  ssr: { resolve: { conditions: ['source', 'node'] } },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 240_000,
    hookTimeout: 120_000,
  },
});
