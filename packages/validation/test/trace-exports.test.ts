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

it("reads a folder of scans in one stage, with directions from the files' names and positions from the headers", async () => {
  const scan = (velocity, positions) => {
    const pulse = (t) => Math.exp(-((t / 0.08) ** 2)) * Math.sin(20 * Math.PI * t);
    const rows = Array.from({ length: 400 }, (_, i) =>
      [10 * i, ...positions.map((x) => pulse(i / 100 - 0.4 - (1000 * x) / velocity).toFixed(5))].join(),
    );
    return [['time (ns)', ...positions.map((x) => `${x} mm`)].join(), ...rows].join('\n');
  };
  const space = workspace({
    'scans/0deg.csv': scan(2900, [3, 3.7, 5, 8]),
    'scans/22.5deg.csv': scan(2910, [2, 4.5, 5]),
    'scans/120deg.csv': scan(2890, [8, 5, 3.7, 3]),
  });
  const { warnings } = await space.run({
    scan: {
      each: { files: 'scans/{direction}deg.csv' },
      use: 'read/waveforms',
      with: { file: '${each.file}', direction: '${each.direction}' },
    },
    data: {
      use: 'extract/phase-velocity',
      in: { waveforms: 'scan' },
      with: { frequencies: [10], velocityRange: [2800, 3000] },
    },
  });
  expect(space.csv('out/data.csv')).toMatchObject([
    { direction_deg: 0, velocity_m_s: expect.closeTo(2900, 1) },
    { direction_deg: 22.5, velocity_m_s: expect.closeTo(2910, 1) },
    { direction_deg: 120, velocity_m_s: expect.closeTo(2890, 1) },
  ]);
  expect(warnings).toEqual([]);
});
