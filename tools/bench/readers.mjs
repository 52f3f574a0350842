// Large inputs through the whole command. The files are synthetic, and are made anew for each run.
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder, measureCommand } from './command.mjs';
import { scaled } from './scale.mjs';

function writeTable(path, rows, columns) {
  const line = (cell) => `${Array.from({ length: columns }, (_, j) => cell(j)).join()}\n`;
  writeFileSync(
    path,
    line((j) => `c${j}`),
  );
  for (let first = 0; first < rows; first += 1000) {
    const block = Array.from({ length: Math.min(1000, rows - first) }, (_, i) =>
      line((j) => (500 + 400 * Math.sin(7 * (first + i) + j)).toFixed(4)),
    );
    appendFileSync(path, block.join(''));
  }
}

/** 16-bit traces, 0.05 mm apart at 250 MHz, of a pulse that travels at 2900 m/s. */
function writeScan(path, traces, samples) {
  const header = `{'descr': '<i2', 'fortran_order': False, 'shape': (${traces}, ${samples}), }`.padEnd(117);
  writeFileSync(path, `\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1');
  for (let trace = 1; trace <= traces; trace++) {
    const arrival = (0.3 + (0.05 * trace) / 2.9) / 0.004;
    const levels = new Int16Array(samples);
    for (let i = Math.floor(arrival) - 40; i < arrival + 40; i++)
      levels[i] = Math.round(8000 * (arrival - i) * Math.exp(-0.5 * ((i - arrival) / 4) ** 2));
    appendFileSync(path, levels);
  }
}

const run = (write, stagesFor) =>
  inScratchFolder((folder) => {
    const [file, pipeline, out] = ['input', 'pipeline.yaml', 'out'].map((name) => join(folder, name));
    write(file);
    writeFileSync(pipeline, JSON.stringify({ stages: stagesFor(file) }));
    const { cpuSeconds, megabytes } = measureCommand(['run', pipeline, '--out', out]);
    return `${cpuSeconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB for a file of ${(statSync(file).size / 2 ** 20).toFixed(0)} MB`;
  });

export function benchTables(report) {
  for (const [rows, columns] of [
    [3, 10_000],
    [scaled(1_000_000), 7],
  ])
    report(
      `read/table, ${rows} rows of ${columns}`,
      run(
        (file) => writeTable(file, rows, columns),
        (file) => ({ table: { use: 'read/table', with: { file } } }),
      ),
    );
}

export function benchScan(report) {
  const [traces, samples] = [Math.max(8, scaled(4000)), 65_536];
  const positions = { from: 0.05, to: 0.05 * traces, step: 0.05 };
  const line = (file) => ({
    use: 'read/waveforms',
    with: { file, positions, direction: 0, sampleRate: 250 },
  });
  const data = {
    use: 'extract/phase-velocity',
    in: { waveforms: 'line' },
    with: { frequencies: [5, 10, 20], velocityRange: [2800, 3000] },
  };
  const write = (file) => writeScan(file, traces, samples);
  report(
    `read/waveforms, ${traces} traces of ${samples}`,
    run(write, (file) => ({ line: line(file) })),
  );
  report(
    'and extract/phase-velocity at 3 frequencies',
    run(write, (file) => ({ line: line(file), data })),
  );
}
