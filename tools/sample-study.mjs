// `node tools/sample-study.mjs FILE [flags of run]` runs a few cases of a study, as one shard of it.
// Each case's own `expect` applies. The groups' expectations need all the cases, and are skipped.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const sampleSize = 2;

const installed = 'node_modules/raystress/dist/cli/main.js';
const main = existsSync(installed) ? installed : 'dist/cli/main.js';
const [file, ...flags] = process.argv.slice(2);

const settings = flags.filter((flag, i) => /^--set(=|$)/.test(flag) || flags[i - 1] === '--set');
const listing = execFileSync(process.execPath, [main, 'validate', file, ...settings, '--json']);
const [{ cases }] = JSON.parse(listing).pipelines;
if (!cases) throw new Error(`${file} is no study`);

const shard = ['--shard', `1/${Math.ceil(cases / sampleSize)}`, '--workers', '1'];
const { status } = spawnSync(process.execPath, [main, 'run', file, ...shard, ...flags], { stdio: 'inherit' });
process.exitCode = status ?? 1;
