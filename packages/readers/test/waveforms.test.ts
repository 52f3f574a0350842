import { linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { read } from './harness.js';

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
    const { json, columns } = await read(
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
    expect(columns().p2_V).toEqual(samples.map((i) => i / 10));
  });

  it('columns without time, and a choice of channels', async () => {
    const a = `Location: a field\nDate: 1 May | Rate (Hz): 1000\n \nChannel 1  \t Channel 2  \t Channel 3\n${lines((t, v) => `${v % 1.5}\t${v % 1}\t${3 * (v % 1.5)}`)}`;
    const params = { file: 'a', positions: [4, 5], direction: 0 };
    await expect(read('read/waveforms', { a }, params)).rejects.toThrow('Give "sampleRate"');
    await expect(read('read/waveforms', { a }, { ...params, sampleRate: 250 })).rejects.toThrow(
      '2 positions but 3 traces',
    );
    const { columns } = await read(
      'read/waveforms',
      { a },
      { ...params, sampleRate: 250, channels: ['Channel 3', 1] },
    );
    expect(Object.values(columns()).map((column) => column[10])).toEqual([0.04, 3, 1]);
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
