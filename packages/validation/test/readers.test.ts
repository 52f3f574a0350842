import { linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { workspace } from './support/workspace.js';

async function read(use, files, params) {
  const space = workspace(files);
  const outcome = await space.run({ it: { use, with: params } });
  return { space, outcome, json: space.json('out/it.json') };
}

describe('read/dispersion', () => {
  const survey = {
    direction_deg: [0, 0, 45, 45],
    frequency_MHz: [4, 5, 4, 5],
    velocity_m_s: [2000, 2500, 4000, 5000],
  };
  const close = Object.fromEntries(
    Object.entries(survey).map(([name, values]) => [name, values.map((value) => expect.closeTo(value, 6))]),
  );

  it.each([
    ['long', 'Angle (°),Freq (kHz),c (km/s)\n0,4000,2\n0,5000,2.5\n45,4000,4\n45,5000,5\n', {}],
    [
      'radians, wavelength and slowness',
      'theta [rad],wavelength [µm],slowness [s/km]\n0,500,0.5\n0,500,0.4\n0.785398163397,1000,0.25\n0.785398163397,1000,0.2\n',
      {},
    ],
    ['wide', 'f (MHz),0° (m/s),45° (m/s)\n4,2000,4000\n5,2500,5000\n', {}],
    ['wide with names', 'frequency_MHz,v_0deg_m_s,v_45deg_m_s\n4,2000,4000\n5,2500,5000\n', {}],
    [
      'wide with bare angles',
      'f (MHz),0,45\n4,2000,4000\n5,2500,5000\n',
      { units: { velocity: 'm/s', direction: 'deg' } },
    ],
    [
      "the laboratory's own angle",
      'Stage,f_MHz,v_m_s\n90,4,2000\n90,5,2500\n45,4,4000\n45,5,5000\n',
      {
        columns: { direction: 'Stage' },
        units: { direction: 'deg' },
        angle: { zero: 90, sense: 'opposite' },
      },
    ],
  ])('%s', async (_, content, params) =>
    expect((await read('read/dispersion', { a: content }, { file: 'a', ...params })).json).toMatchObject(
      close,
    ),
  );

  it('a file for each direction, recorded in run.json', async () => {
    const files = { a: 'f_MHz;v_m_s\n4;2000,0\n5;2500\n', b: 'f_MHz\tv_m_s\n4\t4000\n4.5\t\n5\t5000\n' };
    const { json, space, outcome } = await read('read/dispersion', files, {
      files: [
        { file: 'a', direction: 0 },
        { file: 'b', direction: 45 },
      ],
    });
    expect(json).toMatchObject(survey);
    expect(outcome.warnings).toEqual([expect.stringContaining('b: skipped line 3')]);
    expect(space.json('out/run.json').inputs).toMatchObject([
      {
        path: 'a',
        sha256: expect.stringMatching(/^[\da-f]{64}$/),
        reading: {
          encoding: 'utf-8',
          separator: 'semicolon',
          columns: [{ unit: 'MHz' }, { decimal: 'comma' }],
        },
      },
      { path: 'b', reading: { separator: 'tab', skippedLines: [3] } },
    ]);
  });

  it('keeps repeated readings, and turns an error of slowness into one of velocity', async () => {
    const { json } = await read(
      'read/dispersion',
      { a: 'f_MHz,slowness (s/m),std (s/m)\n4,0.0005,1e-6\n4,0.0005,2e-6\n' },
      { file: 'a', direction: 0 },
    );
    expect(json.sd_m_s).toEqual([4, 8]);
  });

  it('reads the angles of a wide table exactly, and no other quantity as a velocity', async () => {
    const a = 'f (MHz),v_22_5deg (m/s),−45° (m/s),−45° group (m/s)\n4,2900,2901,2800\n';
    const { json, outcome } = await read('read/dispersion', { a }, { file: 'a' });
    expect(json.direction_deg).toEqual([22.5, -45]);
    expect(outcome.warnings).toEqual([expect.stringContaining('ignored "−45° group (m/s)"')]);
    await expect(
      read('read/dispersion', { a: 'f_MHz,v-45deg (m/s)\n4,2900\n' }, { file: 'a' }),
    ).rejects.toThrow('could be a minus sign');
  });

  it('asks for what the file does not say', async () => {
    await expect(read('read/dispersion', { a: 'f_MHz,v_m_s\n4,2000\n' }, { file: 'a' })).rejects.toThrow(
      'give it as "direction: 0"',
    );
    await expect(
      read('read/dispersion', { a: 'f_MHz,v_m_s\n-4,2000\n' }, { file: 'a', direction: 0 }),
    ).rejects.toThrow('a:2:1');
  });
});

it('reads a profile as components or in principal form, in any order and unit', async () => {
  const { json } = await read(
    'read/profile',
    { a: 'Depth (in),sigma1 (ksi),sigma2 (ksi),zeta (deg)\n0.01,0,0,0\n0,-10,-30,45\n' },
    { file: 'a' },
  );
  expect(json).toMatchObject({
    depth_mm: [0, 0.254],
    surface: { s11: expect.closeTo(-137.895), s22: expect.closeTo(-137.895), s12: expect.closeTo(68.948) },
  });
  await expect(
    read('read/profile', { a: 'depth_mm,s11_MPa,s22_MPa,s12_MPa\n0,1,1,1\n0,2,1,1\n' }, { file: 'a' }),
  ).rejects.toThrow('a:3:1: column "depth_mm": depth 0 mm has other values on line 2');
});

it('takes a missing component as zero only when told to', async () => {
  const files = { a: 'depth_mm,s11_MPa,s22_MPa\n0,-1,-2\n' };
  await expect(read('read/profile', files, { file: 'a' })).rejects.toThrow('"form: normal"');
  expect((await read('read/profile', files, { file: 'a', form: 'normal' })).json.surface).toEqual({
    s11: -1,
    s22: -2,
    s12: 0,
  });
  const equal = await read('read/profile', files, { file: 'a', form: 'equibiaxial', columns: { stress: 3 } });
  expect(equal.json.surface).toEqual({ s11: -2, s22: -2, s12: 0 });
});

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

it('names a column of a depth table that is no constant', async () => {
  const { outcome, json } = await read(
    'material/murnaghan',
    { a: 'depth_mm,mu_MPa,lamda_GPa\n0,26000,50\n1,27000,54\n' },
    { preset: 'aa7075-t651', depthTable: 'a' },
  );
  expect(json).toMatchObject({ graded: true, constants: { mu: 26, lambda: 54.308 } });
  expect(outcome.warnings).toEqual([expect.stringContaining('ignored "lamda_GPa"')]);
});

describe('read/waveforms', () => {
  const samples = linspace(0, 19, 20);
  const lines = (row) => samples.map((i) => row((i - 5) * 4e-9, i / 10, i)).join('\r\n');
  const settings = [
    'Record Length,20',
    'Sample Interval,4e-9',
    'Trigger Point,5',
    ',',
    'Source,CH1',
    'Vertical Units,V',
    'Horizontal Units,s',
  ];

  it.each(
    Object.entries({
      'Rigol, numbered': `X,CH1,Start,Increment,\nSequence,Volt,-2.000000e-08,4.000000e-09\n${lines((t, v, i) => `${i},${v},`)}`,
      'Rigol, with t0': `CH1(V),t0 = -2e-08s, tInc = 4e-9s,\n${lines((t, v) => `${v},,`)}`,
      'a unit in the header, and settings above': `Sample interval,4 ns\ntime_ns,CH1\n${lines((t, v) => `${(1e9 * t).toFixed(0)},${v}`)}`,
      'Rigol, timed': `X,CH1,\nSecond,Volt,\n${lines((t, v) => `${Math.fround(t)},${v},`)}`,
      Keysight: `x-axis,1\nsecond,Volt\n${lines((t, v) => `${t.toExponential(5).toUpperCase()},+${v}`)}`,
      PicoScope: `Zeit\tKanal A\n(us)\t(V)\n\n${lines((t, v) => `${(1e6 * t).toFixed(8)}\t${v}`.replaceAll('.', ','))}`,
      'Tektronix, settings beside': lines((t, v, i) => `${settings[i] ?? ','},,${t.toFixed(12)},  ${v},`),
      'Tektronix, settings above': `Model,MSO54\nHorizontal Units,s\nSample Interval,4e-9\nRecord Length,20\n\nTIME,CH1\n${lines((t, v) => `${t},${v}`)}`,
      LeCroy: `LECROYWR610Zi,1234,Waveform\nSegments,1,SegmentSize,20\nSegment,TrigTime,TimeSinceSegment1\n#1,01-Jan-2020 10:00:00,0\nTime,Ampl\n${lines((t, v) => `${t},${v}`)}`,
    }),
  )('%s', async (_, content) => {
    const { json, space } = await read(
      'read/waveforms',
      { a: content },
      { files: ['a', 'a'], positions: [4, 5], direction: 0 },
    );
    expect(json.traces[1]).toEqual({
      position: 5,
      start: expect.closeTo(-0.02, 7),
      interval: expect.closeTo(0.004, 8),
      samples: 20,
    });
    expect(space.csv('out/it.csv').map((row) => row.p2_V)).toEqual(samples.map((i) => i / 10));
  });

  it('columns without time, and a choice of channels', async () => {
    const a = `Location: a field\nDate: 1 May | Rate (Hz): 1000\n \nChannel 1  \t Channel 2  \t Channel 3\n${lines((t, v) => `${v % 1.5}\t${v % 1}\t${3 * (v % 1.5)}`)}`;
    const params = { file: 'a', positions: [4, 5], direction: 0 };
    await expect(read('read/waveforms', { a }, params)).rejects.toThrow('Give "sampleRate"');
    await expect(read('read/waveforms', { a }, { ...params, sampleRate: 250 })).rejects.toThrow(
      '2 positions but 3 traces',
    );
    const { space } = await read(
      'read/waveforms',
      { a },
      { ...params, sampleRate: 250, channels: ['Channel 3', 1] },
    );
    expect(space.csv('out/it.csv')[10]).toEqual({ time_us: 0.04, p1_V: 3, p2_V: 1 });
  });

  it('gives each trace its own time column, and refuses a lost row where there is none', async () => {
    const params = { file: 'a', positions: [4, 5], direction: 0 };
    const a = `Time (s),A,Time (s),B\n${lines((t, v) => `${t},${v},${t + 8e-9},${v}`)}`;
    expect((await read('read/waveforms', { a }, params)).json.traces.map(({ start }) => start)).toEqual([
      expect.closeTo(-0.02, 6),
      expect.closeTo(-0.012, 6),
    ]);
    const gapped = `A,B\n${lines((t, v, i) => (i === 9 ? ',' : `${v % 1},${v % 1}`))}`;
    await expect(read('read/waveforms', { a: gapped }, { ...params, sampleRate: 250 })).rejects.toThrow(
      'a row is missing',
    );
  });

  it.each([
    ['a lost row', (t, v, i) => (i === 9 ? '' : `${t},${v},${v}`), 'a:12:1'],
    ['an empty cell', (t, v, i) => `${t},${i === 9 ? '' : v},${v}`, 'a:11:2'],
  ])('refuses %s', async (_, row, place) => {
    await expect(
      read(
        'read/waveforms',
        { a: `time_s,a,b\n${lines(row)}` },
        { file: 'a', positions: [4, 5], direction: 0 },
      ),
    ).rejects.toThrow(place);
  });
});

it('reads back every table that it writes', async () => {
  const space = workspace();
  const survey = { directions: [0, 60, 120], frequencies: { from: 5, to: 60, step: 5 } };
  const part = { forward: 'forward', profile: 'profile' };
  await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    profile: { use: 'profile/random' },
    data: { use: 'simulate/dispersion', in: part, with: { ...survey, noise: 1 } },
    series: { use: 'fit/series', in: { data: 'data' } },
    estimate: { use: 'invert/bayes', in: { forward: 'forward', data: 'data' } },
    kernels: { use: 'forward/kernels', in: part, with: survey },
    traces: { use: 'simulate/waveforms', in: part, with: { direction: 0, positions: [1, 2], samples: 512 } },
  });
  const readers = {
    profile: 'profile',
    data: 'dispersion',
    series: 'series',
    estimate: 'profile',
    kernels: 'table',
    traces: 'waveforms',
  };
  const again = workspace();
  const extra = { traces: { direction: 0, positions: [1, 2] } };
  const outcome = await again.run(
    Object.fromEntries(
      Object.entries(readers).map(([id, kind]) => [
        id,
        { use: `read/${kind}`, with: { file: space.path(`out/${id}.csv`), ...extra[id] } },
      ]),
    ),
  );
  expect(outcome.warnings).toEqual([]);
  for (const id of Object.keys(readers)) {
    const close = again
      .csv(`out/${id}.csv`)
      .map((row) =>
        Object.fromEntries(Object.entries(row).map(([name, value]) => [name, expect.closeTo(value, 8)])),
      );
    expect(space.csv(`out/${id}.csv`), id).toMatchObject(close);
  }
});
