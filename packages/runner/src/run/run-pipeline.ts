import { InputError, messageOf, withContext, type JsonObject } from '@raystress/core';
import type { Pipeline } from '../load/pipeline.js';
import { executeStep, inputPath, stageError, type TimedResult } from './execute.js';
import { checkExpectation, resultFields, type CheckedExpectation } from './expectations.js';
import type { Outcome } from './outcome.js';
import { OutputFolder } from './output-folder.js';
import { serialise } from './result-files.js';

function checkAll(pipeline: Pipeline, results: ReadonlyMap<string, TimedResult>): CheckedExpectation[] {
  const fieldAt = resultFields(results);
  return pipeline.plan.expectations.map((expectation, i) => {
    try {
      return checkExpectation(expectation, fieldAt(expectation.value));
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
  const passed = checks.every((check) => check.passed);
  return {
    status: passed ? 'ok' : 'failed',
    exitCode: passed ? 0 : 1,
    pipeline: pipeline.record,
    vars: pipeline.vars,
    seeds: Object.fromEntries(
      results.filter(({ params }) => 'seed' in params).map(({ id, params }) => [id, params.seed]),
    ),
    inputs: results.flatMap(({ id, files }) => files.map((file) => ({ stage: id, ...file }))),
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

async function compute(pipeline: Pipeline, folder: OutputFolder) {
  const results = new Map<string, TimedResult>();
  const files = new Map<string, string>();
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
      throw withContext(`${pipeline.locate(['stages', step.id], 'key')}: `, error);
    }
  }
  return { results, files, fields, summary };
}

/** Runs a pipeline that is no study. Nothing but run.json is written until every stage has succeeded. */
export async function runPipeline(pipeline: Pipeline, outputPath: string): Promise<Outcome> {
  if (pipeline.study) throw new InputError(`${pipeline.source.file} is a study; run it with runStudy`);
  const folder = new OutputFolder(outputPath, pipeline.productVersion);
  for (const step of pipeline.plan.steps)
    for (const { file } of step.files) folder.protect(inputPath(pipeline, file));
  folder.begin(pipeline.record);
  try {
    const { results, files, fields, summary } = await compute(pipeline, folder);
    const all = [...results.values()];
    const checks = checkAll(pipeline, results);
    folder.finish(files, runRecord(pipeline, all, checks));
    return {
      name: pipeline.name,
      exitCode: checks.every(({ passed }) => passed) ? 0 : 1,
      folder: outputPath,
      files: [...files.keys()],
      synthetic: all.some(({ synthetic }) => synthetic),
      summary,
      warnings: all.flatMap(({ id, warnings }) => warnings.map((message) => `${id}: ${message}`)),
      checks,
      results: Object.fromEntries(fields),
    };
  } catch (error) {
    folder.fail(error, pipeline.record);
    throw error;
  }
}
