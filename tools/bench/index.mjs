// `npm run bench [-- forward inversion command study many-surveys fleet tables scan long-study]`: by default, all but the last.
import { cpus } from 'node:os';
import { benchFleet } from './fleet.mjs';
import { benchForward } from './forward.mjs';
import { benchInversion } from './library.mjs';
import { benchManySurveys } from './many-surveys.mjs';
import { benchScan, benchTables } from './readers.mjs';
import { benchCommand, benchLongStudy, benchStudy } from './processes.mjs';

const benchmarks = {
  forward: benchForward,
  inversion: benchInversion,
  command: benchCommand,
  study: benchStudy,
  'many-surveys': benchManySurveys,
  fleet: benchFleet,
  tables: benchTables,
  scan: benchScan,
  'long-study': benchLongStudy,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks).slice(0, -1);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  if (!Object.hasOwn(benchmarks, name))
    throw new Error(`unknown benchmark "${name}"; expected ${Object.keys(benchmarks).join(', ')}`);
  console.log(`\n${name}`);
  await benchmarks[name]((label, figure) => console.log(`  ${label.padEnd(57)} ${figure}`));
}
