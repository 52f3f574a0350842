import { relative } from 'node:path';
import { expect, it, vi } from 'vitest';
import { workbook } from '../../tables/test/support/workbook.js';
import { echo, project } from './support/project.js';
import { fleetFiles, fleetPipeline, log } from './support/small-fleet.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));

async function casesOf(text) {
  const space = project({ ...fleetFiles, 'lab/log.csv': text });
  const { cases } = (await space.run('p.yaml', 'out')).study;
  return { space, cases: Object.fromEntries(cases.map((one) => [one.name, one])) };
}

it('makes a case of each group, in the order of their names', async () => {
  const { space } = await casesOf(log);
  expect(space.csv('out/cases.csv')).toEqual([
    { part: 'S-9', made: 'a', later: 'c', status: 'ok', warnings: 0, cause: 0 },
    { part: 'S-10', made: 'b', later: 'd', status: 'ok', warnings: 0, cause: 0 },
    { part: 'S-11', made: 'e', later: 0, status: 'ok', warnings: 0, cause: 0 },
  ]);
  expect(space.text('out/reports/S-10.html')).toBe('S-10: p');
});

it('tells a stage each row with its text and its unit, and keeps dates as text', async () => {
  const space = project({
    ...fleetFiles,
    'lab/log.csv': workbook({
      Log: [
        ['Inspections'],
        ['Part', 'Date', 'Hours [h]', 'Survey', 'Operator', 'Radius'],
        ['S-9', '20240102', 0, 'a.csv', '007', 1.5],
      ],
    }),
  });
  const { plan } = await space.load('p.yaml');
  expect(plan.steps.find(({ id }) => id === 'history').params.rows).toMatchObject([
    {
      date: '20240102',
      hours: 0,
      survey: 'lab/a.csv',
      operator: '007',
      radius: 1.5,
      $source: {
        file: 'lab/log.csv',
        line: 3,
        cells: { hours: { header: 'Hours [h]', text: '0', unit: 'h' } },
      },
    },
  ]);
});

it("gives a header's unit as a variable, and finds a table that --set names from the working folder", async () => {
  const study = { ...fleetPipeline.study, table: { file: '${vars.log}', groupBy: 'part' } };
  const stages = { ...fleetPipeline.stages, unit: echo({ text: '${vars.hoursUnit}' }) };
  const space = project({
    ...fleetFiles,
    'a/b/c/d/p.yaml': { vars: { ...fleetPipeline.vars, log: '', hoursUnit: '?' }, stages, study },
  });
  const { plan, record } = await space.load('a/b/c/d/p.yaml', [
    `log=${relative('.', space.path('lab/log.csv'))}`,
  ]);
  expect(plan.steps.find(({ id }) => id === 'unit').params.text).toBe('h');
  expect(record.overrides.log).toBe('../../../../lab/log.csv');
});

it.each([
  ['S-10,2024-05-01,l00,d.csv', 'lab/log.csv:7: column "hours (h)": "l00" is no number.'],
  ['S-10,2024-05-01,,d.csv', 'lab/log.csv:7: column "hours (h)": the cell is empty.'],
  ['S-10,2024-05-01,-5,d.csv', 'lab/log.csv:7: column "hours (h)" must be at least 0, not -5.'],
  ['S-10,2024-05-01,900,', 'lab/log.csv:7: column "survey": the cell is empty.'],
  ['S-10,2024-05-01,900,gone.csv', 'cannot read "lab/gone.csv"'],
  ['S-10,2024-05-01,1,5,d.csv', 'lab/log.csv:7: this row has 5 cells'],
  ['s-10,2024-05-01,900,d.csv', 'lab/log.csv:7: "s-10" is spelt "S-10" on line 2'],
  ['S-10,2024-05-01,0,d.csv', 'port "one" takes one result, but "made" gives 2'],
])('lets the row %s spoil only its own group', async (row, cause) => {
  const { cases } = await casesOf(`${log}${row}\n`);
  expect(Object.values(cases).map(({ status }) => status)).toEqual(['ok', 'error', 'ok']);
  expect(cases['S-10'].cause).toContain(cause);
});

it('gives a row without a name a case of its own, and any name a page', async () => {
  const { cases, space } = await casesOf(`${log},2024-05-01,5,d.csv\n../A/1,2024-05-01,0,d.csv\n`);
  expect(cases['line 7'].cause).toBe('lab/log.csv:7: the row has no part.');
  expect(cases['../A/1'].report).toMatch(/^reports\/_A_1-\w{8}\.html$/);
  expect(space.text(`out/${cases['../A/1'].report}`)).toBe('../A/1: p');
});

it.each([
  ['unit,hours,survey\nA,0,a.csv\n', 'no header was found. Expected a row with "part"'],
  ['part,survey\nA,a.csv\n', 'there is no column "hours"'],
  ['part,hours,survey\n', 'lab/log.csv:1: there is no row below the header.'],
])('refuses the whole of %j', async (text, message) => {
  await expect(casesOf(text)).rejects.toThrow(message);
});

it('spoils both groups that name one file, where it must be their own', async () => {
  const statuses = async (rule) => {
    const table = { ...fleetPipeline.study.table, ownFiles: [{ column: 'survey', ...rule }] };
    const space = project({
      ...fleetFiles,
      'lab/log.csv': `${log}S-11,2024-05-01,900,./a.csv\n`,
      'p.yaml': { ...fleetPipeline, study: { ...fleetPipeline.study, table } },
    });
    return (await space.run('p.yaml', 'out')).study.cases.map(({ cause }) => cause);
  };
  const later =
    'lab/log.csv:7: the survey "./a.csv" is also that of S-9, on line 3. One file cannot serve both.';
  expect(await statuses({})).toEqual([expect.stringContaining('also that of S-11'), undefined, later]);
  expect(await statuses({ where: { hours: { above: 0 } } })).toEqual([undefined, undefined, later]);
});
