import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

it('gives each spot of a table its verdict and report, and names those that did not pass', () => {
  const survey = (name) => join(root, `pipelines/data/spots/${name}.csv`);
  const space = workspace({
    'list.csv': `name,file,x,y\nbad,bad.csv,0,0\nsound,${survey('A1')},1,0\nworn,${survey('B3')},1,1\n`,
    'bad.csv': 'no survey',
  });
  const flags = [
    '--set',
    `table=${space.path('list.csv')}`,
    '--workers',
    '1',
    '--junit',
    'junit.xml',
    '--out',
    'out',
  ];
  expect(space.command('run', join(root, 'pipelines/many-spots.yaml'), ...flags)).toMatchObject({
    status: 2,
    stdout: expect.stringContaining(
      'fail: 1 of 3 (worn)\n  error: 1 of 3 (bad)\n  pass: 1 of 3\nReport: out/study.html\n',
    ),
    stderr: expect.stringContaining('worn did not pass'),
  });
  expect(space.text('junit.xml')).toMatch(/name="bad"><error[^]*name="sound"/);
  expect(space.text('out/study.html')).toContain('href="reports/worn.html"');
  expect(space.text('out/reports/worn.html')).toMatch(/<h1>worn: [^]*FAIL:/);
});
