import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { installed } from './support/installed.js';

it("words a fixed probe's report for the skimming wave alone", () => {
  const space = installed({});
  const pipeline = fileURLToPath(new URL('../../../pipelines/steel-probe.yaml', import.meta.url));
  const { status, stdout } = space.command('run', pipeline, '--out', 'out');
  expect(status).toBe(0);
  expect(stdout).toContain('skimming offset');
  const page = space.text('out/report.html');
  expect(page).toContain('A survey of 15 skimming points');
  expect(page).toContain('The skimming wave sees little of the surface');
  expect(page).not.toMatch(/sees only the surface|both waves|skimmingOffset\b/);
});
