// Timings of the whole command. BENCH_AGAINST names the folder of another build, to run in turn with this one.
import { spawnSync } from 'node:child_process';
import { median } from 'raystress/numerics';
import { inScratchFolder, measureCommand, runCommand } from './command.mjs';
import { scaled } from './scale.mjs';

const study = (cases, workers, prefix) =>
  inScratchFolder((out) =>
    measureCommand(
      [
        'run',
        'tools/bench/study.yaml',
        '--set',
        `cases=${scaled(cases)}`,
        '--workers',
        String(workers),
        '--out',
        out,
      ],
      prefix,
    ),
  );
const figures = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

export function benchCommand(report) {
  const folders = ['.', process.env.BENCH_AGAINST].filter(Boolean);
  for (const args of [['--help'], ['run', 'pipelines/shaft.yaml'], ['run', 'pipelines/monitor.yaml']]) {
    const rounds = Array.from({ length: scaled(21) }, () =>
      folders.map((build) =>
        inScratchFolder(
          (out) => runCommand(args[0] === 'run' ? [...args, '--out', out] : args, { build }).seconds,
        ),
      ),
    );
    const [own, other] = folders.map((_, i) => 1000 * median(rounds.map((round) => round[i])));
    const share = other ? `, ${(own / other).toFixed(2)} of the other build's ${other.toFixed(0)} ms` : '';
    report(`raystress ${args.join(' ')}`, `${own.toFixed(0)} ms${share}`);
  }
}

export function benchStudy(report) {
  const two = study(1000, 2);
  report(`${scaled(1000)} cases, two workers`, figures(two));
  // Unpinned, one worker still has a second core for the compiler and the garbage collector.
  const canPin = spawnSync('taskset', ['-c', '0', 'true']).status === 0;
  const one = study(1000, 1, canPin ? ['taskset', '-c', '0'] : []);
  report(
    `${scaled(1000)} cases, one worker${canPin ? ' on one core' : ''}`,
    `${figures(one)}; two are ${(one.seconds / two.seconds).toFixed(2)} times faster`,
  );
}

export function benchLongStudy(report) {
  report(`${scaled(10_000)} cases, two workers`, figures(study(10_000, 2)));
}
