// A verdict knows an estimate by its members alone.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assessRetention } from '@raystress/assessment';
import { retentionType } from '@raystress/core';
import { invertBayes } from '@raystress/stress-inverse';
import { expect, it } from 'vitest';
import { root } from '../support/fixtures.js';
import { kept, made, model, noisySurvey, readingsOf, shape } from '../support/small-survey.js';
import { workspace } from '../support/workspace.js';

const fieldsOf = (estimate) =>
  retentionType.toJson(assessRetention(estimate, made, { threshold: 0.7, draws: 400 }));
const inputs = [model, noisySurvey(kept(0.95)), { readings: readingsOf(kept(0.95)), baseline: made }];

it("judges a plugin's copy of an estimate as it does the estimate", () => {
  const space = workspace();
  cpSync(join(root, 'packages/validation/faults/copied-estimate'), space.folder, { recursive: true });
  space.write('node_modules/.keep', '');
  symlinkSync(root, space.path('node_modules/raystress'), 'junction');
  const { status, stderr } = space.command('run', 'pipeline.yaml', '--out', 'out');
  expect(status, stderr).toBe(0);
  expect(space.json('out/own.json')).toMatchObject({ verdict: 'inconclusive', withheld: expect.any(String) });
  expect(space.json('out/copied.json')).toEqual(space.json('out/own.json'));
});

it('judges an estimate from another copy of the library as it does its own', async () => {
  const other = await import(pathToFileURL(join(root, 'dist/cli/stress-inverse.js')).href);
  expect(other.invertBayes).not.toBe(invertBayes);
  const own = fieldsOf(invertBayes(...inputs));
  expect(own).toMatchObject({ verdict: 'pass', margin: { offset: expect.any(Number) }, notChecked: [] });
  expect(fieldsOf(other.invertBayes(...inputs))).toEqual(own);
});

it.each(['fit', 'resolution', 'assumptions', 'errorSources', 'response'])(
  'lists the check that it cannot make without "%s"',
  (member) => {
    const { notChecked, statement } = fieldsOf({ ...invertBayes(...inputs), [member]: undefined });
    const skipped = notChecked.filter(({ reason }) => reason.includes(`"${member}"`));
    expect(skipped).not.toEqual([]);
    for (const { check } of skipped) expect(statement).toContain(check);
  },
);

it("gives the manual's own inversion a verdict and a report, and finds that it conforms", () => {
  const space = workspace({
    'pipeline.yaml': {
      plugins: [join(root, 'examples/piecewise-linear.mjs')],
      stages: {
        material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
        forward: { use: 'forward/exact', in: { material: 'material' } },
        made: { use: 'profile/check-mark', with: shape },
        data: {
          use: 'simulate/dispersion',
          in: { forward: 'forward', profile: 'made' },
          with: { directions: [0, 60, 120], frequencies: { from: 4, to: 70, step: 2 }, noise: 0.1 },
        },
        xray: { use: 'simulate/readings', in: { profile: 'made' }, with: { sd: 15 } },
        estimate: {
          use: 'invert/piecewise-linear',
          in: { forward: 'forward', data: 'data', readings: 'xray' },
        },
        check: { use: 'check/estimate', in: { estimate: 'estimate' } },
        retention: {
          use: 'assess/retention',
          in: { estimate: 'estimate', baseline: 'made' },
          with: { threshold: 0.6 },
        },
        report: { use: 'report/html', in: { sections: ['retention'] } },
      },
    },
  });
  const { status, stderr } = space.command('run', 'pipeline.yaml', '--out', 'out');
  expect(status, stderr).toBe(0);
  expect(space.json('out/check.json').failed).toEqual([]);
  const { verdict, notChecked } = space.json('out/retention.json');
  expect(verdict).toBe('pass');
  expect(notChecked).not.toEqual([]);
  for (const { check } of notChecked) expect(space.text('out/report.html')).toContain(check.split("'")[0]);
});
