import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { limits } from '@raystress/core/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fixture, read, readLine } from './harness.js';
import { expected, samplesOf } from './support/three-traces.js';

const scan = (name, params) => readLine([fixture(`scans/${name}`)], { positions: [2, 3, 5], ...params });
const sampleRate = 250;
const inSeconds = { units: { time: 's' } };
const noPositions = { positions: undefined };

describe('the same three traces', () => {
  it.each([
    ['rows.npy', { sampleRate }, 0],
    ['fortran.npy', { sampleRate }, 0],
    ['version3.npy', { sampleRate }, 0],
    ['time-first.npy', inSeconds],
    ['stored.npz', {}],
    ['stored.npz', { ...noPositions, variables: { positions: 'x' }, units: { positions: 'm' } }],
    ['struct.mat', inSeconds],
    ['struct.mat', { sampleRate, variable: 'scan.data' }],
    [
      'struct.mat',
      { ...noPositions, variables: { positions: 'scan.probe.x' }, units: { time: 's', positions: 'mm' } },
    ],
    ['compressed.mat', { units: { time: 's', sampleRate: 'Hz' } }],
    [
      'struct-array.mat',
      { ...noPositions, variables: { positions: 'shots(*).x' }, units: { time: 's', positions: 'mm' } },
    ],
    ['cells.mat', {}],
    ['big-endian.mat', { sampleRate }, 0],
    ['v73.mat', inSeconds],
    ['v73.mat', { ...inSeconds, variable: 'cells' }],
    ['v73.mat', { ...inSeconds, variable: 'shots(*).v' }],
    ['chunked.h5', { ...noPositions, variable: '/run/signal', variables: { positions: 'run.signal.x_mm' } }],
    ['groups.h5', {}],
    ['channels.isf', {}],
    ['channels.tdms', {}],
    ['channels.tdms', { channels: ['near', 'Line.middle', 3] }],
    ['shots.tdms', {}],
    ['interleaved.tdms', {}],
    ['chunks.tdms', {}],
    ['daqmx.tdms', {}],
  ])('%s with %j', async (name, params, start = 1) => {
    const line = await scan(name, params);
    expect(samplesOf(line)).toEqual(expected());
    expect(line.traces).toMatchObject(
      [2, 3, 5].map((position) => ({
        position,
        start: expect.closeTo(start, 9),
        interval: expect.closeTo(0.004, 9),
      })),
    );
    expect(line.warnings).toEqual([]);
  });

  it.each(['types.npz', 'types.h5', 'types.mat'])(
    'in every numeric type and byte order of %s',
    async (name) => {
      const isMatlab = name.endsWith('.mat');
      for (const order of isMatlab ? ['le'] : ['le', 'be'])
        for (const type of [
          'i1',
          'u1',
          'i2',
          'u2',
          'i4',
          'u4',
          'i8',
          'u8',
          'f4',
          'f8',
          ...(isMatlab ? [] : ['f2']),
        ]) {
          const variable = `${order}_${type}`;
          expect(samplesOf(await scan(name, { variable, sampleRate })), variable).toEqual(
            expected(type[0] === 'u' ? 0 : 25),
          );
        }
    },
  );
});

it('gives each segment of a LeCroy sequence its own start', async () => {
  const line = await scan('sequence.trc');
  expect(samplesOf(line)).toEqual(expected());
  expect(line.traces.map(({ start }) => start)).toEqual(
    [1, 1.001, 1.002].map((start) => expect.closeTo(start, 9)),
  );
});

it('takes a file for each position, and tells its format whatever its name', async () => {
  const files = { 'a.csv': readFileSync(fixture('scans/single.trc')) };
  const { columns, inputs } = await read('read/waveforms', files, {
    files: ['a.csv', 'a.csv'],
    positions: [2, 3],
    direction: 0,
  });
  expect(columns().p2_V).toEqual(expected()[1]);
  expect(inputs[1].reading).toMatchObject({ format: 'LeCroy .trc', shape: [20], type: 'int8' });
});

it('takes channels as a range', async () => {
  const params = { file: fixture('scans/rows.npy'), positions: [2, 3], direction: 0, sampleRate };
  const { columns } = await read('read/waveforms', {}, { ...params, channels: { from: 3, to: 1, step: -2 } });
  expect([columns().p1_V, columns().p2_V]).toEqual([expected()[2], expected()[0]]);
  await expect(read('read/waveforms', {}, { ...params, channels: { from: 3, to: 1 } })).rejects.toThrow(
    'a step that leads',
  );
});

it('says when it takes a unit from the size of a number', async () => {
  const { traces, warnings } = await scan('compressed.mat');
  expect(traces[0]).toMatchObject({ start: 1, interval: 0.004 });
  expect(warnings).toEqual([expect.stringMatching(/"fs".* in Hz/), expect.stringMatching(/"tDelay".* in s/)]);
});

