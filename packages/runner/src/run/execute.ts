import { resolve } from 'node:path';
import {
  InputError,
  type FileOptions,
  type FileRecord,
  type StageContext,
  type StageResult,
} from '@raystress/core';
import { limits, withContext } from '@raystress/core/internal';
import { openInputFile, type OpenedFile } from '@raystress/tables';
import type { Pipeline } from '../load/pipeline.js';
import type { Step } from '../load/steps.js';
import { watchLines, withoutLines } from '../table/row-lines.js';
import { receivedBy } from './received.js';

export interface TimedResult extends StageResult {
  readonly ms: number;
  /** Whether the stage asked on which line of its table a row stands. */
  readonly readsLines: boolean;
}

/** Told of each file as it is read, even by a stage that then fails. */
export type OnRead = (file: FileRecord) => void;

export function inputPath({ source }: Pipeline, path: string): string {
  return resolve(source.file, '..', path);
}

function upstreamOf(step: Step, results: ReadonlyMap<string, StageResult>): StageResult[] {
  // A set visits what is added while it is being walked.
  const ids = new Set(Object.values(step.inputs).flat());
  for (const id of ids)
    for (const source of Object.values(results.get(id)?.inputs ?? {}).flat()) ids.add(source);
  return [...results.values()].filter(({ id }) => ids.has(id));
}

/** Runs one step on the results before it. An error says which stage it came from, and keeps its exit code. */
export async function executeStep(
  pipeline: Pipeline,
  step: Step,
  results: ReadonlyMap<string, StageResult>,
  onRead?: OnRead,
): Promise<TimedResult> {
  const { id, stage, params, inputs } = step;
  const upstream = upstreamOf(step, results);
  const warnings = new Set<string>();
  const files: { record: FileRecord; file: OpenedFile }[] = [];
  const openFile = (path: string, { large }: FileOptions = {}) => {
    const mostBytes = large ? limits.largeFileBytes : limits.fileBytes;
    const file = openInputFile(inputPath(pipeline, path), path, mostBytes, context.warn);
    const record = { path, sha256: file.sha256(), bytes: file.size };
    files.push({ record, file });
    onRead?.(record);
    return file;
  };
  const chosen = {};
  let synthetic = upstream.some((result) => result.synthetic);
  const context: StageContext = {
    pipeline: {
      name: pipeline.name,
      description: pipeline.description,
      productVersion: pipeline.productVersion,
    },
    inputs,
    upstream,
    warn: (message) => void warnings.add(String(message)),
    recordParams: (values) => void Object.assign(chosen, values),
    markSynthetic: () => void (synthetic = true),
    locate: (path) => inputPath(pipeline, path),
    openFile,
    readFile(path, options) {
      const file = openFile(path, options);
      return file.read(0, file.size);
    },
    readTable: async (path, expected, options) => openFile(path).table(expected, options),
  };

  const start = performance.now();
  let value: unknown;
  let readsLines = false;
  try {
    if (step.fault) throw new InputError(step.fault);
    const watched = watchLines(params, () => (readsLines = true));
    value = await stage.run(receivedBy(step, results, context.warn), watched, context);
    if (value === undefined || value === null)
      throw new Error(`it returned nothing, where ${stage.output.name} was expected`);
  } catch (cause) {
    throw stageError(step, cause);
  }
  return {
    id,
    use: stage.name,
    type: stage.output,
    value,
    params: { ...withoutLines(params), ...chosen },
    inputs,
    files: files.map(({ record, file }) => ({ ...record, reading: file.reading() })),
    warnings: [...warnings],
    synthetic: synthetic || files.some(({ file }) => file.isSynthetic()),
    ms: performance.now() - start,
    // A result may keep its rows, and a later stage ask.
    get readsLines() {
      return readsLines;
    },
  };
}

export function stageError({ id, stage }: Step, cause: unknown): Error {
  return withContext(`stage "${id}" (${stage.name}): `, cause);
}
