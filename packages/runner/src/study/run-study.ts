import { InputError } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import type { Pipeline } from '../load/pipeline.js';
import { reportsName } from '../output/layout.js';
import { transact, type OutputOptions } from '../output/transact.js';
import type { Transaction } from '../output/transaction.js';
import { inputPath } from '../run/execute.js';
import { jobOf } from '../run/job.js';
import type { Outcome } from '../run/outcome.js';
import { sharedBasis } from './basis.js';
import { caseStem } from './case-names.js';
import type { CaseReport } from './case-runner.js';
import { concludeStudy, studyFiles, type RenderStudy } from './conclude.js';
import { casesOf, formatJournal, journalLine, reportsOf, type Journal, type Shard } from './journal.js';
import { labelsOf } from './labels.js';
import type { Study } from './matrix.js';
import { runOnPool, type PoolOptions } from './pool.js';
import { earlierProgress, type ResumeOptions } from './resume.js';
import { describeRerun, rerunOf } from './reuse.js';

export interface StudyOptions extends PoolOptions, ResumeOptions, OutputOptions {
  readonly renderPage: RenderStudy;
  readonly shard?: Shard;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A case is in the journal only once its reports are on the disk. */
function recordCase(pipeline: Pipeline, journal: Journal, folder: Transaction, report: CaseReport): void {
  const { record, files, pages } = report;
  for (const { path: input, sha256: hash } of files) {
    const known = journal.inputs.get(input);
    if (known === hash) continue;
    if (known !== undefined)
      throw new InputError(
        `${input} changed while the study was running. Undo the change and --resume, or --restart.`,
      );
    folder.protect(inputPath(pipeline, input));
    folder.appendToJournal(journalLine({ input, sha256: hash }));
    journal.inputs.set(input, hash);
  }
  const { productVersion } = pipeline;
  const finished = {
    ...record,
    reports: pages?.map(([name, content]) => folder.writeAside(`${reportsName}/${name}`, content)),
    productVersion: productVersion === journal.header.productVersion ? undefined : productVersion,
  };
  folder.appendToJournal(journalLine(finished));
  journal.cases.set(finished.case, finished);
}

function idleSweeps({ plan }: Pipeline, { axes }: Study): string[] {
  return axes
    .filter(({ names }) => !names.some((variable) => plan.usedVariables.has(variable)))
    .map(({ names }) => `no stage uses ${names.join(' or ')}, so sweeping it only repeats cases`);
}

/** A misspelt header would otherwise leave the pipeline's own value in force without a word. */
function idleColumns({ plan }: Pipeline, { axes, table }: Study): string[] {
  if (!table) return [];
  const shown = [table.name, table.x, table.y, 'exposure'];
  const idle = axes[0].names.filter((name) => !plan.usedVariables.has(name) && !shown.includes(name));
  return idle.length > 0 ? [`columns that no stage uses: ${formatList(idle)}`] : [];
}

/** Runs a study's cases on worker threads, recording each as it finishes. */
export async function runStudy(
  pipeline: Pipeline,
  outputPath: string,
  options: StudyOptions,
): Promise<Outcome> {
  const { study, name, description, productVersion } = pipeline;
  if (!study) throw new InputError(`${pipeline.source.file} has no study section`);
  const started = performance.now();
  const { shard } = options;
  const labels = labelsOf(pipeline, study);
  const basis = study.reuse && sharedBasis(pipeline, study);
  const header = {
    productVersion,
    name,
    description,
    pipeline: pipeline.record,
    study,
    shard,
    labels,
    basis,
  };
  const all = casesOf(header);
  return transact(outputPath, { ...jobOf(pipeline), shard }, options, async (folder) => {
    const { journal: earlier, reasons } = earlierProgress(pipeline, header, folder.path, options);
    const journal: Journal = earlier ?? { header, inputs: new Map(), cases: new Map() };
    if (study.table) journal.inputs.set(study.table.file, study.table.sha256);
    folder.begin({ journal: formatJournal(journal), resumes: !!earlier });
    const pages = study.reports ? all.map((index) => `${reportsName}/${caseStem(study, index)}.html`) : [];
    folder.requireFree([...studyFiles, ...pages]);
    for (const input of journal.inputs.keys()) folder.protect(inputPath(pipeline, input));
    const missing = new Set(folder.recover(reportsOf(journal)));
    for (const [index, { reports = [] }] of journal.cases)
      if (reports.some((report) => missing.has(report))) {
        journal.cases.delete(index);
        reasons?.set(index, 'its page is missing');
      }
    const rerun = reasons && rerunOf(journal, reasons);
    if (rerun) options.onNotice?.(describeRerun(rerun));

    options.onProgress?.(journal.cases.size, all.length);
    const waiting = all.filter((index) => !journal.cases.has(index));
    await runOnPool(pipeline.source, study, waiting, options, (report) => {
      recordCase(pipeline, journal, folder, report);
      options.onProgress?.(journal.cases.size, all.length);
    });
    const outcome = await concludeStudy(journal, folder, options.renderPage, {
      ms: Math.round(performance.now() - started),
      rerun,
    });
    return {
      ...outcome,
      summary: [...outcome.summary, ...idleColumns(pipeline, study)],
      warnings: [...(study.table?.warnings ?? []), ...idleSweeps(pipeline, study), ...outcome.warnings],
    };
  });
}
