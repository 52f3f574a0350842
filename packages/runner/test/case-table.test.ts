import { readdirSync, rmSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { workbook } from '../../tables/test/support/workbook.js';
import { echo, hooks, project } from './support/project.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));
afterEach(() => void (hooks.onStage = undefined));

function listing(table, { params = {}, study = {}, vars = {} } = {}) {
  return project({
    'lab/list.csv': table,
    'lab/a.csv': 'first',
    'lab/sub/b.csv': 'second',
    'p.yaml': {
      vars,
      stages: { it: echo({ file: '${vars.file}', ...params }), page: { use: 'test/page' } },
      study: { table: 'lab/list.csv', collect: { read: 'it.read', got: 'it.stress' }, ...study },
    },
  });
}
const casesOf = async (space, options) => (await space.run('p.yaml', 'out', options)).study.cases;
const listOf = (name) => [
  ['name', 'file'],
  [name, 'a.csv'],
];
const withStress = { params: { stress: '${vars.xrayStress}' } };

it.each([
  ['plain', 'name,file,x,xrayStress\n007,a.csv,1.5,-250\nMax,sub/b.csv,20,-100.5\n'],
  [
    'with a title, semicolons and a row of units',
    '\ufeffSpot file list\r\n\r\nSpot;File Name;X;Xray stress\r\n;;[mm];[MPa]\r\n007;a.csv;1,5;−250\r\nMax;sub\\b.csv;20;-100,5\r\n',
  ],
  [
    'in UTF-16 with tabs and other units',
    Buffer.from(
      '\ufeffID\tSurvey\tx_mm\txray_stress (GPa)\n007\ta.csv\t1.5\t-0.25\nMax\t./sub/b.csv\t20\t-0.1005',
      'utf16le',
    ),
  ],
  [
    'with spaces and remarks',
    '# name  file  x  xray_stress_MPa\n007  a.csv  1.5  -250\n# not measured\n"Max"  sub/b.csv  20  -100.5\n',
  ],
  [
    'as a workbook',
    workbook({
      List: [
        ['Name', 'File', 'x', 'Xray stress'],
        ['007', 'a.csv', 1.5, -250],
        ['Max', 'sub/b.csv', 20, -100.5],
      ],
    }),
  ],
])('reads a table %s', async (_, table) => {
  expect(await casesOf(listing(table, withStress))).toMatchObject([
    { name: '007', settings: { x: 1.5, file: 'lab/a.csv' }, values: { read: 'first', got: -250 } },
    { name: 'Max', settings: { x: 20 }, values: { read: 'second', got: -100.5 } },
  ]);
});

it.each([
  ['name,file\n#1,a.csv\n', '#1'],
  ['file\na.csv\n', 'a'],
  [workbook({ List: listOf('A') }), 'A'],
])('needs no numbers and no names, in table %#', async (table, name) => {
  expect(await casesOf(listing(table))).toMatchObject([{ name, values: { read: 'first' } }]);
});

describe('a workbook', () => {
  const twoLists = workbook({ First: listOf('A'), Second: listOf('B') });
  const onSheet = (sheet) => ({ study: { table: { file: 'lab/list.csv', sheet } } });

  it('gives the sheet that is named, in any case', async () => {
    expect(await casesOf(listing(twoLists, onSheet('second')))).toMatchObject([{ name: 'B' }]);
  });

  it.each([
    ['several sheets list cases', twoLists],
    ['there is no sheet "Secnd". Did you mean "Second"?', twoLists, onSheet('Secnd')],
    ['cannot be read as an xlsx workbook', twoLists.subarray(0, 100)],
    ['this is an old or password-protected Excel file', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ])('is refused: %s', (message, table, rest) =>
    expect(listing(table, rest).load('p.yaml')).rejects.toThrow(`lab/list.csv: ${message}`),
  );
});

it("takes other headers when pointed to them, and the pipeline's own value for an empty cell", async () => {
  const table = { file: 'lab/list.csv', columns: { name: 'Stelle', file: 'Datei' } };
  const space = listing('Stelle,Datei,xray stress,Status,Shaer\nA,a.csv,,new,1\nB,,1\n', {
    ...withStress,
    study: { table },
    vars: { xrayStress: 7, file: 'lab/a.csv' },
  });
  const { study, summary } = await space.run('p.yaml', 'out');
  expect(study.cases).toMatchObject([
    { name: 'A', values: { got: 7 } },
    { status: 'error', cause: expect.stringContaining('the cell is empty') },
  ]);
  expect(summary).toContain('columns that no stage uses: table_status and shaer');
});

it.each([
  ['its rows', 'lab/list.csv', withStress.params],
  [
    'groups of its rows',
    { file: 'lab/list.csv', groupBy: 'name' },
    { file: 'lab/a.csv', text: '${vars.name}' },
  ],
])('says that the ± of a cell is not used, where the cases are %s', async (_, table, params) => {
  const list = (cell) =>
    listing(`name,file,xrayStress\nA,a.csv,-400\nB,a.csv,${cell}`, { params, study: { table } });
  expect((await list('-450 ± 12').run('p.yaml', 'out')).warnings).toEqual([
    'lab/list.csv:3: column "xrayStress": what follows ± in "-450 ± 12" is not used; give the sd a column of its own',
  ]);
  expect((await list('-450').run('p.yaml', 'out')).warnings).toEqual([]);
});

it('spoils only its own row with a bad file or cell, even the first', async () => {
  const rows = {
    'large,a.csv,0,9999': 'stress must be at most 5000 MPa',
    'absent,c.csv,0,1': 'cannot read "lab/c.csv"',
    'good,a.csv,0,1.5': undefined,
    'letter,a.csv,0,1O': 'list.csv:5: column "xrayStress": "1O" is no number',
    'unit,a.csv,0,40 ksi': '"40 ksi" is no number',
    'place,a.csv,left,1': 'column "x": "left" is no number',
    'split,a.csv,0,1,5': 'has 5 cells where 4 are expected',
    'empty,a.csv,0,': 'the cell is empty',
    ',a.csv,0,1': 'the row has no name',
    'unplaced,a.csv,,02.5': undefined,
    'spread,a.csv,0,-450 ± 12': undefined,
    'bare spread,a.csv,0,±12': '"±12" is no number',
    'vast,a.csv,0,1e999': '"1e999" is no number',
  };
  const cases = await casesOf(listing(`name,file,x,xrayStress\n${Object.keys(rows).join('\n')}`, withStress));
  expect(cases.map(({ cause }) => cause)).toEqual(
    Object.values(rows).map((cause) => cause && expect.stringContaining(cause)),
  );
});

it.each([
  ['name,file\nA1,a.csv\na1,a.csv', 'list.csv:3: the name "a1" is on line 2 too'],
  ['name,file\n../up,a.csv', 'the name "../up" cannot name a file'],
  ['name,file\nNUL,a.csv', 'Windows keeps that name'],
  ['name,file\n', 'expected 1 to 200000 rows'],
  ['Stelle,Datei\nA,a.csv', 'no header was found'],
  ['name,file,x,X\nA,a.csv,1,2', 'would both be ${vars.x}'],
  ['name,fiel\nA,a.csv', 'unknown variable "vars.file". Did you mean "vars.fiel"?'],
  ['name,file\nA,a.csv', 'unknown parameter "typo"', { params: { typo: 1 } }],
  ['name,file\nA,a.csv', 'no stage uses a column', { params: { file: 'lab/a.csv' } }],
  ['name,file,xrayStress (kN)\nA,a.csv,1', 'it is in "kN", and feeds a parameter in MPa', withStress],
  ['name,file,share (%)\nA,a.csv,1', 'Write 0.7 for 70 %', { params: { share: '${vars.share}' } }],
  ['name;file;xrayStress\nA;a.csv;1.050', '"1.050" could be 1.05 or 1050', withStress],
  [
    'name,file\nA,a.csv',
    'stress must be at most',
    { params: { stress: '${vars.s}' }, study: { matrix: { s: [1, 9999] } } },
  ],
  ['name,file\nA,a.csv', '--set cannot replace "file"', { vars: { file: '' } }, ['file=a.csv']],
])('refuses %j whole: %s', async (table, message, rest, set) => {
  await expect(listing(table, rest).load('p.yaml', set)).rejects.toThrow(message);
});

it('crosses rows with a matrix, names the checks by row, and passes on names and units', async () => {
  const space = listing('name,file,exposure (h)\nA,a.csv,5\n', {
    params: { stress: '${vars.load}' },
    study: { matrix: { load: [1, 2] }, reports: true, collect: { got: 'it.stress', top: 'it.depth_mm.0' } },
  });
  const { checks, study } = await space.run('p.yaml', 'out');
  expect(checks.map(({ name }) => name)).toEqual(['A, load=1', 'A, load=2']);
  expect(readdirSync(space.path('out/reports'))).toEqual(['A.1.html', 'A.2.html']);
  expect(study.labels).toEqual({
    exposure: { unit: 'h' },
    load: { unit: 'MPa' },
    got: { label: 'Echoed stress', unit: 'MPa' },
    top: { unit: 'mm' },
  });
});

it("carries each row's report through shards, a merge and a resume, and notices a changed table", async () => {
  const table = 'name,file\nA,a.csv\nB,sub/b.csv\nC,c.csv\n';
  const space = listing(table, { params: { text: '${vars.name}' }, study: { reports: true } });
  for (const index of [1, 2]) await space.run('p.yaml', `s${index}`, { shard: { index, count: 2 } });
  expect((await space.merge(['s1', 's2'], 'out')).exitCode).toBe(2);
  expect(space.text('out/reports/B.html')).toBe('B: p');

  const computed = [];
  hooks.onStage = (name) => computed.push(name);
  space.write('lab/c.csv', 'third');
  rmSync(space.path('out/reports/A.html'));
  const cases = await casesOf(space, { resume: true });
  expect(computed).toEqual(['A', 'C']);
  expect(cases.map(({ report }) => space.text(`out/${report}`))).toEqual(['A: p', 'B: p', 'C: p']);

  rmSync(space.path('s2/reports/B.html'));
  await expect(space.merge(['s1', 's2'], 'again')).rejects.toThrow('B.html is missing');
  space.write('lab/list.csv', table.replace('A,', 'D,'));
  await expect(space.run('p.yaml', 'out', { resume: true })).rejects.toThrow('lab/list.csv has changed');
  await space.run('p.yaml', 's2', { shard: { index: 2, count: 2 } });
  await expect(space.merge(['s1', 's2'], 'again')).rejects.toThrow('lab/list.csv differs');
});
