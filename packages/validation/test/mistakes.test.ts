// A laboratory's ordinary mistakes, each on synthetic records in faults/mistakes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

function run(folder) {
  const space = workspace();
  const pipeline = join(root, 'packages/validation/faults/mistakes', folder, 'pipeline.yaml');
  return {
    ...space.command('run', pipeline, '--out', 'out'),
    page: () => readFileSync(space.path('out/report.html'), 'utf8'),
  };
}

it.each([
  [
    'angles-90-off',
    /angles are 90° off: the reference survey's curvature dispersion lies along the wrong axis/,
  ],
  ['group-velocity', /the surveys hold group velocity/],
  ['load-path-fixed', /give path: stretches/],
  ['load-sign', /the survey and the readings contradict one another/],
  ['swapped', /the survey and its reference are swapped/],
  ['xray-compression-positive', /tensile through its top 0\.7\d mm; check its sign/],
  ['xray-ksi-as-mpa', /peak of 6\d MPa is implausibly small.*check its unit/],
])('%s gets no verdict, and its cause is named', (folder, cause) => {
  const { status, stdout, stderr } = run(folder);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain('retention: INCONCLUSIVE');
  expect(stderr).toMatch(cause);
});

it('refuses one file as both survey and reference', () => {
  const { status, stderr } = run('same-file');
  expect(status).toBe(2);
  expect(stderr).toMatch(/the same data: survey.csv \(SHA-256/);
});

it('names the exposure of a verdict, and warns that the trend has a later survey', () => {
  const { stdout, stderr, page } = run('stale-verdict');
  expect(stdout).toMatch(/PASS.*Survey: s300.csv/);
  expect(stderr).toContain('is of the survey at 300 hours, and the trend has a later one, at 4000');
  expect(page()).toMatch(/At 300 hours — <strong>PASS.*Not the latest survey/s);
  // Five estimates have this to say.
  expect(stderr.match(/the mean stress cannot be known/g)).toHaveLength(1);
  expect(page()).not.toMatch(/Peak compression \(MPa\)<\/t[dh]><td[^>]*><em>not measured/);
});
