// Start times, and the formats of instruments. The binary files are synthetic, from fixtures/make-instruments.py.
import { readFileSync } from 'node:fs';
import { limits } from '@raystress/core/internal';
import { describe, expect, it } from 'vitest';
import { fixture, readLine } from './harness.js';
import { expected, positions, samplesOf, starts, timesOf } from './support/three-traces.js';

const bytesOf = (name) => readFileSync(fixture(`scans/${name}`));
const scan = (file, params) =>
  readLine([typeof file === 'string' ? fixture(`scans/${file}`) : file], { positions, ...params });
const sampleRate = 250;

it.each([
  ['level4.mat'],
  ['text.uff'],
  ['binary.uff'],
  ['uneven.uff'],
  ['uneven-binary.uff'],
  ['text.uff', { channels: ['node9', 'velocityZ.node8', 3] }],
  ['pieces.tdms'],
  ['group-scale.tdms'],
  ['awkward-no-increment.tdms', { sampleRate }],
  ['awkward-own-delay.tdms', { variables: { start: '*.delay_s' } }],
  ['awkward-starts.h5', { variable: 'keysight.shot*' }],
  ['awkward-starts.h5', { variable: 'capitals.shot*' }],
  ['awkward-starts.h5', { variable: 'words.shot*' }],
  ['awkward-unknown.h5', { variables: { start: '*.Beginn_s' } }],
  ['awkward-list.npz'],
  ['awkward-numbered.npz', { variables: { start: 'wait*_s' } }],
  ['awkward-relative.npz', { variables: { start: 'delay_s' } }],
])('gives each trace of %s its own start, with %j', async (name, params) => {
  const line = await scan(name, params);
  expect(samplesOf(line)).toEqual(expected());
  expect(line.traces).toMatchObject(timesOf(starts));
  expect(line.warnings).toEqual([]);
});

it.each([
  ['awkward-own-delay.tdms', {}, '*.delay_s'],
  ['awkward-unknown.h5', {}, '*.Beginn_s'],
  ['awkward-numbered.npz', {}, 'wait*_s'],
  ['awkward-relative.npz', {}, 'delay_s'],
])('warns of the setting that differs in %s', async (name, params, setting) => {
  const { warnings } = await scan(name, params);
  expect(warnings).toEqual([expect.stringContaining(`"${setting}" differs from trace to trace`)]);
  expect(warnings[0]).toContain(`variables: { start: "${setting}" }`);
});

describe('HDF5', () => {
  it.each(['old', 'new'])(
    'widens integers that fill only some of their bits, under %s headers',
    async (headers) => {
      for (const variable of ['i12', 'i12_packed', 'i12_high', 'i12_named', 'u10_high', 'i24', 'i40'])
        expect(
          samplesOf(await scan(`types-narrow-${headers}.h5`, { variable, sampleRate })),
          variable,
        ).toEqual(expected(variable[0] === 'u' ? 0 : 25));
    },
  );

  it('reads a virtual dataset over its own file', async () =>
    expect(samplesOf(await scan('awkward-virtual.h5', { variable: 'inside', sampleRate }))).toEqual(
      expected(),
    ));

  it.each([
    ['outside', 'is a virtual dataset, whose samples are in plain of other.h5'],
    ['lost', 'is a virtual dataset, whose samples are in gone'],
    ['bfloat', 'an unusual layout of bits'],
  ])('refuses %s', (variable, message) =>
    expect(scan('awkward-virtual.h5', { variable, sampleRate })).rejects.toThrow(message),
  );
});

