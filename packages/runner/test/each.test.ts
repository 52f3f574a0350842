import { describe, expect, it } from 'vitest';
import { echo, project } from './support/project.js';

const each = (over, stage) => ({ each: over, ...stage });
const gather = (ports, params = {}) => ({ use: 'test/gather', in: ports, with: params });
const read = (file) => ({ use: 'test/read', with: { file } });
const table = 'Name;Stress (GPa);Survey;Temperature (°F)\nb;0,2;sub\\b.csv;212\na;-0,05;a.csv;\nc;1;;32\n';
const lab = { 'lab/list.csv': table, 'lab/a.csv': 'first', 'lab/sub/b.csv': 'second' };

async function resultsOf(stages, files = {}, rest = {}) {
  const space = project({ 'p.yaml': { stages, ...rest }, ...files });
  return { space, ...(await space.run('p.yaml', 'out')) };
}
const errorOf = (...given) =>
  resultsOf(...given).then(
    () => 'it ran',
    ({ name, message }) => `${name} ${message.replace(/^\S*\/p\.yaml/gm, 'p.yaml')}`,
  );

it('gives a port its own item within a loop, and all items from outside', async () => {
  const { results, space } = await resultsOf({
    it: each({ items: [30, 7.5] }, echo({ stress: '${each.item}', text: 'at ${each.item}' })),
    twin: each('it', gather({ one: 'it', all: ['it', 'alone'] })),
    alone: echo({ text: 'alone' }),
    whole: gather({ all: ['alone', 'it'] }, { stresses: '${each.twin.item}' }),
  });
  expect(results['twin-7_5']).toMatchObject({ one: 'at 7.5', all: 'at 7.5,alone' });
  expect(results.whole).toMatchObject({ all: 'alone,at 30,at 7.5', stresses: [30, 7.5] });
  expect(space.json('out/it-30.json').stress).toBe(30);
});

it('takes a range, and mappings that it filters and sorts', async () => {
  const items = [
    { n: 10, w: 'x' },
    { n: 0, w: 'y' },
    { n: 9, w: 'z' },
    { n: 50, w: 'w' },
  ];
  const { results } = await resultsOf({
    range: each({ items: { from: 1, to: 3, step: 1 } }, echo({ text: '#${each.item}' })),
    some: each({ items, where: { n: { above: 0, max: 10 } }, sortBy: 'n' }, echo({ text: '${each.w}' })),
    only: each({ items, where: { w: 'y' } }, echo({ text: '${each.w}' })),
    none: each({ items, where: { n: 3 } }, echo()),
    whole: gather({ one: 'only', all: ['range', 'none', 'some'] }, { stresses: '${each.none.n}' }),
  });
  expect(results.whole).toMatchObject({ one: 'y', all: '#1,#2,#3,z,x', stresses: [] });
});

describe('over a table', () => {
  const rows = { table: 'lab/list.csv', where: { stress: { below: 1 } }, sortBy: 'name' };

  it('converts units, takes paths from the table, and records the table as an input', async () => {
    const { results, space } = await resultsOf(
      {
        it: each(rows, echo({ file: '${each.survey}', stress: '${each.stress}' })),
        whole: gather({ all: 'it' }, { stresses: '${each.it.stress}' }),
      },
      lab,
    );
    expect(results['it-b']).toMatchObject({ read: 'second', stress: 200 });
    expect(results.whole).toMatchObject({ all: 'first,second', stresses: [-50, 200] });
    expect(space.json('out/run.json').inputs.map(({ path }) => path)).toEqual([
      'lab/list.csv',
      'lab/a.csv',
      'lab/sub/b.csv',
    ]);
  });

  it('leaves out what an empty cell feeds, but only where a variable allows that', async () => {
    const stages = {
      file: each({ table: 'lab/list.csv' }, read('${each.survey}')),
      it: each(
        'file',
        gather({ one: 'file' }, { heat: { at: '${each.temperature}' }, stresses: ['${each.absent}'] }),
      ),
    };
    const { results } = await resultsOf(stages, lab, {
      vars: { survey: null, temperature: null, absent: 4 },
    });
    expect(results['it-b']).toMatchObject({ one: 'second', heat: { at: 100 }, stresses: [4] });
    expect(results['it-a']).not.toHaveProperty('heat');
    expect([results['file-c'], results['it-c'].one]).toEqual([undefined, null]);
    const error = await errorOf(stages, lab, { vars: { survey: 'lab/a.csv' } });
    expect(error).toContain('lab/list.csv:4: column "Survey": the cell is empty.');
    expect(error).toContain('lab/list.csv:3: column "Temperature (°F)": the cell is empty.');
    expect(error).toContain('no field or column "absent"');
  });

  it.each([
    [{ where: { hours: { above: 0 } } }, 'hours,x\n1,a\nl00,b\n', ':3: column "hours": "l00" is no number.'],
    [{ where: { hours: 0 } }, 'hours,x\n1,a\n,b\n', ':3: column "hours": the cell is empty.'],
    [{ sortBy: 'hours' }, 'hours,x\n1,a\nlate,b\n', ':3: column "hours": "late" is no number.'],
    [{ sortBy: 'date' }, 'date,x\n01.02.2024,a\n', 'cannot order the date "01.02.2024"'],
    [{}, 'x,hours\na,1\nb,2,5\n', ':3: this row has 3 cells where 2 are expected.'],
  ])('drops no row unseen, with %j', async (keys, text, message) => {
    const stages = { it: each({ table: 't.csv', ...keys }, echo({ text: '${each.x}' })) };
    expect(await errorOf(stages, { 't.csv': text })).toContain(message);
  });
});

