import { defineConfig } from 'vitest/config';
import { shared } from '../vitest.config.mjs';

export default defineConfig({
  ...shared,
  test: { ...shared.test, include: ['packages/validation/browser/*.test.ts'] },
});
