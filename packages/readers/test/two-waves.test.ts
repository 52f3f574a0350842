import { openInputFile } from '@raystress/tables';
import { workspace } from '@raystress/runner/testing';
import { describe, expect, it } from 'vitest';
import { inspect, stages } from '../src/index.js';
import { read, scratchFile } from './harness.js';

const survey = (a, params) => read('read/dispersion', { a }, { file: 'a', ...params });
const head = 'wave,direction_deg,frequency_MHz,from_mm,to_mm,velocity_m_s,sd_m_s\n';
const both = `${head}rayleigh,0,4,,,2895,1.5\nskimming,30,8,6,18,6220,20\n`;
const expected = {
  wave: ['rayleigh', 'skimming'],
  direction_deg: [0, 30],
  frequency_MHz: [4, 8],
  from_mm: [null, 6],
  to_mm: [null, 18],
  velocity_m_s: [2895, 6220],
  sd_m_s: [1.5, 20],
};

describe('a table of both waves', () => {
  it.each([
    both,
    `${head}LCR,30,8,6,18,6220,20\nSAW,0,4,6,18,2895,1.5\n`,
    `${head}Rayleigh wave,0,4,-,-,2895,1.5\nSSLW,30,8,6,18,6220,20\n`,
    'Angle (°);Mode;f (MHz);x1 (cm);x2 (cm);v (m/s)\n0;R;4;;;2895 ± 1,5\n30;Longitudinal;8;0,6;1,8;6220 ± 20\n',
    both.replace('wave', 'Welle'),
  ])('%j', async (content) => {
    const { json, warnings } = await survey(content);
    expect(json).toMatchObject(expected);
    expect(warnings).toEqual([]);
  });

  it('is read back as it was written, with what only the Rayleigh points share', async () => {
    const a = `${head.trim()},redundancy,line,distance_error_m_s\nrayleigh,0,4,,,2895,1.5,2,1,0.3\nskimming,30,8,6,18,6220,20,,,\n`;
    const space = workspace({ a }, stages);
    await space.run({ it: { use: 'read/dispersion', with: { file: 'a' } } });
    const again = await read('read/dispersion', {}, { file: space.path('out/it.csv') });
    expect(again.json).toEqual(space.json('out/it.json'));
    expect(again.json).toMatchObject({ ...expected, redundancy: [2, null] });
    expect(again.warnings).toEqual([]);
  });

  it('turns the angles of both, and corrects each by its own coefficient', async () => {
    const temperature = { measured: 30, reference: 20, coefficient: -0.75 };
    await expect(survey(both, { temperature })).rejects.toThrow('Give "temperature.skimmingCoefficient"');
    const { json } = await survey(both, {
      angle: { zero: 90, sense: 'opposite' },
      temperature: { ...temperature, skimmingCoefficient: -1 },
    });
    expect(json).toMatchObject({ direction_deg: [90, 60], velocity_m_s: [2902.5, 6230] });
  });

  it('may be a file for each wave, and a wide one', async () => {
    const files = {
      a: 'f_MHz,0° (m/s)\n4,2895 ± 1.5\n',
      b: 'f_MHz,from_mm,to_mm,30° (m/s)\n8,6,18,6220 ± 20\n',
    };
    const { json, warnings } = await read('read/dispersion', files, {
      files: [{ file: 'a' }, { file: 'b', wave: 'skimming' }],
    });
    expect(json).toMatchObject(expected);
    expect(warnings).toEqual([]);
  });
});

