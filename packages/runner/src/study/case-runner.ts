import {
  exitCodeOf,
  InputError,
  messageOf,
  type Cell,
  type FileRecord,
  type StageResult,
} from '@raystress/core';
import { compilePipeline, type Host, type Pipeline, type PipelineSource } from '../load/pipeline.js';
import { planFor } from '../load/plan.js';
import { Problems } from '../load/problems.js';
import type { Step } from '../load/steps.js';
import { executeStep } from '../run/execute.js';
import { checkExpectation, resultFields } from '../run/expectations.js';
import { show } from '../values.js';
import type { CaseRecord } from './journal.js';
import { caseVariables, type Study } from './matrix.js';

export interface CaseReport {
  readonly record: CaseRecord;
  /** The files that were read for it. */
  readonly files: readonly FileRecord[];
}

/** Runs cases one at a time. A stage whose parameters and inputs are as in the last case keeps its result. */
class CaseRunner {
  private readonly last = new Map<string, { key: string; sources: unknown[]; result: StageResult }>();

  constructor(
    private readonly pipeline: Pipeline,
    private readonly study: Study,
  ) {}

  async run(index: number): Promise<CaseReport> {
    const { pipeline, study } = this;
    const files: FileRecord[] = [];
    try {
      const problems = new Problems(pipeline.locate);
      const { steps, expectations } = planFor(
        pipeline.template,
        { ...pipeline.vars, ...caseVariables(study, index) },
        problems,
      );
      problems.throwIfAny();
      const results = new Map<string, StageResult>();
      // A study writes no page for a single case.
      for (const step of steps.filter(({ stage }) => stage.output.name !== 'page'))
        results.set(step.id, await this.resultOf(step, results, files));
      const fieldAt = resultFields(results);
      const values = Object.values(study.collect).map((address): Cell => {
        const value = fieldAt(address);
        if (typeof value === 'object' && value !== null)
          throw new InputError(`collect needs single values, but ${address} is ${show(value)}`);
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${address} is ${value}`);
        return value;
      });
      const failures = expectations.flatMap(
        (expectation) => checkExpectation(expectation, fieldAt(expectation.value)).message ?? [],
      );
      const all = [...results.values()];
      const record = {
        case: index,
        exitCode: failures.length > 0 ? 1 : 0,
        values,
        cause: failures.length > 0 ? failures.join('; ') : undefined,
        warnings: all.flatMap(({ id, warnings }) => warnings.map((message) => `${id}: ${message}`)),
        synthetic: all.some(({ synthetic }) => synthetic),
      } as const;
      return { record, files };
    } catch (error) {
      return { record: failedCase(index, error), files };
    }
  }

  private async resultOf(
    step: Step,
    results: ReadonlyMap<string, StageResult>,
    files: FileRecord[],
  ): Promise<StageResult> {
    const key = JSON.stringify([step.stage.name, step.params, step.inputs]);
    const sources = Object.values(step.inputs).flatMap((ids) => ids.map((id) => results.get(id)));
    const last = this.last.get(step.id);
    if (last?.key === key && last.sources.every((source, i) => source === sources[i])) return last.result;
    const result = await executeStep(this.pipeline, step, results, (file) => files.push(file));
    this.last.set(step.id, { key, sources, result });
    return result;
  }
}

export function failedCase(index: number, error: unknown): CaseRecord {
  return {
    case: index,
    exitCode: exitCodeOf(error),
    values: [],
    cause: messageOf(error),
    warnings: [],
    synthetic: false,
  };
}

export interface CaseTask {
  readonly source: PipelineSource;
  readonly index: number;
}

/** The default export of a study's worker module. A worker serves one study, which it loads with its first task. */
export function caseWorker(host: Host): (task: CaseTask) => Promise<CaseReport> {
  // The pool would wait for ever on a thread that left in the middle of a case.
  process.exit = (code) => {
    throw new Error(`it called process.exit(${code ?? ''})`);
  };
  // Standard output is kept for the results.
  console.log = console.error;
  let runner: Promise<CaseRunner> | undefined;
  return async ({ source, index }) => {
    runner ??= compilePipeline(source, host, true).then((pipeline) => {
      if (!pipeline.study) throw new InputError(`${source.file} is no study`);
      return new CaseRunner(pipeline, pipeline.study);
    });
    return (await runner).run(index);
  };
}
