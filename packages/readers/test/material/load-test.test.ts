import { loadTestType } from '@raystress/core';
import { formatCsv } from '@raystress/tables';
import { expect, it } from 'vitest';
import { read } from './support.js';

const readTest = (text, params) => read('read/load-test', 't.csv', text, params);
const wave = { direction: 90, frequency: 5 };
const alongAxis1 = { ...wave, loadDirection: 90 };

it.each([
  ['components', 's11 (MPa),v (m/s)\n0,2900\n200,2890', wave],
  ['one stress', 'σ (ksi),v (m/s)\n0,2900\n29.00754755,2890', alongAxis1],
  ['a load in MPa', 'Load (MPa),v (m/s)\n0,2900\n200,2890', alongAxis1],
  ['a load in kN', 'Load (kN),v (m/s)\n0,2900\n10,2890', { ...alongAxis1, area: 50 }],
  ['force and area', 'force_kN,area_cm2,v_m_s\n0,0.5,2900\n10,0.5,2890', alongAxis1],
  ['a units row', 'force,area,v,sd\nN,mm²,m/s,m/s\n0,50,2900,1\n10000,50,2890,1', alongAxis1],
  [
    'a unit from the pipeline',
    'load,v (m/s)\n0,2900\n2248.0894,2890',
    { ...alongAxis1, area: 50, units: { force: 'lbf' } },
  ],
  ['a clock beside the velocity', 'time (s),s11 (MPa),v (m/s)\n1,0,2900\n2,200,2890', wave],
  [
    'a chosen one of two forms',
    'force (kN),stress (MPa),v (m/s)\n0,0,2900\n7,200,2890',
    { ...alongAxis1, columns: { stress: 2 } },
  ],
  [
    "the laboratory's angles",
    'stress (MPa),load angle (deg),angle (deg),f (MHz),v (m/s)\n0,0,0,5,2900\n200,0,0,5,2890',
    { angle: { zero: 90, sense: 'opposite' } },
  ],
])('reads %s', async (_, text, params) => {
  const { points, path } = await readTest(text, params);
  expect(path).toBe('fixed');
  expect(points[1]).toMatchObject({
    ...wave,
    velocity: 2890,
    stress: { s11: expect.closeTo(200, 4), s22: 0, s12: 0 },
  });
});

