import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const reportUsage =
  'data:text/javascript,process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))';

export function inScratchFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), 'raystress-bench-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs the command of the build in the folder `build`. `launch` is the program and options that start it. */
export function runCommand(args, { build = '.', launch = [process.execPath] } = {}) {
  const [program, ...rest] = [...launch, join(build, 'dist/cli/main.js'), ...args];
  const start = performance.now();
  const { status, stderr } = spawnSync(program, rest, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`raystress ${args.join(' ')} failed: ${stderr}`);
  return { seconds, stderr };
}

/** The same, with its CPU time and peak memory. `prefix` is a program that starts Node. */
export function measureCommand(args, prefix = []) {
  const { seconds, stderr } = runCommand(args, {
    launch: [...prefix, process.execPath, '--import', reportUsage],
  });
  // Each worker reports too, and the main thread last.
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse([...stderr.matchAll(/^usage (.*)/gm)].at(-1)[1]);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}
