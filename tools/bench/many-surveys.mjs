// `node tools/bench/many-surveys.mjs [--reports]`: verdicts on a table of 500 synthetic surveys of 1,729 points.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dispersionType, tabulatedProfile } from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from 'raystress/material-model';
import { relaxProfile, simulateDispersion } from 'raystress/simulator';
import { formatCsv } from 'raystress/tables';
import { inScratchFolder, measureCommand } from './command.mjs';
import { scaled } from './scale.mjs';
import { survey as points } from './warm.mjs';

function readBaseline() {
  const lines = readFileSync('pipelines/data/baseline.csv', 'utf8').match(/^\d.*/gm);
  const rows = lines.map((line) => line.split(',').map(Number));
  return tabulatedProfile(
    rows.map(([depth]) => depth),
    rows.map(([, s11, s22, s12]) => ({ s11, s22, s12 })),
  );
}

/** A grid of spots, 25 to a line, that are more worn towards one side. */
function writeSurveys(folder, count) {
  const model = exactModel(murnaghan(murnaghanPresets['aa7075-t651']));
  const baseline = readBaseline();
  const rows = Array.from({ length: count }, (_, i) => {
    const [x, y] = [i % 25, Math.floor(i / 25)];
    const part = relaxProfile(baseline, { mean: 1 - 0.02 * x });
    const survey = simulateDispersion(model, part, points, { noise: 3, repeats: 5, seed: i + 1 });
    writeFileSync(join(folder, `${i}.csv`), `# Synthetic\n${formatCsv(dispersionType.toTable(survey))}`);
    return `spot ${i + 1},${i}.csv,${10 * x},${10 * y}\n`;
  });
  writeFileSync(join(folder, 'surveys.csv'), `name,file,x (mm),y (mm)\n${rows.join('')}`);
}

export function benchManySurveys(report, withReports = false) {
  const count = scaled(500);
  const { seconds, cpuSeconds } = inScratchFolder((folder) => {
    writeSurveys(folder, count);
    const settings = [`table=${join(folder, 'surveys.csv')}`, `reports=${withReports}`].flatMap((one) => [
      '--set',
      one,
    ]);
    return measureCommand(['run', 'pipelines/many-spots.yaml', '--out', join(folder, 'out'), ...settings]);
  });
  report(
    `${count} surveys, ${availableParallelism()} workers${withReports ? ', with reports' : ''}`,
    `${seconds.toFixed(1)} s, ${((1000 * cpuSeconds) / count).toFixed(0)} ms of CPU each`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  benchManySurveys(console.log, process.argv.includes('--reports'));
