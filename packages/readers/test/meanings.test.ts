// Columns and header lines that change what the rest of a file means. All the files are synthetic.
import { radians } from '@raystress/core';
import { describe, expect, it } from 'vitest';
import { fixture, read } from './harness.js';

const readText = (use, a, params) => read(use, { a }, { file: 'a', ...params });
const readFixture = (use, name, params) => read(use, {}, { file: fixture(`meanings/${name}`), ...params });
const readings = async (text, params) => (await readText('read/readings', text, params)).json.readings;

it('reads metres per millisecond', async () => {
  const text = 'f (MHz),v (m/ms)\n4,2.896\n8,2.892\n12,2.888\n16,2.884';
  const { columns } = await readText('read/dispersion', text, { direction: 0 });
  expect(columns().velocity_m_s).toEqual([2896, 2892, 2888, 2884].map((v) => expect.closeTo(v, 9)));
});

describe('one stress at several angles', () => {
  it('is the normal stress along each', async () => {
    const { json, warnings } = await readFixture('read/readings', 'xray.csv');
    expect(json.readings.filter(({ depth }) => depth === 0)).toEqual([
      { depth: 0, component: 's22', value: -400, sd: 12 },
      { depth: 0, component: 'normal', direction: 45, value: -340, sd: 12 },
      { depth: 0, component: 's11', value: -160, sd: 12 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('0° gives s22 and 90° s11')]);
  });

  it("follows the laboratory's angles", async () => {
    const angle = { zero: 90, sense: 'opposite' };
    const { json, warnings } = await readFixture('read/readings', 'xray.csv', { angle });
    expect(json.readings.slice(0, 3).map(({ component }) => component)).toEqual(['s11', 'normal', 's22']);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['direction', 'axial', 'hoop', 'must be an angle'],
    ['theta (deg)', 78.21, 78.25, "could be Bragg's angle"],
    ['psi (deg)', 0, 30, 'tells apart rows'],
  ])('is refused where the column is %s', (header, a, b, message) =>
    expect(
      readings(`depth (mm),${header},stress (MPa)\n0,${a},-400\n0,${b},-300`, { sd: 9 }),
    ).rejects.toThrow(message),
  );
});

it('takes a compressive stress as negative, with a positive sd', async () => {
  const [reading] = await readings('depth (mm),Compressive stress (MPa)\n0,400 ± 10');
  expect(reading).toMatchObject({ value: -400, sd: expect.closeTo(10 * Math.SQRT2, 9) });
});

describe('rows that would be repeats', () => {
  const survey = (header, cells, params) => {
    const rows = cells.map((cell, i) => `${cell},${4 + (i % 3)},${2890 + i}`);
    return readText('read/dispersion', [`${header},f (MHz),v (m/s)`, ...rows].join('\n'), {
      direction: 0,
      ...params,
    });
  };
  const spots = [...'AAABBB'];

  it.each([
    ['Spot', spots],
    ['Spot', ['A', '', '', 'B', '', '']],
    ['Load (kN)', [0, 0, 0, 5, 5, 5]],
  ])('are refused where %s is %j', (header, cells) =>
    expect(survey(header, cells)).rejects.toThrow(`a:1:1: column "${header}": this column`),
  );

  it.each([
    ['Run', [1, 1, 1, 2, 2, 2]],
    ['Amplitude (V)', [0.51, 0.42, 0.33, 0.52, 0.41, 0.35]],
    ['Comment', ['', '', '', 'again', '', '']],
    ['Spot', spots, { ignore: ['Spot'] }],
  ])('stay repeats where %s is %j', async (header, cells, params) =>
    expect((await survey(header, cells, params)).columns().velocity_m_s).toHaveLength(6),
  );

  it('are picked with where', async () => {
    const { columns } = await survey('Spot', spots, { where: { spot: 'b' } });
    expect(columns().velocity_m_s).toEqual([2893, 2894, 2895]);
    await expect(survey('Spot', spots, { where: { Spot: 'C' } })).rejects.toThrow('There are A and B');
    await expect(survey('Spot', spots, { where: { Spit: 'A' } })).rejects.toThrow('Did you mean "Spot"');
  });
});

describe('orientations', () => {
  it('numbers the phases from 0 where the points do', async () => {
    const { json, warnings } = await readFixture('read/orientations', 'from-zero.ang', { phase: 'Gamma' });
    expect(json).toMatchObject({ count: 320, texture: { W400: expect.closeTo(0.0292, 4) } });
    expect(warnings).toContainEqual(expect.stringContaining('0 is taken as "Gamma"'));
  });

  it('takes no note for a phase', async () =>
    expect((await readFixture('read/orientations', 'note.ang')).json.count).toBe(900));

  it("weighs an ODF's rows by their densities", async () => {
    const { json } = await readFixture('read/orientations', 'odf.txt', { angleUnit: 'degrees' });
    expect(json.texture.W400).toBeCloseTo(0.0101, 4);
  });

  it.each([90, 360])("weighs a grid's nodes by their volumes too, with φ1 to %d°", async (end) => {
    // With f = 1 + a·K, for the cubic harmonic K of the normal that is 1 at the cube, W400 = a·⟨K²⟩·W400(cube).
    const steps = (last, step) => Array.from({ length: last / step + 1 }, (_, i) => i * step);
    const density = (tilt, phi2) => {
      const normal = [Math.sin(tilt) * Math.sin(phi2), Math.sin(tilt) * Math.cos(phi2), Math.cos(tilt)];
      return 1 + 2.5 * (normal.reduce((total, n) => total + n ** 4, 0) - 0.6);
    };
    const rows = steps(end, 15).flatMap((a) =>
      steps(90, 5).flatMap((b) => steps(90, 5).map((c) => [a, b, c, density(radians(b), radians(c))].join())),
    );
    const text = ['phi1,Phi,phi2,ODF', ...rows].join('\n');
    const { texture } = (await readText('read/orientations', text, { angleUnit: 'degrees' })).json;
    expect(texture.W400).toBeCloseTo((4 / 21) * 0.031345, 4);
    expect(texture.W420).toBeCloseTo(0, 6);
  });

  it('asks what a value is where the rows do not cover all orientations', () => {
    const rows = Array.from({ length: 200 }, (_, i) => `${i % 7},${i % 11},${i % 13},2`);
    return expect(
      readText('read/orientations', ['phi1,Phi,phi2,value', ...rows].join('\n'), { angleUnit: 'degrees' }),
    ).rejects.toThrow('columns: { weight: 4 }');
  });
});
