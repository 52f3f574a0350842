import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

it.each([
  ['exports/labview-lvm/a.lvm'],
  ['exports/rohde-schwarz-in-s/a.csv'],
  ['exports/yokogawa-time/a.csv'],
  ['exports/rounded-time/a0.csv', 'exports/rounded-time/a1.csv', 'exports/rounded-time/a2.csv'],
  ['scan.h5'],
])('finds the 2900 m/s of the synthetic pulse in %s', async (...names) => {
  const space = workspace();
  const files = names.map((name) => join(root, 'packages/readers/test/fixtures', name));
  await space.run({
    line: { use: 'read/waveforms', with: { files, positions: [2, 3, 5], direction: 0 } },
    data: {
      use: 'extract/phase-velocity',
      in: { waveforms: ['line'] },
      with: { frequencies: [5, 10, 20], velocityRange: [2800, 3000] },
    },
  });
  expect(space.json('out/data.json').velocity_m_s).toEqual(Array(3).fill(expect.closeTo(2900, 1)));
});
