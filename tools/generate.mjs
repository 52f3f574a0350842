// Writes the files that come from the stages' declarations, and the compiled kernels. With --check, fails if one is out of date.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { compiledKernels } from './assemble/kernels.mjs';

const generated = { 'schemas/pipeline.schema.json': ['schema'], 'docs/stages.md': ['stages', '--markdown'] };

if (!process.argv.includes('--check')) {
  // The README's figures are refreshed too, but not checked: their last digits may depend on the machine.
  execFileSync(process.execPath, [
    'dist/cli/main.js',
    'run',
    'pipelines/shaft.yaml',
    '--set',
    'svg=true',
    '--out',
    'out/shaft',
  ]);
  copyFileSync('out/shaft/report.after800-mean.svg', 'docs/figures/mean-stress.svg');
  copyFileSync('out/shaft/report.trend-retention.svg', 'docs/figures/forecast.svg');
}

const declared = Object.entries(generated).map(([file, args]) => [
  file,
  execFileSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8' }),
]);
for (const [file, content] of [...declared, ...(await compiledKernels())]) {
  if (!process.argv.includes('--check')) writeFileSync(file, content);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== content) {
    console.error(`${file} is out of date; run "npm run generate"`);
    process.exitCode = 1;
  }
}
