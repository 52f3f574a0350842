import { existsSync } from 'node:fs';
import { InputError, type FileRecord } from '@raystress/core';
import { exitCodeOf, messageOf } from '@raystress/core/internal';
import { traceError } from '../debug.js';
import { planCase } from '../load/check-cases.js';
import type { Pipeline } from '../load/pipeline.js';
import { Problems } from '../load/problems.js';
import { givesPage, type Step } from '../load/steps.js';
import { executeStep, inputPath, type TimedResult } from '../run/execute.js';
import { checkResults } from '../run/expectations.js';
import { ResultFields } from '../run/result-fields.js';
import type { Content } from '../values.js';
import { serialise } from '../run/result-files.js';
import { matchesOf, ownBasis } from './basis.js';
import { caseName, caseStem } from './case-names.js';
import { collectFrom } from './collected.js';
import type { CaseRecord } from './journal.js';
import { rowFault, type Study } from './matrix.js';

export interface CaseReport {
  readonly record: CaseRecord;
  /** The files that were read for it. */
  readonly files: readonly FileRecord[];
  /** The name and content of each file of its report. */
  readonly pages?: readonly (readonly [string, Content])[];
}

export class ProcessExit extends Error {}

function isCrash(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    error instanceof ProcessExit ||
    /allocation failed|out of memory/i.test(error.message) ||
    isCrash(error.cause)
  );
}

/** Runs cases one at a time. A stage whose parameters and inputs are as in the last case keeps its result. */
export class CaseRunner {
  private readonly last = new Map<string, { key: string; sources: unknown[]; result: TimedResult }>();

  constructor(
    private readonly pipeline: Pipeline,
    private readonly study: Study,
  ) {}

  async run(index: number): Promise<CaseReport> {
    const { pipeline, study } = this;
    const files: FileRecord[] = [];
    let named: string[] = [];
    try {
      const fault = rowFault(study, index);
      if (fault) throw new InputError(fault);
      const problems = new Problems(pipeline.locate);
      const { steps, stages, expectations, tables, patterns } = await planCase(pipeline, index, problems);
      files.push(...tables);
      problems.throwIfAny();
      named = steps.flatMap((step) => step.files.map(({ file }) => file));
      const ids = new Set(steps.map(({ id }) => id));
      for (const id of this.last.keys()) if (!ids.has(id)) this.last.delete(id);
      const results = new Map<string, TimedResult>();
      for (const step of steps.filter((one) => !givesPage(one)))
        results.set(step.id, await this.resultOf(step, results, files));
      const fields = new ResultFields(results, stages);
      const collected = collectFrom(fields, study.collect);
      const failures = expectations.flatMap((expectation) => checkResults(expectation, fields).message ?? []);
      const pages = study.reports && (await this.pagesOf(index, steps.filter(givesPage), results, files));
      const all = [...results.values()];
      // A result that was kept from the last case has read its files for this one too.
      const read = [...tables, ...all.flatMap((result) => result.files)];
      const record = {
        case: index,
        exitCode: failures.length > 0 ? 1 : 0,
        ...collected,
        cause: failures.length > 0 ? failures.join('; ') : undefined,
        warnings: all.flatMap(({ id, warnings }) => warnings.map((message) => `${id}: ${message}`)),
        synthetic: all.some(({ synthetic }) => synthetic),
        basis: study.reuse && {
          own: ownBasis(
            study,
            index,
            all.some(({ readsLines }) => readsLines),
          ),
          files: [...new Set(read.map(({ path }) => path))].sort(),
          matches: matchesOf(pipeline, patterns),
        },
      } as const;
      return { record, files, pages };
    } catch (error) {
      // A file that is missing has no hash, so it may be supplied before the study is resumed.
      const lacksFile = named.some((file) => !existsSync(inputPath(pipeline, file)));
      return { record: failedCase(index, error, lacksFile || isCrash(error)), files };
    }
  }

  /** The pages are headed and named after the case. */
  private async pagesOf(
    index: number,
    steps: readonly Step[],
    results: Map<string, TimedResult>,
    files: FileRecord[],
  ): Promise<[string, Content][]> {
    const titled = { ...this.pipeline, name: `${caseName(this.study, index)}: ${this.pipeline.name}` };
    const stem = caseStem(this.study, index);
    const pages: [string, Content][] = [];
    for (const step of steps) {
      const result = await executeStep(titled, step, results, (file) => files.push(file));
      results.set(step.id, result);
      pages.push(...serialise({ ...result, id: steps.length > 1 ? `${stem}.${step.id}` : stem }).files);
    }
    return pages;
  }

  private async resultOf(
    step: Step,
    results: ReadonlyMap<string, TimedResult>,
    files: FileRecord[],
  ): Promise<TimedResult> {
    const key = JSON.stringify([step.stage.name, step.params, step.inputs]);
    const sources = Object.values(step.inputs).flatMap((ids) => ids.map((id) => results.get(id)));
    const last = this.last.get(step.id);
    if (last?.key === key && last.sources.every((source, i) => source === sources[i])) return last.result;
    const result = await executeStep(this.pipeline, step, results, (file) => files.push(file));
    this.last.set(step.id, { key, sources, result });
    return result;
  }
}

export function failedCase(index: number, error: unknown, isLost: boolean): CaseRecord {
  traceError(error);
  return {
    case: index,
    exitCode: exitCodeOf(error),
    values: [],
    cause: messageOf(error),
    warnings: [],
    synthetic: false,
    lost: isLost || undefined,
  };
}
