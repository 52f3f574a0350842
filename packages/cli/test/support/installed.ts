import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { renderStudyPage } from '@raystress/reporters';
import { loadPipeline, mergeShards, runStudy } from '@raystress/runner';
import { workspace } from '@raystress/runner/testing';

export const root = fileURLToPath(new URL('../../../..', import.meta.url));
const { version, bin, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export const cli = join(root, bin.raystress);

/** Runs Node under `ulimit -v`. */
export const limited = (gigabytes, args, cwd) =>
  spawnSync('sh', ['-c', `ulimit -v ${1e6 * gigabytes} && exec "$@"`, 'sh', process.execPath, ...args], {
    cwd,
    encoding: 'utf8',
  });

/** For pipelines of plugins alone: the built-in stages would only slow each thread's start. */
export const bareHost = { version, stages: [] };
const worker = `import { caseWorker } from '${pathToFileURL(join(root, exports['./runner'].default))}';
export default caseWorker(${JSON.stringify(bareHost)});`;

/** A workspace that has the build too. */
export function installed(files = {}, stages = []) {
  const space = workspace(files, stages);
  const { folder, path } = space;
  return {
    ...space,
    command: (...args) =>
      spawnSync(process.execPath, [cli, ...args], { cwd: folder, encoding: 'utf8', timeout: 100_000 }),
    /** On real threads, but without the cost of starting the command. */
    async study(file, out, { set, ...options } = {}) {
      space.write('worker.mjs', worker);
      return runStudy(await loadPipeline(path(file), bareHost, set), path(out), {
        workerModule: pathToFileURL(path('worker.mjs')),
        workers: 1,
        renderPage: renderStudyPage,
        ...options,
      });
    },
    merge: (shards, out) => mergeShards(shards.map(path), path(out), version, renderStudyPage),
  };
}
