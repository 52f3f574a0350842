import { linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { read, readLine } from './harness.js';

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
  const yokogawa =
    '"Header Size",15\n"TraceName","CH1   "\n"BlockSize",20\n"HResolution",4.0E-09\n"HOffset",-2.0E-08\n"HUnit","s  "\n"Time","10:00:00"\n\n';
  const labView =
    'LabVIEW Measurement\t\nWriter_Version\t2\nTime\t10:00:00.0\n***End_of_Header***\t\n\t\nChannels\t1\nSamples\t20\n' +
    'X_Dimension\tTime\nX0\t-2.0E-8\nDelta_X\t4.0E-9\n***End_of_Header***\t\nX_Value\tA\tComment\n';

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
      'Rohde & Schwarz': `in s;C1 in V\n${lines((t, v) => `${t};${v}`)}`,
      'Yokogawa, timed': `${yokogawa}${lines((t, v) => `${t},${v},`)}`,
      'Yokogawa, without times': `${yokogawa}${lines((t, v) => `,${v},`)}`,
      'LabVIEW, timed': `${labView}${lines((t, v) => `${t}\t${v}`)}`,
      'LabVIEW, with times that are all zero': `${labView}${lines((t, v) => `0.000000\t${v}`)}`,
      'LabVIEW, with commas and no times': `${labView}${lines((t, v) => `\t${v}`)}`.replaceAll('.', ','),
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

describe('times with too few digits', () => {
  const record = (interval, { start = 1e-4, lost = -1, head = '', digits = 4 } = {}) =>
    Buffer.from(
      `${head}time_s,a\n${Array.from({ length: 200 }, (_, i) => (i === lost ? '' : `${(start + i * interval).toExponential(digits)},${i % 7}\n`)).join('')}`,
    );
  const both = (file, params) => readLine([file, file], { positions: [4, 5], ...params });

  it.each([
    [2e-9, { head: 'Sample interval,2 ns\n' }, {}],
    [2e-9, {}, { sampleRate: 500 }],
    [1e-9, {}, { sampleRate: 1000 }],
    [10.02e-9, {}, { sampleRate: 1000 / 10.02 }],
  ])('take the stated interval of %d s', async (interval, form, params) => {
    const { traces, warnings } = await both(record(interval, form), params);
    expect(traces[0].interval).toBeCloseTo(1e6 * interval, 12);
    expect(Math.abs(traces[0].start - 100)).toBeLessThan(0.3e6 * interval);
    expect(warnings).toEqual([expect.stringContaining('no harm if all records start alike')]);
  });

  it('warn where the records start at different times', async () => {
    const files = [record(2e-9), record(2e-9, { start: 1.01e-4 })];
    const { warnings } = await readLine(files, { positions: [4, 5], sampleRate: 500 });
    expect(warnings).toEqual([
      expect.stringContaining('±1 ns, and since the records start at different times'),
    ]);
  });

  it.each([
    ['no stated interval', record(2e-9), undefined, 'or give "sampleRate"'],
    ['a wrong one', record(2e-9), 490, 'must advance evenly'],
    ['a lost row', record(2e-9, { lost: 90 }), 500, 'must advance evenly'],
    ['a lost row among exact times', record(1e-8, { lost: 90 }), 100, 'must advance evenly'],
    ['a wrong rate beside exact times', record(1e-8, { digits: 8 }), 100.1, 'the times give 100 MHz'],
  ])('are refused with %s', (_, file, sampleRate, message) =>
    expect(both(file, { sampleRate })).rejects.toThrow(message),
  );
});

describe('a trace to a row', () => {
  const [first, second] = [3, 5].map((step) => Array.from({ length: 20 }, (_, i) => ((step * i) % 11) - 0.5));
  const times = first.map((_, i) => 4 * i);
  const rows = (...lines) => Buffer.from(lines.map((cells) => cells.join()).join('\n'));
  const [sampleRate, units] = [250, { time: 'ns' }];

  it.each([
    ['bare', rows(first, second), { sampleRate }],
    ['labelled', rows(['A', ...first], ['B', ...second]), { sampleRate }],
    ['after its position', rows([4, ...first], [5, ...second]), { sampleRate }],
    ['under the times', rows(times, first, second), { units }],
    ['under named times', rows(['Time (ns)', ...times], ['A', ...first], ['B', ...second]), {}],
    ['between times and positions', rows(['time (ns)', ...times], [4, ...first], [5, ...second]), {}],
    ['with an empty corner', rows(['', ...times], [4, ...first], [5, ...second]), { units }],
  ])('%s', async (_, file, params) => {
    const { traces, warnings } = await readLine([file], { positions: [4, 5], ...params });
    expect(traces.map(({ samples }) => [...samples])).toEqual([first, second]);
    expect(traces[1].interval).toBeCloseTo(0.004, 12);
    expect(warnings).toEqual([]);
  });

  it('points at a bad cell where it is in the file', () =>
    expect(readLine([rows(first, second.with(6, 'x'))], { positions: [4, 5], sampleRate })).rejects.toThrow(
      'a:2:7:',
    ));

  it('asks where the table is square', async () => {
    const file = rows(...first.map(() => first));
    await expect(readLine([file], { positions: times, sampleRate })).rejects.toThrow('"tracesIn: rows"');
    const { traces } = await readLine([file], { positions: times, sampleRate, tracesIn: 'rows' });
    expect([...traces[3].samples]).toEqual(first);
  });
});
