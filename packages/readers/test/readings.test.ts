import { describe, expect, it } from 'vitest';
import { fixture, read } from './harness.js';

const readings = (a, params) => read('read/readings', { a }, { file: 'a', ...params });
const brief = ({ json }) =>
  json.readings.map(({ component, depth, value, sd }) => [component, depth, value, sd]);

it('reads point readings of single components, and refuses one without its sd', async () => {
  const head = 'depth (µm),s11 (MPa),s22 (MPa),sd (MPa)\n';
  expect(
    (await read('read/readings', { a: `${head}0,-200,,15\n50,,-300,20\n` }, { file: 'a' })).json.readings,
  ).toEqual([
    { depth: 0, component: 's11', value: -200, sd: 15 },
    { depth: 0.05, component: 's22', value: -300, sd: 20 },
  ]);
  await expect(read('read/readings', { a: `${head}0,-200,,15\n50,-300,,\n` }, { file: 'a' })).rejects.toThrow(
    'a:3:2',
  );
});

it('reads an X-ray table with ± in its cells', async () =>
  expect(brief(await read('read/readings', {}, { file: fixture('exports/plus-minus-cells/a.csv') }))).toEqual(
    [
      ['s11', 0, -450, 12],
      ['s11', 0.025, -610, 15],
      ['s11', 0.1, -300, 11],
    ],
  ));

it('names a column that it does not read, by its number if it has no header', async () => {
  const named = await readings('z_mm,s11_MPa,FWHM\n0,-450,3\n', { sd: 12 });
  expect(named.warnings).toEqual([expect.stringContaining('a: ignored "FWHM"')]);
  const bare = await readings('0,-450,3\n', {
    sd: 12,
    columns: { depth: 1, s11: 2 },
    units: { depth: 'mm', s11: 'MPa' },
  });
  expect(bare.warnings).toEqual([expect.stringContaining('a: ignored "column 3"')]);
});

describe('the same two X-ray readings', () => {
  it.each([
    'Depth (µm),σ11 (MPa)\n0,−450 ± 12\n25,−610.5 ± 15\n',
    'Depth (µm),σ11 ± sd (MPa)\nSurface,-450 +/- 12\n25,-610.5 (±15)\n',
    'Depth (µm);σ11 (MPa)\n0 (surface);-450±12\n25;-610,5 ± 15,0\n',
    'Depth (µm)  s11 (MPa)\nsurface -450 ± 12\n25 -610.5 ± 15\n',
    'Depth,s11\nSurface,-450 ± 12 MPa\n25 µm,-610.5 ± 15 MPa\n',
    'Depth (mm),s11 (GPa)\n0,-0.45 ± 0.012\n0.025,-0.6105 ± 0.015\n',
    'Depth (µm),s11 (GPa),±\nSurface,-0.45,0.012\n25,-0.6105,0.015\n',
    'Depth (µm),s11 (MPa),± (MPa)\n0,-450,±12\n25,-610.5,± 15\n',
    'Depth (µm),s11 (MPa),+/- MPa\n0,-450,12\n25,-610.5,15\n',
    'Depth (µm),s11 (MPa),s11 (±MPa)\n0,-450,12\n25,-610.5,15\n',
    'Depth (µm),s11 (MPa),Error (± MPa)\n0,-450,12\n25,-610.5,15\n',
    'Depth (µm),s11 (MPa),,\n0,-450,±,12\n25,-610.5,±,15\n',
    'Depth (µm),s11 corrected (MPa),s11 std dev (MPa)\n0,-450,12\n25,-610.5,15\n',
  ])('%j', async (content) => {
    const result = await readings(content);
    expect(brief(result)).toEqual([
      ['s11', 0, -450, 12],
      ['s11', 0.025, -610.5, 15],
    ]);
    expect(result.warnings).toEqual([]);
  });
});

it.each([
  ['z_mm,s11_MPa,±,s22_MPa,±\n0,-1,3,-2,4\n', [3, 4]],
  ['z_mm,s11_MPa,s22_MPa,s22_sd_MPa,s11_sd_MPa\n0,-1,-2,4,3\n', [3, 4]],
  ['z_mm,s11_MPa,s22_MPa,σ (MPa)\n0,-1,-2,3\n', [3, 3]],
  ['z_mm,s11_MPa,s22_MPa\nSurface,-1 ± 3,-2 ± 4\n', [3, 4]],
])('gives each component its own sd: %j', async (content, [first, second]) =>
  expect(brief(await readings(content))).toEqual([
    ['s11', 0, -1, first],
    ['s22', 0, -2, second],
  ]),
);

it.each([
  ['Depth (mm),Stress (MPa)\nSurface,-450 ± 12\n', {}],
  ['Depth (mm),Residual stress (MPa),Stress error (MPa)\n0,-450,12\n', {}],
  ['Depth (mm),σ (MPa),sd (MPa)\n0,-450,12\n', {}],
  ['Depth (mm),Stress (MPa)\n0,-450\n', { sd: 12 }],
  ['Depth (mm),Stress (MPa),±,Stress corrected (MPa),±\n0,-400,9,-450,12\n', { columns: { stress: 4 } }],
])('counts an equibiaxial reading once: %j', async (content, params) => {
  const both = brief(await readings(content, params));
  expect(both.map((reading) => reading.slice(0, 3))).toEqual([
    ['s11', 0, -450],
    ['s22', 0, -450],
  ]);
  expect(both[0][3] ** -2 + both[1][3] ** -2).toBeCloseTo(12 ** -2, 12);
});

it.each([
  ['z_mm,s11_MPa\n0,-450 ± 12\n1,-300\n', 'a:3:2: column "s11_MPa": this reading lacks'],
  ['z_mm,s11_MPa\n0,-450 ± 0\n', 'expected a positive standard deviation'],
  ['z_mm,s11_MPa\n0,-450 ± 5 %\n1,-300 ± 9\n2,-100 ± 9\n', 'a:2:2'],
  ['z_mm,s11_MPa,± (%)\n0,-450,5\n', 'is no unit of sd'],
  ['z_mm,s11_MPa,±2σ (MPa)\n0,-450,5\n', 's11 has no standard deviation'],
  ['z_mm,s11_MPa,±,s22_MPa\n0,-450,5,-300\n', 's22 has no standard deviation'],
  ['z_mm,s11_MPa,s11_sd_MPa\n0,-450 ± 12,9\n', 'could each be the s11_sd'],
  ['z_mm,s11_MPa,sd_MPa\nBulk,-450,5\n1,0,5\n2,0,5\n', '"Bulk" is no number'],
])('refuses %j', (content, message) => expect(readings(content)).rejects.toThrow(message));