describe('MATLAB 4', () => {
  const bigEndian = (code, rows = 20) => {
    const header = Buffer.from(new Uint32Array([code, rows, 3, 0, 2]).buffer).swap32();
    return Buffer.concat([
      header,
      Buffer.from('a\0'),
      Buffer.from(Int16Array.from(expected(25).flat()).buffer).swap16(),
    ]);
  };

  it('reads every type, and either byte order', async () => {
    for (const type of ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'])
      expect(samplesOf(await scan('types4.mat', { variable: `le_${type}`, sampleRate })), type).toEqual(
        expected(type[0] === 'u' ? 0 : 25),
      );
    expect(samplesOf(await scan(bigEndian(1030), { sampleRate }))).toEqual(expected(25));
  });

  it.each([
    ['level4.mat', { variable: 'z' }, 'is complex numbers'],
    ['level4.mat', { variable: 'note' }, 'is text'],
    [bigEndian(2030), {}, 'the numbers of a VAX'],
    [bigEndian(1030, 2 ** 31), {}, 'cut short'],
    [Buffer.concat(Array(limits.arrays + 1).fill(bigEndian(1030))), {}, 'more than 50000 variables'],
  ])('refuses what it cannot read (%#)', (file, params, message) =>
    expect(scan(file, params)).rejects.toThrow(message),
  );
});

describe('a Universal File', () => {
  const text = bytesOf('text.uff').toString('latin1');
  const edited = (from, to) => Buffer.from(text.replace(from, to), 'latin1');

  it.each([
    ['Windows line ends', /\n/g, '\r\n'],
    ['a byte-order mark', /^/, '\xef\xbb\xbf'],
    ["Fortran's D", /e\+/g, 'D+'],
    ['fields that touch', / +(-\d\.)/g, '$1'],
  ])('is read with %s', async (_, from, to) =>
    expect(samplesOf(await scan(edited(from, to)))).toEqual(expected()),
  );

  it('takes its times in the unit that it states', async () => {
    const { traces } = await scan(edited(/ s {19}/g, ' ms'.padEnd(21)));
    expect(traces[0].interval).toBeCloseTo(4e-6, 12);
  });

  it.each([
    [edited(/ 20 {9}1/, ' 21         1'), 'not of its stated length'],
    [edited(/ 20 {9}1/, ' 19         1'), 'not of its stated length'],
    [edited(/7\.0+e\+00/, 'NaN'), 'is no number'],
    [edited(/^ {8}17/gm, '        18'), 'holds no function of time'],
    [edited(/(?<=-1\n) +-1\n +58.*/s, ''), 'holds only datasets 15'],
    [bytesOf('text.uff').subarray(0, 2000), 'cut short'],
    [bytesOf('binary.uff').subarray(0, 1400), 'cut short'],
    [Buffer.from('    -1\n   151\nmodel\n    -1\n'.repeat(limits.arrays + 1)), 'more than 50000 datasets'],
  ])('is refused with the cause (%#)', (bytes, message) => expect(scan(bytes)).rejects.toThrow(message));

  it('is not seen in a column of whole numbers', async () => {
    const column = Buffer.from(
      [-1, 58, ...expected()[0]].map((value) => String(value).padStart(6)).join('\n'),
    );
    expect((await scan(column, { positions: [1], sampleRate })).traces[0].samples).toHaveLength(22);
  });
});

describe('TDMS', () => {
  const cut = (name, bytes) => bytesOf(name).subarray(0, -bytes);

  it.each([
    ['chunks.tdms', 1, 15],
    ['interleaved.tdms', 1, 19],
    ['interleaved.tdms', 7, 18],
    ['daqmx.tdms', 12, 18],
  ])('keeps what is whole of %s less %d bytes', async (name, bytes, length) => {
    const reading = scan(cut(name, bytes));
    // Fewer than 16 samples are no trace.
    if (length < 16) return expect(reading).rejects.toThrow(/Line.a \(15\).*last segment was not written/);
    expect(samplesOf(await reading)).toEqual(expected().map((samples) => samples.slice(0, length)));
    expect((await reading).warnings).toEqual([expect.stringContaining('last segment was not written')]);
  });

  it('keeps the whole pieces with their own starts, wherever the last is cut', async () => {
    const whole = bytesOf('pieces.tdms');
    for (let end = whole.lastIndexOf('TDSm') + 1; end < whole.length; end += 9) {
      const { traces, warnings } = await scan(whole.subarray(0, end), { positions: [2, 3] });
      expect(traces).toMatchObject(timesOf(starts.slice(0, 2)));
      expect(warnings).toHaveLength(1);
    }
  });

  it('takes no later segment for the samples of one whose length is damaged', async () => {
    const damaged = bytesOf('interleaved.tdms');
    damaged[12] = 1;
    await expect(scan(damaged)).rejects.toThrow('longer than the file, and not the last');
  });

  it('joins pieces only if they run on', async () => {
    const one = { positions: [2] };
    expect((await scan('awkward-running.tdms', one)).traces).toMatchObject(timesOf([1]));
    await expect(scan('pieces.tdms', one)).rejects.toThrow('changes between its pieces');
    await expect(scan('awkward-increments.tdms')).rejects.toThrow('wf_increment changes');
  });
});
