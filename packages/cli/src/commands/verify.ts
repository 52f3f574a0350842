import { runPipeline, verifyFolder, type VerifyOptions } from '@raystress/runner';
import { host } from '../host.js';
import { print, printAside, printJson } from '../terminal.js';
import { runStudyInTerminal } from './run.js';

export interface VerifyFlags {
  readonly pipeline?: string;
  readonly recompute?: boolean;
  readonly workers?: number;
  readonly json?: boolean;
}

export async function verify(folder: string, flags: VerifyFlags): Promise<void> {
  const recompute: VerifyOptions['recompute'] = (pipeline, out, shard) =>
    pipeline.study
      ? runStudyInTerminal(pipeline, out, { shard, workers: flags.workers })
      : runPipeline(pipeline, out);
  const verification = await verifyFolder(folder, host, {
    pipeline: flags.pipeline,
    recompute: flags.recompute ? recompute : undefined,
  });
  const { time, productVersion, checked, differences, notes } = verification;
  const exitCode = (process.exitCode = differences.length > 0 ? 1 : 0);
  if (flags.json) return printJson({ status: exitCode ? 'failed' : 'ok', exitCode, ...verification });
  print(`${folder}: run by Raystress ${productVersion}${time ? ` at ${time}` : ''}`);
  for (const { kind, file, problem } of differences) print(`  ${kind} ${file} ${problem}`);
  for (const note of notes) printAside(`warning: ${note}`);
  const files = `${checked.results} results and ${checked.inputs} inputs`;
  print(
    exitCode
      ? `NOT VERIFIED: ${differences.length} ${differences.length > 1 ? 'differences' : 'difference'}, among ${files}.`
      : `Verified: the pipeline, ${files} are as recorded${checked.recomputed ? ', and running it again gives the same bytes' : ''}.`,
  );
}