it.each([
  ['Compressive stress (MPa),v (m/s)\n0,2900\n200,2910', alongAxis1],
  ['Compressive stress (MPa),v (m/s)\n0,2900\n-200,2910', alongAxis1, 'is negative throughout'],
  ['Compression force (kN),v (m/s)\n0,2900\n10,2910', { ...alongAxis1, area: 50 }],
  ['Compressive load (kN),v (m/s)\n0,2900\n10,2910', { ...alongAxis1, area: 50 }],
  ['Compression (MPa),v (m/s)\n0,2900\n200,2910', { ...alongAxis1, columns: { stress: 1 } }],
  ['s11 compressive (MPa),v (m/s)\n0,2900\n200,2910', { ...wave, columns: { s11: 1 } }],
  ['Tensile stress (MPa),v (m/s)\n0,2900\n-200,2910', alongAxis1],
])('takes %j as compression', async (text, params, warning) => {
  const { points, warnings } = await readTest(text, params);
  expect(points[1].stress.s11).toBeCloseTo(-200, 9);
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

it('asks which coupon is meant, but takes unloading and a clock as repeats', async () => {
  const rows = (name, a, b) =>
    `${name},s11 (MPa),v (m/s)\n${a},0,2900\n${a},200,2890\n${b},200,2880\n${b},0,2891`;
  await expect(readTest(rows('Coupon', 'A', 'B'), wave)).rejects.toThrow('where: { "Coupon": "A" }');
  const { points } = await readTest(rows('Coupon', 'A', 'B'), { ...wave, where: { Coupon: 'B' } });
  expect(points.map(({ velocity }) => velocity)).toEqual([2880, 2891]);
  expect((await readTest(rows('Branch', 'up', 'down'), wave)).points).toHaveLength(4);
  const clocked = 'Clock,s11 (MPa),v (m/s)\n10:01,0,2900\n10:02,100,2895\n10:03,200,2890\n10:04,0,2900';
  expect((await readTest(clocked, wave)).points).toHaveLength(4);
});

it('turns an oblique load into components', async () => {
  const { points } = await readTest('stress (MPa),v (m/s)\n0,2900\n100,2890', { ...wave, loadDirection: 30 });
  // The load is along (sin 30°, cos 30°).
  expect(points[1].stress).toEqual({ s11: 25, s22: 75, s12: expect.closeTo(25 * Math.sqrt(3), 10) });
});

it('turns times into velocities, and reads back what it writes', async () => {
  const text = 's11 (MPa),tof (ns),sd (ns)\n0,12000,1\n200,12500,2';
  const test = await readTest(text, { ...wave, distance: 29, delay: 2, path: 'stretches' });
  expect(test.points.map(({ velocity, sd }) => [velocity, sd])).toEqual([
    [2900, expect.closeTo(0.29, 10)],
    [expect.closeTo(29000 / 10.5, 8), expect.closeTo((29000 * 0.002) / 10.5 ** 2, 10)],
  ]);
  expect(await readTest(formatCsv(loadTestType.toTable(test)))).toEqual(test);
});

it.each([
  ['s11 (MPa),tof (us)\n0,10\n9,10', { ...wave, distance: 29 }, 'Give "path: stretches"'],
  ['s11 (MPa),tof (us)\n0,10\n9,10', { ...wave, path: 'fixed' }, 'there is no distance column'],
  [
    's11 (MPa),tof (us)\n0,10\n9,10',
    { ...wave, path: 'fixed', distance: 29, delay: 11 },
    't.csv:2: the distance over the time',
  ],
  ['s11 (MPa),tof (us),v (m/s)\n0,10,2900\n9,10,2900', wave, 'could come from velocity and time'],
  ['s11 (MPa),force (kN),v (m/s)\n0,0,2900\n9,1,2900', wave, 'could come from force and s11'],
  ['stress (MPa),v (m/s)\n0,2900\n9,2900', wave, 'there is no load direction column'],
  ['s11 (MPa),v (m/s)\n0,2900\n9,2900', alongAxis1, '"loadDirection" is given, but'],
  ['force,v (m/s)\n0,2900\n9,2900', { ...alongAxis1, area: 5 }, 'the force has no unit'],
  ['force (kN),v (m/s)\n0,2900\n9,2900', { ...alongAxis1, area: 5, units: { force: 'N' } }, 'two units'],
  ['force (kN),v (m/s)\n0,2900\n9,2900', { ...alongAxis1, area: 5e-5 }, 'the force over the area'],
  ['s33 (MPa),v (m/s)\n0,2900\n9,2900', wave, 'a free surface carries no s33'],
  ['Compressive stress (MPa),v (m/s)\n-9,2900\n9,2900', alongAxis1, 'has both signs'],
  ['step,v (m/s)\n0,2900\n9,2900', wave, 'no column gives the load'],
])('refuses %j', async (text, params, message) => {
  await expect(readTest(text, params)).rejects.toThrow(message);
});

const skimmingAt = { ...wave, from: 12, to: 36, velocity: expect.closeTo(6000, 6) };

it.each([
  ['velocities', 'wave,s11 (MPa),from_mm,to_mm,v (m/s),sd (m/s)\nR,200,,,3000,0.3\nLCR,200,12,36,6000,3', {}],
  [
    'a velocity and a time',
    'wave,s11 (MPa),v (m/s),sd (m/s),tof (ns),tof sd (ns)\nR,200,3000,0.3,,\nLCR,200,,,4500,2',
    { from: 12, to: 36, delay: 0.5, path: 'fixed' },
  ],
  [
    'times with a delay each',
    'wave,s11 (MPa),tof (ns),sd (ns)\nR,200,11000,1\nLCR,200,4500,2',
    { distance: 30, from: 12, to: 36, delay: 1, skimmingDelay: 0.5, path: 'fixed' },
  ],
  [
    'times between two distances',
    'wave,s11 (MPa),from (mm),to (mm),tof (ns),sd (ns)\nR,200,5,35,10000,1\nLCR,200,12,36,4000,2',
    { path: 'fixed' },
  ],
])('reads both waves as %s', async (_, text, params) => {
  const { points, skimming } = await readTest(text, { ...wave, ...params });
  const stress = { s11: 200, s22: 0, s12: 0 };
  expect(points).toEqual([
    { ...wave, stress, velocity: expect.closeTo(3000, 6), sd: expect.closeTo(0.3, 6) },
  ]);
  expect(skimming).toEqual([{ ...skimmingAt, stress, sd: expect.closeTo(3, 6) }]);
});

it('reads a file that is all of the skimming wave', async () => {
  const test = await readTest('s11 (MPa),v (m/s)\n0,6000', { ...wave, wave: 'skimming', from: 12, to: 36 });
  expect(test).toMatchObject({ points: [], skimming: [skimmingAt] });
});

it.each([
  ['wave,s11 (MPa),v (m/s)\nLCR,0,6000', {}, 'there is no from column'],
  ['wave,s11 (MPa),v (m/s)\nLCR,0,6000', { from: 36, to: 12 }, 'must be farther from the source'],
  ['wave,s11 (MPa),v (m/s)\nshear,0,3100', {}, '"shear" is no wave that can be used'],
  ['wave,s11 (MPa),v (m/s)\nR,0,3000', { wave: 'skimming' }, 'and "wave" is given too'],
  ['s11 (MPa),v (m/s)\n0,6000', { from: 12, to: 36 }, '"from" is given, but'],
  [
    'wave,s11 (MPa),tof (ns)\nR,0,11000\nLCR,0,4500',
    { distance: 30, from: 12, to: 36, delay: 1, path: 'fixed' },
    'Give "skimmingDelay" too',
  ],
])('refuses %j with %j', async (text, params, message) => {
  await expect(readTest(text, { ...wave, ...params })).rejects.toThrow(message);
});
