import { describe, expect, it } from 'vitest';
import { fixture, read } from './harness.js';

describe('read/dispersion', () => {
  const survey = {
    direction_deg: [0, 0, 45, 45],
    frequency_MHz: [4, 5, 4, 5],
    velocity_m_s: [2000, 2500, 4000, 5000],
  };
  const units = { frequency: 'MHz', direction: 'deg', velocity: 'm/s' };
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
    ['an empty corner', ',0° (m/s),45° (m/s)\n4,2000,4000\n5,2500,5000\n', { units: { frequency: 'MHz' } }],
    ['an empty corner and bare angles', ',0,45\n4 MHz,2000,4000\n5 MHz,2500,5000\n', { units }],
    ['an empty corner and bare numbers', 'Plate 3\n;0;45\n4;2000;4000\n5;2500;5000\n', { units }],
    ['frequency across', 'Angle (deg),4 MHz (m/s),5000 kHz (km/s)\n0,2000,2.5\n45,4000,5\n', {}],
    [
      'frequency across, with names',
      'direction_deg,v_4MHz_m_s,v_5p0MHz_m_s\n0,2000,2500\n45,4000,5000\n',
      {},
    ],
    ['frequency across, bare', 'direction,4,5\n0,2000,2500\n45,4000,5000\n', { units }],
    ['frequency across an empty corner', '\t4\t5\n0\t2000\t2500\n45\t4000\t5000\n', { units }],
    [
      'a corner that names both',
      'angle (deg) \\ f (Hz),4e6,5e6\n0,2000,2500\n45,4000,5000\n',
      { units: { velocity: 'm/s' } },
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
    const { json, inputs, warnings } = await read('read/dispersion', files, {
      files: [
        { file: 'a', direction: 0 },
        { file: 'b', direction: 45 },
      ],
    });
    expect(json).toMatchObject(survey);
    expect(warnings).toEqual([expect.stringContaining('b: skipped line 3')]);
    expect(inputs).toMatchObject([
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

  it('reads back what its points share, and keeps the lines of two files apart', async () => {
    const rows = [10, 11].map((frequency) => `0,${frequency},2900,0.5,2.5,1,0.25\n`).join('');
    const table = `direction_deg,frequency_MHz,velocity_m_s,sd_m_s,redundancy,line,distance_error_m_s\n${rows}`;
    const files = [{ file: 'a' }, { file: 'b' }];
    const { json, warnings } = await read('read/dispersion', { a: table, b: table }, { files });
    expect(warnings).toEqual([]);
    expect(json).toMatchObject({
      sd_m_s: [0.5, 0.5, 0.5, 0.5],
      redundancy: [2.5, 2.5, 2.5, 2.5],
      line: [1, 1, 2, 2],
      distance_error_m_s: [0.25, 0.25, 0.25, 0.25],
    });
  });

  it('reads the angles of a wide table exactly, and no other quantity as a velocity', async () => {
    const a = 'f (MHz),v_22_5deg (m/s),−45° (m/s),−45° group (m/s)\n4,2900,2901,2800\n';
    const { json, warnings } = await read('read/dispersion', { a }, { file: 'a' });
    expect(json.direction_deg).toEqual([22.5, -45]);
    expect(warnings).toEqual([expect.stringContaining('ignored "−45° group (m/s)"')]);
    await expect(
      read('read/dispersion', { a: 'f_MHz,v-45deg (m/s)\n4,2900\n' }, { file: 'a' }),
    ).rejects.toThrow('could be a minus sign');
  });

  it('asks which way round a bare grid is', async () => {
    const files = { a: ',10,20\n30,2000,2100\n40,2200,2300\n' };
    await expect(read('read/dispersion', files, { file: 'a', units })).rejects.toThrow('"across: direction"');
    const { json } = await read('read/dispersion', files, { file: 'a', units, across: 'frequency' });
    expect(json).toMatchObject({ direction_deg: [30, 30, 40, 40], frequency_MHz: [10, 20, 10, 20] });
  });

  it.each([
    'angle_deg,f_MHz,v_m_s\n0,4,2900 ± 0.5\n',
    'angle_deg,f_MHz,v_m_s,±\n0,4,2900,0.5\n',
    'f_MHz,0° (m/s)\n4,2900 ± 0.5\n',
  ])('takes what follows ± as the sd: %j', async (a) =>
    expect((await read('read/dispersion', { a }, { file: 'a' })).json).toMatchObject({
      velocity_m_s: [2900],
      sd_m_s: [0.5],
    }),
  );

  it.each(['colour.xlsx', 'chartsheet.xlsx'])('reads %s as it does the plain workbook', async (name) => {
    const [book, plain] = await Promise.all(
      [name, 'plain.xlsx'].map((file) =>
        read('read/dispersion', {}, { file: fixture(`exports/workbooks/${file}`) }),
      ),
    );
    expect(book.json).toEqual(plain.json);
    expect(book.json.count).toBe(30);
    expect(book.json.velocity_m_s[0]).toBe(2900.571428571428);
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