it('takes a start for each trace', async () => {
  const params = { variable: 'before', sampleRate, variables: { start: 'delays' }, units: { time: 'ns' } };
  expect((await scan('awkward.npz', params)).traces.map(({ start }) => start)).toEqual([1, 1.004, 1.008]);
});

it('asks which axis of a square array is the traces', async () => {
  const params = { variable: 'square', positions: Array.from({ length: 16 }, (_, i) => i + 1), sampleRate };
  await expect(scan('awkward.npz', params)).rejects.toThrow(
    'square is 16 × 16, so the traces could be its rows or',
  );
  expect(samplesOf(await scan('awkward.npz', { ...params, tracesIn: 'rows' }))[0][1]).toBe(7);
  expect(samplesOf(await scan('awkward.npz', { ...params, tracesIn: 'columns' }))[0][1]).toBe(13);
});

it.each([
  [
    'awkward.npz',
    {},
    '"before", "after" and "gap" could each be the traces. Choose with "variable". It holds square (16 × 16)',
  ],
  ['awkward.npz', { variable: 'befor' }, 'there is no "befor" for "variable". It holds'],
  ['awkward.npz', { variable: 'cube' }, 'cube is 2 × 3 × 20, and a line of traces has two axes'],
  ['awkward.npz', { variable: 'analytic' }, 'is complex numbers'],
  ['awkward.npz', { variable: 'pickled' }, 'is pickled Python objects'],
  ['awkward.npz', { variable: 'gap' }, 'sample 13 of trace 1 of gap is NaN'],
  ['awkward.npz', { variable: 'before', sampleRate: undefined }, 'nothing gives the times of before'],
  [
    'awkward.npz',
    { variable: 'before', sampleRate: undefined, variables: { time: 'steps' } },
    '"steps" has no unit',
  ],
  ['awkward.npz', { variable: 'before', variables: { time: 'uneven' } }, 'must advance evenly'],
  ['awkward.npz', { variable: 'before', variables: { time: 'delays' } }, 'must be 20 times, but delays is 3'],
  ['stored.npz', { sampleRate: 100 }, 'the times give 250 MHz, but sampleRate is 100'],
  ['stored.npz', inSeconds, 'time_us is in "us", but "units" gives "s"'],
  ['stored.npz', { ...noPositions, variables: { positions: 'x' } }, '"x" has no unit'],
  ['rows.npy', { positions: [1, 2] }, 'there are 2 positions but array has 3 traces'],
  [
    'rows.npy',
    { positions: [1, 2, 3, 4, 5] },
    'nothing in it has 5 traces, as "positions" asks. It holds array (3 × 20)',
  ],
  ['time-first.npy', { positions: [1, 2, 3, 4] }, 'only rises, like a time'],
  ['awkward.h5', { variable: 'lzf' }, 'compressed with lzf'],
  ['awkward.h5', { variable: 'vast' }, 'declares more than the file can hold'],
  ['awkward.h5', { variable: 'external' }, 'cannot be read as HDF5'],
  ['awkward.h5', { variable: 'link' }, 'is a link'],
])('refuses %s with %j', (name, params, message) =>
  expect(scan(name, { sampleRate, ...params })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  }),
);

it('refuses a variable that would unpack beyond the limit, without unpacking it', async () => {
  const packed = deflateSync(new Uint32Array([14, 2 * limits.largeFileBytes, 0, 0]));
  const tag = new Uint8Array(new Uint32Array([15, packed.length]).buffer);
  const a = Buffer.concat([readFileSync(fixture('scans/struct.mat')).subarray(0, 128), tag, packed]);
  await expect(read('read/waveforms', { a }, { file: 'a', positions: [1, 2], direction: 0 })).rejects.toThrow(
    'the limit is 1024 MB',
  );
});

it.each(readdirSync(fixture('scans')).filter((name) => !/^(?:types|awkward)/.test(name)))(
  'gives traces or an InputError for any damage to %s',
  async (name) => {
    const whole = readFileSync(fixture(`scans/${name}`));
    const word = fc.constantFrom(0, 1, 0x7fffffff, 0xffffffff, 0x10000, 14, 15);
    const edit = fc.tuple(fc.noBias(fc.nat(whole.length - 4)), fc.oneof(fc.nat(255), word));
    const damaged = fc
      .tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.nat(8 * whole.length))
      .map(([edits, end]) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of edits)
          if (value > 255) bytes.writeUInt32LE(value, at);
          else bytes[at] = value;
        return bytes.subarray(0, 8 * whole.length - end);
      });
    const isSound = (bytes) =>
      readLine([bytes], { positions: [2, 3, 5], sampleRate }).then(
        ({ traces }) =>
          traces.every(({ start, interval, samples }) =>
            [start, interval, ...samples].every(Number.isFinite),
          ),
        (error) => error.name === 'InputError' || Promise.reject(error),
      );
    await fc.assert(fc.asyncProperty(damaged, isSound), { seed: 1, numRuns: 30, endOnFailure: true });
  },
);
