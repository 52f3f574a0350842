// `npm run test:bounds`: the tests of every package that has kernels, and of the inversion that uses them all, on the
// build of the kernels that checks bounds.
import { existsSync, readdirSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { shared } from '../vitest.config.mjs';
import { checkedKernels } from './assemble/kernels.mjs';
import { bundledWorkspaces } from './vitest-workspaces.mjs';

const include = [
  ...readdirSync('packages')
    .filter((name) => existsSync(`packages/${name}/wasm`))
    .map((name) => `packages/${name}/test/**/*.test.ts`),
  'packages/numerics/checked/*.test.ts',
  'packages/validation/test/round-trip.test.ts',
];

export default defineConfig({
  ...shared,
  plugins: [bundledWorkspaces(await checkedKernels())],
  test: { ...shared.test, include, isolate: false, maxWorkers: '100%' },
});