describe('over files', () => {
  const names = ['100deg', '-30deg', '7.5deg', '045deg', '7.25deg', '.0deg'];
  const scans = Object.fromEntries(names.map((name) => [`scans/${name}.csv`, name]));
  const stage = echo({ file: '${each.file}', share: '${each.direction}' });

  it('reads the parts of their names, in the order of their values', async () => {
    const { results } = await resultsOf(
      { scan: each({ files: 'scans/{direction}deg.csv' }, stage), whole: gather({ all: 'scan' }) },
      { ...scans, 'scans/0deg.csv.bak': '', 'scans/1deg.csv/inner': '' },
    );
    expect(results.whole.all).toBe('-30deg,7.25deg,7.5deg,045deg,100deg');
    expect(results['scan-045'].share).toBe(45);
  });

  it('matches folders too, in natural order', async () => {
    const files = { 'S-10/S-10 a.csv': 'ten', 'S-9/S-9 b.csv': 'nine', 'S-9/S-8 c.csv': 'astray' };
    const { results } = await resultsOf(
      { it: each({ files: '{part}/{part} *.csv' }, read('${each.item}')), whole: gather({ all: 'it' }) },
      files,
    );
    expect([results.whole.all, results['it-S-9'].read]).toEqual(['nine,ten', 'nine']);
  });

  it.each([
    ['scans/{direction}.txt', 'no file matches "scans/{direction}.txt": "scans/" holds '],
    ['scnas/{direction}deg.csv', '"scnas/" is empty, or is no folder'],
    ['scans/{direction}.csv', 'scans/100deg.csv: part "direction": "100deg" is no number.'],
    ['**/{direction}deg.csv', 'and no **'],
  ])('refuses %s', async (files, message) => {
    expect(await errorOf({ scan: each({ files }, stage) }, scans)).toContain(message);
  });
});

it('says that a port has none or several only when its turn comes', async () => {
  const stages = { it: each({ items: ['a', 'b'] }, echo()), whole: gather({ one: 'it' }) };
  expect(await errorOf(stages)).toMatch(
    /^InputError p\.yaml:1:\d+: stage "whole".*takes one result, but "it" gives 2: it-a and it-b/,
  );
  expect(await errorOf({ ...stages, it: each({ items: [] }, echo()) })).toContain('"it" gives none');
  expect(await errorOf({ ...stages, check: echo({ text: '!' }) })).toContain('told to fail');
});

it.each([
  ['it: { each: { items: [1], files: x }, use: test/echo }', '2:24: "each" takes exactly one of'],
  ['it: { each: { itmes: [1] }, use: test/echo }', '2:17: unknown key "itmes". Did you mean "items"?'],
  ['it: { each: other, use: test/echo }', '2:15: unknown stage id "other"'],
  ['it: { each: it, use: test/echo }', 'take their items from one another: it from it'],
  ['it: { each: b, use: test/echo }\n  b: { use: test/echo }', '"b" has no "each"'],
  [
    'it: { use: test/echo, with: { text: ${each.x} } }',
    '2:39: ${each.x} is a field of an item, and "it" has no "each"',
  ],
  ['it: { each: { items: [a] }, use: ${each.item} }', 'can stand only in a stage\'s "with"'],
  ['it: { each: { items: [] }, use: test/echo, with: { txet: ${each.item} } }', 'unknown parameter "txet"'],
  ['it: { each: { items: [{ a: 1 }], sortBy: b }, use: test/echo }', 'there is no column "b"'],
  ['it: { each: { items: [1], where: { item: { over: 0 } } }, use: test/echo }', 'unknown key "over"'],
  ['it: { each: { items: [1] }, use: test/echo }\n  it-1: { use: test/echo }', 'would have the id "it-1"'],
  ['it: { each: { items: { from: 1, to: 5000, step: 1 } }, use: test/echo }', 'the limit is 2000'],
])('refuses %s', async (stages, message) => {
  await expect(project({ 'p.yaml': `stages:\n  ${stages}\n` }).load('p.yaml')).rejects.toThrow(message);
});

it("keeps a cell's text as it is", async () => {
  const stages = { it: each({ table: 't.csv' }, echo({ text: '${each.note}' })) };
  const { results } = await resultsOf(
    stages,
    { 't.csv': 'id,note\n1,${vars.x}\n2,007\n' },
    { vars: { x: 1 } },
  );
  expect([results['it-1'].text, results['it-2'].text]).toEqual(['${vars.x}', '007']);
});