describe('times of flight', () => {
  // 30 mm in 5 µs is 6000 m/s, and 2 ns of that is 2.4 m/s.
  const probe = { wave: 'skimming', frequency: 5, from: 20, to: 50 };
  const point = {
    frequency_MHz: [5],
    from_mm: [20],
    to_mm: [50],
    velocity_m_s: [6000],
    sd_m_s: [expect.closeTo(2.4, 9)],
  };
  it.each([
    ['angle_deg,tof_ns,sd_ns\n0,5000,2\n', probe],
    ['angle_deg,Time of flight (µs),tof sd (ns)\n0,5,2\n', probe],
    ['Δt (ns)\n5000 ± 2\n', { ...probe, direction: 0 }],
    ['wave,angle_deg,f_MHz,from_mm,to_mm,Transit time (us),±\nLCR,0,5,20,50,5,0.002\n', {}],
  ])('%j', async (content, params) => {
    const { json, warnings } = await survey(content, params);
    expect(json).toMatchObject(point);
    expect(warnings).toEqual([]);
  });

  it('may stand beside the velocities of other rows', async () => {
    const { json, warnings } = await survey(
      'wave,angle_deg,f_MHz,v_m_s,sd_m_s,tof_ns,sd_ns\nR,0,4,2895,1.5,,\nLCR,0,5,,,5000,2\n',
      { from: 20, to: 50 },
    );
    expect(json).toMatchObject({ velocity_m_s: [2895, 6000], sd_m_s: [1.5, expect.closeTo(2.4, 9)] });
    expect(warnings).toEqual([]);
  });
});

const unnamed = (velocities) =>
  `angle_deg,f_MHz,v_m_s\n${velocities.map((v, i) => `0,${i + 4},${v}`).join('\n')}`;
const mixed = unnamed([2895, 2896, 2897, 6220, 6300, 6350]);

it.each([
  [mixed, {}, '3 at about 2896 m/s and 3 at about 6300 m/s look like two waves'],
  [`${head}shear,0,4,,,3100,1\n`, {}, 'a:2:1: column "wave": "shear" is no wave'],
  [`${both},0,9,6,18,6220,20\n`, {}, 'a:4:1: column "wave": this row names no wave'],
  [`${head}skimming,0,8,18,6,6220,20\n`, {}, 'a:2: "to" is 6 mm'],
  [`${head}skimming,0,8,0,6,6220,20\n`, {}, 'between two receivers'],
  [`${head}skimming,0,8,6,18,2895,20\nrayleigh,0,4,,,6220,1\n`, {}, 'Check which is which'],
  [both, { wave: 'skimming' }, 'Remove one'],
  [both, { from: 3 }, 'Remove one'],
  ['wave,angle_deg,f_MHz,v_m_s\nLCR,0,5,6000\n', {}, 'two distances'],
  ['wave,angle_deg,wavelength_mm,v_m_s\nLCR,0,1,6000\n', { from: 8, to: 24 }, 'Add a frequency column'],
  ['angle_deg,f_MHz,tof_ns\n0,5,5000\n', { from: 20, to: 50 }, 'say which wave was timed'],
  ['angle_deg,f_MHz,tof_ns\n0,5,5\n', { wave: 'skimming', from: 20, to: 50 }, 'Check its unit'],
])('refuses %j with %j', (content, params, message) =>
  expect(survey(content, params)).rejects.toThrow(message),
);

it.each([
  [mixed, { wave: 'rayleigh' }, 'look like two waves'],
  [unnamed([2895, 2896, 2897, 6220]), {}, 'look like two waves'],
  ['angle_deg,f_MHz,from_mm,to_mm,v_m_s\n0,8,6,18,6220\n', {}, 'it has distances'],
])('warns of %j with %j', async (content, params, message) =>
  expect((await survey(content, params)).warnings).toEqual([expect.stringContaining(message)]),
);

it('takes the steep curve of a soil for one wave', async () =>
  expect((await survey(unnamed([900, 700, 420, 260, 200, 180]))).warnings).toEqual([]));

it('shows both waves in an inspection, and asks for what a probe leaves out', async () => {
  const ignore = () => undefined;
  const look = (content) => inspect(openInputFile(scratchFile(content), 'a', Infinity, ignore), ignore);
  expect((await look(both)).contents.at(-1)).toMatch(
    /1 Rayleigh point .* 2895 m\/s, and 1 skimming point .* 6220 m\/s/,
  );
  expect((await look(mixed)).notes.join()).toContain('look like two waves');
  const { stage } = await look('angle_deg,tof_ns\n0,5000\n');
  expect(stage.use).toBe('read/dispersion');
  expect(Object.keys(stage.with).filter((key) => stage.with[key])).toEqual([
    'frequency',
    'wave',
    'from',
    'to',
  ]);
});
