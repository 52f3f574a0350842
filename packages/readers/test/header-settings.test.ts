// Times from the settings above a table of synthetic traces.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readLine } from './harness.js';
import { expected, positions, samplesOf, starts, timesOf } from './support/three-traces.js';

const sampleRate = 250;
const bare = (value) => value.toFixed(1);
const timed = (start) => (value, i) => `${(start + 0.004 * i).toFixed(3)},${value}`;
const seconds = (j) => `${starts[j]}E-06`;

/** A file for each trace, of which `header` gives the first lines. */
const lineOf = (header, params, rowOf = () => bare) =>
  readLine(
    expected().map((samples, j) => Buffer.from([header(j), ...samples.map(rowOf(j))].join('\n'))),
    { positions, ...params },
  );

it.each([
  ['Keysight', (j) => `Points:,20\nXInc:,4.0E-09\nXOrg:,${seconds(j)}\nYOrg:,0.${j}\nXUnits:,second\nData:,`],
  ['its start beside sampleRate', (j) => `XOrg,${seconds(j)}\nXUnits,s\nVolts`, { sampleRate }],
  ['units from the pipeline', (j) => `XINCR 4e-9\nXZERO ${seconds(j)}`, { units: { time: 's' } }],
  ['one comment', (j) => `# dt = 4 ns, t0 = ${starts[j]} us`],
  ['units in the names', (j) => `Sample rate (MHz)\t250\nStart time [µs]\t${starts[j]}\nSignal`],
  ['joined units', (j) => `fs=250MHz t0=${starts[j]}us`],
  [
    'thousands',
    (j) => `Sample interval: 4 ns\nTrigger delay: 1,${seconds(j).slice(2, -4).padEnd(3, '0')} ns`,
  ],
  ['x0 beside an x interval', (j) => `X Increment;4e-9;s\nX Start;${seconds(j)};s`],
  [
    'a time of day and a rate of pulses',
    (j) => `Start time: 09:3${j}:00\nRate: 1 kHz\nt0: ${starts[j]} us`,
    { sampleRate },
  ],
  ['a named setting', (j) => `Beginn: ${starts[j]} us`, { sampleRate, variables: { start: 'Beginn' } }],
])('reads %s', async (_, header, params) => {
  const line = await lineOf(header, params);
  expect(samplesOf(line)).toEqual(expected());
  expect(line.traces).toMatchObject(timesOf(starts));
  expect(line.warnings).toEqual([]);
});

it('reads decimal commas', async () => {
  const header = (j) => `XInc;4,0E-09;s\nXOrg;${seconds(j).replace('.', ',')};s`;
  const { traces } = await lineOf(header, { decimal: 'comma' }, () => (value) => `${value},5`);
  expect(traces).toMatchObject(timesOf(starts));
});

it('takes a start for each column or row', async () => {
  const header = `# dt: 4 ns\n# t0: ${starts.join(' ')} us\n`;
  const [rows, columns] = [expected(), expected()[0].map((_, i) => expected().map((samples) => samples[i]))];
  for (const table of [rows, columns]) {
    const { traces } = await readLine([Buffer.from(header + table.join('\n'))], {
      positions: [3, 5],
      channels: [2, 3],
    });
    expect(traces).toMatchObject(timesOf(starts.slice(1)));
  }
});

it('prefers sampleRate to its rounding, and refuses another rate', async () => {
  expect((await lineOf(() => 'dt: 3.33 ns', { sampleRate: 300 })).traces[0].interval).toBe(1 / 300);
  await expect(lineOf(() => 'dt: 5 ns', { sampleRate })).rejects.toThrow('the times give 200 MHz');
});

it.each([
  ['Beginn', (j) => `Beginn: ${starts[j]} us`],
  ['Horizontal Position', (j) => `Horizontal Position,${seconds(j)}`],
  ['Pretrigger (samples)', (j) => `Pretrigger: ${100 + j} samples`],
  ['Vorlauf', (j) => `Vorlauf = ${seconds(j)}`],
])('warns that %s differs and was not used', async (name, header) =>
  expect((await lineOf(header, { sampleRate })).warnings).toEqual([
    expect.stringContaining(`"${name}" differs from trace to trace`),
  ]),
);

it('says nothing of places, gains, clocks and counts', async () => {
  const header = (j) =>
    `Point: ${j * j}\nAbstand: ${positions[j]} mm\nVertical Offset: 0.${j}\nGain (dB): ${20 + 6 * j}\n` +
    `Date: 2024-01-1${j} 10:0${j}:00\nUptime: ${30 * j} s\nMessung ${7 + j}\nDelay line: 3 us\nVolts`;
  expect((await lineOf(header, { sampleRate })).warnings).toEqual([]);
});

it('warns of a delay that the time column leaves out, and takes it when it is named', async () => {
  const header = (j) => `Delay,${starts[j]},us\nt (us),V`;
  expect((await lineOf(header, {}, (j) => timed(starts[j]))).warnings).toEqual([]);
  expect((await lineOf(header, {}, () => timed(0))).warnings).toEqual([
    expect.stringContaining('"Delay" differs'),
  ]);
  expect(await lineOf(header, { variables: { start: 'Delay' } }, () => timed(0))).toMatchObject({
    traces: timesOf(starts),
    warnings: [],
  });
});

it('does not say that a column which is read as a trace was not read', async () => {
  const line = await lineOf(
    () => 'Time (us),Time Signal (ms)',
    {},
    (j) => timed(starts[j]),
  );
  expect(line).toMatchObject({ traces: timesOf(starts), warnings: [] });
});

it('gives finite times or an InputError for any header', async () => {
  const words = [
    'XInc',
    'XOrg',
    'XUnits',
    'fs',
    't0',
    'dt',
    ':',
    '=',
    ',',
    ';',
    ' ',
    '\t',
    '\n',
    '#',
    's',
    'ns',
    'MHz',
  ];
  const header = fc.array(fc.constantFrom(...words, '0', '-1', '4e-9', '1e999', '1,5', '12:30'), {
    maxLength: 25,
    size: 'max',
  });
  const isSound = (parts, rate) =>
    lineOf(() => parts.join(''), { sampleRate: rate ?? undefined }).then(
      ({ traces }) =>
        traces.every(({ start, interval }) => interval > 0 && Number.isFinite(start + interval)),
      (error) => error.name === 'InputError' || Promise.reject(error),
    );
  await fc.assert(fc.asyncProperty(header, fc.option(fc.constant(sampleRate)), isSound), {
    seed: 1,
    numRuns: 200,
  });
});
