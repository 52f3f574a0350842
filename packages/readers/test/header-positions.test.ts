import { openInputFile } from '@raystress/tables';
import { expect, it } from 'vitest';
import { inspect } from '../src/index.js';
import { fixture, readLine, scratchFile } from './harness.js';
import { expected, samplesOf } from './support/three-traces.js';

const times = expected()[0].map((_, i) => 4 * i);
const textOf = (rows) => Buffer.from(rows.map((cells) => cells.join(';')).join('\n'));
const inColumns = (headers) =>
  textOf([['time (ns)', ...headers], ...times.map((time, i) => [time, ...expected().map((one) => one[i])])]);
const inRows = (headers) =>
  textOf([['time (ns)', ...times], ...expected().map((samples, j) => [headers[j], ...samples])]);

it.each([
  [
    ['5 mm', '7.5 mm', '6 mm'],
    [5, 7.5, 6],
  ],
  [
    ['5mm', '7,5mm', '0,125mm'],
    [5, 7.5, 0.125],
  ],
  [
    ['x = 5 mm', 'x_6_mm', 'Position 7 mm (V)'],
    [5, 6, 7],
  ],
  [
    ['0.2 in', '1 cm', '5500 µm'],
    [5.08, 10, 5.5],
  ],
])('takes the positions from %j', async (headers, positions) => {
  for (const file of [inColumns(headers), inRows(headers)]) {
    const line = await readLine([file], {});
    expect(line.traces.map(({ position }) => position)).toEqual(positions);
    expect(samplesOf(line)).toEqual(expected());
    expect(line.warnings).toEqual([]);
  }
});

it('takes no label of a row for a sample where there are no times', async () => {
  const file = textOf(expected().map((samples, j) => [`${4 + j} mm`, ...samples]));
  for (const positions of [undefined, [14, 15, 16]])
    expect(samplesOf(await readLine([file], { positions, sampleRate: 250 }))).toEqual(expected());
});

it('takes them from the chosen channels of each file', async () => {
  const files = [inColumns(['4 mm', 'trigger', '5 mm']), inColumns(['9 mm', 'trigger', '7 mm'])];
  const { traces } = await readLine(files, { channels: [3, 1] });
  expect(traces.map(({ position }) => position)).toEqual([5, 4, 7, 9]);
});

it.each(['trigger', 'CH 2', '5 mV', '-5 mm', '1,250 µm', '5-6 mm'])('finds no position in "%s"', (header) =>
  expect(readLine([inColumns(['4 mm', header, '6 mm'])], {})).rejects.toThrow(`"${header}" does not state`),
);

it('refuses one position for all traces, and a binary file', async () => {
  await expect(readLine([inColumns(['4 mm', '4 mm', '4 mm'])], {})).rejects.toThrow('give only 4 mm');
  await expect(readLine([fixture('scan.h5')], {})).rejects.toThrow('Give "positions"');
});

it('prefers the parameter, and warns if its steps are not those of the headers', async () => {
  const file = inColumns(['1 cm', '2 cm', '3 cm']);
  expect((await readLine([file], { positions: [12, 22, 32] })).warnings).toEqual([]);
  const { traces, warnings } = await readLine([file], { positions: [1, 2, 3] });
  expect(traces.map(({ position }) => position)).toEqual([1, 2, 3]);
  expect(warnings).toEqual([expect.stringContaining('the headers give positions 10, 20 and 30 mm')]);
});

it('is inspected as a line that needs no positions', async () => {
  const ignore = () => undefined;
  const path = scratchFile(inColumns(['4 mm', '5 mm', '6 mm']));
  const { stage } = await inspect(openInputFile(path, 'a', Infinity, ignore), ignore);
  expect(stage).toEqual({ use: 'read/waveforms', with: { direction: '<degrees>' } });
});
