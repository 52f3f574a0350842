// A fleet of 500 synthetic parts, each surveyed as made and at four inspections; then the same with one row more.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { surveyGrid } from 'raystress/core';
import { linspace } from 'raystress/numerics';
import { shaft } from '../data/shafts.mjs';
import { inScratchFolder, measureCommand } from './command.mjs';
import { scaled } from './scale.mjs';

const grid = surveyGrid(linspace(0, 150, 6), linspace(4, 40, 37));
const exposures = [0, 200, 800, 1600, 2400, 3200];

function writeRow(folder, seed, visit) {
  const part = shaft({ seed, radius: 60, kept: 0.45 + 0.05 * (seed % 10), hours: 2400 });
  const [survey, xray] = ['survey', 'xray'].map((kind) => `${seed}-${kind}-${visit}.csv`);
  writeFileSync(join(folder, survey), part.survey(exposures[visit], visit, grid));
  writeFileSync(join(folder, xray), part.xray(exposures[visit], visit));
  appendFileSync(
    join(folder, 'log.csv'),
    `P-${seed},${2020 + visit}-01-15,${exposures[visit]},${survey},${xray},60\n`,
  );
}

export function benchFleet(report) {
  const count = scaled(500);
  inScratchFolder((folder) => {
    const log = join(folder, 'log.csv');
    writeFileSync(log, 'part,date,exposure (h),survey,xray,radius (mm)\n');
    for (let seed = 1; seed <= count; seed++)
      for (let visit = 0; visit < 5; visit++) writeRow(folder, seed, visit);
    const measure = (label) => {
      const { seconds, megabytes } = measureCommand([
        'run',
        'pipelines/fleet.yaml',
        '--out',
        join(folder, 'out'),
        '--set',
        `log=${log}`,
      ]);
      report(label, `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
    };
    measure(`${count} parts of four inspections`);
    writeRow(folder, 1, 5);
    measure('again, after one row is added');
  });
}
