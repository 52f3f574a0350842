import { appendFileSync, closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, limits } from '@raystress/core';
import type { Pipeline } from '../load/pipeline.js';
import { inputPath } from '../run/execute.js';
import { readLimited } from '../run/input-files.js';
import type { Outcome } from '../run/outcome.js';
import { OutputFolder, writeAtomically } from '../run/output-folder.js';
import { sha256 } from '../values.js';
import type { CaseReport } from './case-runner.js';
import { concludeStudy, studyFiles, type RenderStudy } from './conclude.js';
import {
  casesOf,
  formatJournal,
  journalLine,
  journalName,
  readJournal,
  type Journal,
  type JournalHeader,
  type Shard,
} from './journal.js';
import { runOnPool, type PoolOptions } from './pool.js';

export interface StudyOptions extends PoolOptions {
  readonly renderPage: RenderStudy;
  /** Continue the progress in the folder, if there is any. */
  readonly resume?: boolean;
  /** Discard unfinished progress in the folder. */
  readonly restart?: boolean;
  readonly shard?: Shard;
  readonly onProgress?: (done: number, total: number) => void;
}

/** How two runs' pipelines differ, if they do. The file may have been renamed. */
export function pipelineDifference(a: JournalHeader, b: JournalHeader): string | undefined {
  const parts = { sha256: 'the pipeline file', overrides: 'the values given by --set', plugins: 'a plugin' };
  return Object.entries(parts).find(
    ([key]) => JSON.stringify(a.pipeline[key]) !== JSON.stringify(b.pipeline[key]),
  )?.[1];
}

function requireUnchanged(earlier: Journal, header: JournalHeader, pipeline: Pipeline, path: string): void {
  const hashNow = (input: string) => sha256(readLimited(inputPath(pipeline, input), input, limits.fileBytes));
  const changed =
    pipelineDifference(earlier.header, header) ??
    (JSON.stringify(earlier.header.shard) === JSON.stringify(header.shard) ? undefined : 'the shard') ??
    [...earlier.inputs].find(([input, hash]) => hashNow(input) !== hash)?.[0];
  if (changed)
    throw new InputError(
      `cannot resume ${path}: ${changed} has changed since it began. Undo the change, or start again with --restart.`,
    );
}

/** The journal to go on from. An unfinished one is never thrown away unasked. */
function openJournal(
  pipeline: Pipeline,
  header: JournalHeader,
  path: string,
  { resume, restart }: StudyOptions,
): Journal {
  const earlier = readJournal(path);
  if (earlier && resume) {
    requireUnchanged(earlier, header, pipeline, path);
    return { ...earlier, header };
  }
  if (earlier && !restart && earlier.cases.size > 0 && earlier.cases.size < casesOf(earlier.header).length)
    throw new InputError(
      `${path} holds ${earlier.cases.size} cases of an unfinished study. Finish it with --resume, or discard it with --restart.`,
    );
  if (earlier && !restart && JSON.stringify(earlier.header.shard) !== JSON.stringify(header.shard))
    throw new InputError(
      `${path} holds another share of a study's cases. Give each shard its own --out, or discard it with --restart.`,
    );
  return { header, inputs: new Map(), cases: new Map() };
}

/** Runs a study's cases on worker threads, recording each as it finishes. */
export async function runStudy(
  pipeline: Pipeline,
  outputPath: string,
  options: StudyOptions,
): Promise<Outcome> {
  const { study, name, description } = pipeline;
  if (!study) throw new InputError(`${pipeline.source.file} has no study section`);
  const started = performance.now();
  const header = { name, description, pipeline: pipeline.record, study, shard: options.shard };
  const folder = new OutputFolder(outputPath, pipeline.productVersion);
  for (const step of pipeline.plan.steps)
    for (const { file } of step.files) folder.protect(inputPath(pipeline, file));
  const path = join(outputPath, journalName);
  const journal = openJournal(pipeline, header, path, options);
  folder.requireFree(studyFiles);
  folder.retire();
  folder.begin(pipeline.record);
  writeAtomically(path, formatJournal(journal));

  const all = casesOf(header);
  const log = openSync(path, 'a');
  const record = ({ record: finished, files }: CaseReport) => {
    for (const { path: input, sha256: hash } of files) {
      if (!journal.inputs.has(input)) appendFileSync(log, journalLine({ input, sha256: hash }));
      else if (journal.inputs.get(input) !== hash)
        throw new InputError(
          `${input} changed while the study was running. Undo the change and --resume, or --restart.`,
        );
      journal.inputs.set(input, hash);
    }
    appendFileSync(log, journalLine(finished));
    journal.cases.set(finished.case, finished);
    options.onProgress?.(journal.cases.size, all.length);
  };
  try {
    options.onProgress?.(journal.cases.size, all.length);
    await runOnPool(
      pipeline.source,
      all.filter((index) => !journal.cases.has(index)),
      options,
      record,
    );
    const outcome = await concludeStudy(journal, folder, options.renderPage, performance.now() - started);
    const idle = study.axes.filter(
      ({ names }) => !names.some((variable) => pipeline.plan.usedVariables.has(variable)),
    );
    return {
      ...outcome,
      warnings: [
        ...idle.map(({ names }) => `no stage uses ${names.join(' or ')}, so sweeping it only repeats cases`),
        ...outcome.warnings,
      ],
    };
  } catch (error) {
    folder.fail(error, pipeline.record);
    throw error;
  } finally {
    closeSync(log);
  }
}
