// The reference cases, through the built command. Their expected values come from other solvers.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCsv } from '@raystress/runner/testing';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

const cases = join(root, 'packages/validation/cases');

function tolerance(name, column, value) {
  if (name === 'series') return column === 'v0' ? 1e-4 : 1e-5 * Math.abs(value) + 1e-4;
  return name === 'scan' && column === 'velocity_m_s' ? 0.8 : 0.002;
}

it.each(
  readdirSync(cases)
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => file.slice(0, -5)),
)('%s', (name) => {
  const space = workspace();
  const { status, stderr } = space.command('run', join(cases, `${name}.yaml`), '--out', 'out');
  expect(status, stderr).toBe(0);
  const expected = join(cases, 'expected', name);
  for (const file of existsSync(expected) ? readdirSync(expected) : []) {
    const [want, got] = [parseCsv(readFileSync(join(expected, file), 'utf8')), space.csv(`out/${file}`)];
    expect(got).toHaveLength(want.length);
    want.forEach((row, i) => {
      for (const [column, value] of Object.entries(row))
        expect(Math.abs(got[i][column] - value), `${file} row ${i + 1} ${column}`).toBeLessThanOrEqual(
          tolerance(name, column, value),
        );
    });
  }
});
