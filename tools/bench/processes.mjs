// Timings of the whole command. BENCH_AGAINST names the folder of another build, to run in turn with this one.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'raystress/numerics';
import { scaled } from './scale.mjs';

const reportMemory =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

function measure(args, prefix = [], folder = '.') {
  const out = mkdtempSync(join(tmpdir(), 'raystress-bench-'));
  const [command, ...rest] = [
    ...prefix,
    process.execPath,
    '--import',
    reportMemory,
    join(folder, 'dist/cli/main.js'),
    ...args,
    ...(args[0] === 'run' ? ['--out', out] : []),
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(command, rest, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  rmSync(out, { recursive: true });
  if (status !== 0) throw new Error(`raystress ${args.join(' ')} failed: ${stderr}`);
  return { seconds, megabytes: Number(/maxRSS (\d+)/.exec(stderr)[1]) / 1024 };
}

const study = (cases, workers) => [
  'run',
  'tools/bench/study.yaml',
  '--set',
  `cases=${scaled(cases)}`,
  '--workers',
  String(workers),
];
const figures = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

export function benchCommand(report) {
  const folders = ['.', process.env.BENCH_AGAINST].filter(Boolean);
  for (const args of [['--help'], ['run', 'pipelines/monitor.yaml']]) {
    const rounds = Array.from({ length: scaled(9) }, () =>
      folders.map((folder) => measure(args, [], folder).seconds),
    );
    const [own, other] = folders.map((_, i) => 1000 * median(rounds.map((round) => round[i])));
    const share = other ? `, ${(own / other).toFixed(2)} of the other build's ${other.toFixed(0)} ms` : '';
    report(`raystress ${args.join(' ')}`, `${own.toFixed(0)} ms${share}`);
  }
}

export function benchStudy(report) {
  const two = measure(study(1000, 2));
  report(`${scaled(1000)} cases, two workers`, figures(two));
  // Unpinned, one worker still has a second core for the compiler and the garbage collector.
  const canPin = spawnSync('taskset', ['-c', '0', 'true']).status === 0;
  const one = measure(study(1000, 1), canPin ? ['taskset', '-c', '0'] : []);
  report(
    `${scaled(1000)} cases, one worker${canPin ? ' on one core' : ''}`,
    `${figures(one)}; two are ${(one.seconds / two.seconds).toFixed(2)} times faster`,
  );
}

export function benchLongStudy(report) {
  report(`${scaled(10_000)} cases, two workers`, figures(measure(study(10_000, 2))));
}
