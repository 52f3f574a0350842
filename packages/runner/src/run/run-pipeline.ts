import { InputError, type JsonObject } from '@raystress/core';
import { messageOf, withContext } from '@raystress/core/internal';
import type { Pipeline } from '../load/pipeline.js';
import { transact, type OutputOptions } from '../output/transact.js';
import type { Transaction } from '../output/transaction.js';
import { requireNoneUnfinished } from '../study/resume.js';
import { executeStep, inputPath, stageError, type TimedResult } from './execute.js';
import { jobOf } from './job.js';
import { checkResults, type CheckedExpectation } from './expectations.js';
import { ResultFields } from './result-fields.js';
import { statusOf, type Outcome } from './outcome.js';
import { serialise } from './result-files.js';
import type { Content } from '../values.js';

function checkAll(pipeline: Pipeline, results: ReadonlyMap<string, TimedResult>): CheckedExpectation[] {
  const fields = new ResultFields(results, pipeline.plan.stages);
  return pipeline.plan.expectations.map((expectation, i) => {
    try {
      return checkResults(expectation, fields);
    } catch (error) {
      throw new InputError(`${pipeline.locate(['expect', i, 'value'])}: ${messageOf(error)}`);
    }
  });
}

function runRecord(
  pipeline: Pipeline,
  results: readonly TimedResult[],
  checks: readonly CheckedExpectation[],
): JsonObject {
  return {
    vars: pipeline.vars,
    seeds: Object.fromEntries(
      results.filter(({ params }) => 'seed' in params).map(({ id, params }) => [id, params.seed]),
    ),
    inputs: [
      ...pipeline.plan.tables,
      ...results.flatMap(({ id, files }) => files.map((file) => ({ stage: id, ...file }))),
    ],
    warnings: results.flatMap(({ id, warnings }) => warnings.map((message) => ({ stage: id, message }))),
    expectations: checks.map((check, i) => ({ ...pipeline.plan.expectations[i], ...check })),
    stages: Object.fromEntries(
      results.map(({ id, use, inputs, params, synthetic, ms }) => [
        id,
        { use, in: inputs, params, synthetic, ms: Math.round(100 * ms) / 100 },
      ]),
    ),
  };
}

async function compute(pipeline: Pipeline, folder: Transaction) {
  const results = new Map<string, TimedResult>();
  const files = new Map<string, Content>();
  const fields = new Map<string, JsonObject | undefined>();
  const summary: string[] = [];
  for (const step of pipeline.plan.steps) {
    try {
      const result = await executeStep(pipeline, step, results, ({ path }) =>
        folder.protect(inputPath(pipeline, path)),
      );
      results.set(step.id, result);
      try {
        const written = serialise(result);
        for (const [name, content] of written.files) files.set(name, content);
        fields.set(step.id, written.fields);
        summary.unshift(...(result.type.describe?.(result.value) ?? []).map((line) => `${step.id}: ${line}`));
      } catch (cause) {
        throw stageError(step, cause);
      }
    } catch (error) {
      throw withContext(`${pipeline.locate(['stages', step.declaredId], 'key')}: `, error);
    }
  }
  return { results, files, fields, summary };
}

export interface RunOptions extends OutputOptions {
  /** Go ahead even if the folder holds an unfinished study. */
  readonly restart?: boolean;
}

/** Runs a pipeline that is no study. No result is written until every stage has succeeded. */
export async function runPipeline(
  pipeline: Pipeline,
  outputPath: string,
  options: RunOptions = {},
): Promise<Outcome> {
  if (pipeline.study) throw new InputError(`${pipeline.source.file} is a study; run it with runStudy`);
  return transact(outputPath, { ...jobOf(pipeline), runsStages: true }, options, async (folder) => {
    if (!options.restart) requireNoneUnfinished(folder.path);
    folder.begin();
    const { results, files, fields, summary } = await compute(pipeline, folder);
    const all = [...results.values()];
    const checks = checkAll(pipeline, results);
    const exitCode = checks.every(({ passed }) => passed) ? 0 : 1;
    folder.publish(
      [...files].map(([file, content]) => folder.writeAside(file, content)),
      { status: statusOf(exitCode), exitCode, ...runRecord(pipeline, all, checks) },
    );
    return {
      name: pipeline.name,
      exitCode,
      folder: folder.path,
      files: [...files.keys()],
      synthetic: all.some(({ synthetic }) => synthetic),
      summary,
      warnings: all.flatMap(({ id, warnings }) => warnings.map((message) => `${id}: ${message}`)),
      checks,
      results: Object.fromEntries(fields),
    };
  });
}
