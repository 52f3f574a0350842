// Whether a folder's results, and all that they were made from, are as its run.json says.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, type Json, type JsonObject } from '@raystress/core';
import { formatList, messageOf } from '@raystress/core/internal';
import { readPipelineText } from './load/includes.js';
import { loadPipeline, type Host, type Pipeline } from './load/pipeline.js';
import { entryAt, realPath } from './output/disk.js';
import { pipelineOf } from './output/identity.js';
import { recordName, reportsName } from './output/layout.js';
import { outputsOf, readRecord } from './output/run-record.js';
import { hashIfReadable } from './run/input-files.js';
import type { Shard } from './study/journal.js';
import { isList, isMapping, sha256 } from './values.js';

export interface VerifyOptions {
  /** The pipeline file, where it is not at the place that run.json gives. */
  readonly pipeline?: string;
  /** Runs the pipeline into an empty folder. With it, the results are computed again. */
  readonly recompute?: (pipeline: Pipeline, folder: string, shard?: Shard) => Promise<unknown>;
}

export interface Difference {
  readonly kind: 'result' | 'input' | 'pipeline' | 'plugin';
  readonly file: string;
  /** As it follows the file's name. */
  readonly problem: string;
}

export interface Verification {
  /** When the run began. Releases before 0.3.0 did not record it. */
  readonly time?: string;
  readonly productVersion: string;
  readonly checked: { readonly results: number; readonly inputs: number; readonly recomputed: boolean };
  readonly differences: readonly Difference[];
  readonly notes: readonly string[];
}

const textOf = (value: Json | undefined) => (typeof value === 'string' ? value : undefined);
const entriesOf = (value: Json | undefined) => Object.entries(isMapping(value) ? value : {});

function compare(kind: Difference['kind'], file: string, was: Json | undefined, now?: string): Difference[] {
  if (was === now) return [];
  return [{ kind, file, problem: now === undefined ? 'is missing, or cannot be read' : 'has changed' }];
}

function finishedRecord(folder: string): JsonObject {
  const record = readRecord(folder);
  if (!record)
    throw new InputError(`${folder} has no ${recordName} of Raystress. Expected the --out folder of a run.`);
  if (record.formatVersion !== 1)
    throw new InputError(
      `${join(folder, recordName)} was written by a newer Raystress. Upgrade to verify it.`,
    );
  if (record.status === 'running' || record.error !== undefined)
    throw new InputError(
      `the run in ${folder} ${record.status === 'running' ? 'has not finished' : 'ended in an error'}, so it has no results to verify.`,
    );
  return record;
}

/** A page in reports/ that no run wrote could pass for a record. */
function checkResults(folder: string, record: JsonObject): Difference[] {
  const outputs = outputsOf(record);
  const listed = new Set(outputs.map(({ file }) => file));
  const pages = entryAt(join(folder, reportsName))?.isDirectory()
    ? readdirSync(join(folder, reportsName))
    : [];
  return [
    ...outputs.flatMap(({ file, sha256: hash }) =>
      compare('result', file, hash, hashIfReadable(join(folder, file))),
    ),
    ...pages
      .map((name) => `${reportsName}/${name}`)
      .filter((file) => file.endsWith('.html') && !listed.has(file))
      .map((file) => ({ kind: 'result' as const, file, problem: 'was not written by this run' })),
  ];
}

function hashOfText(file: string): string | undefined {
  try {
    return sha256(readPipelineText(file));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function inputsOf({ inputs }: JsonObject): Map<string, Json | undefined> {
  const listed = (isList(inputs) ? inputs : []).filter(isMapping);
  return new Map(listed.map(({ path, sha256: hash }) => [textOf(path) ?? '', hash]));
}

function checkSources(file: string, record: JsonObject): Difference[] {
  const { sha256: hash, included } = pipelineOf(record);
  const beside = (path: string) => resolve(file, '..', path);
  return [
    ...compare('pipeline', file, hash, hashOfText(file)),
    ...entriesOf(included).flatMap(([path, was]) => compare('pipeline', path, was, hashOfText(beside(path)))),
    ...[...inputsOf(record)].flatMap(([path, was]) =>
      compare('input', path, was, hashIfReadable(beside(path))),
    ),
  ];
}

async function computeAgain(
  file: string,
  record: JsonObject,
  host: Host,
  run: NonNullable<VerifyOptions['recompute']>,
): Promise<Difference[]> {
  const was = pipelineOf(record);
  const settings = entriesOf(was.overrides).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  const scratch = mkdtempSync(join(tmpdir(), 'raystress-verify-'));
  const differences: Difference[] = [];
  try {
    const pipeline = await loadPipeline(file, host, settings);
    const hashes = was.pluginModules ? 'pluginModules' : 'plugins';
    const plugins = Object.fromEntries(entriesOf(pipeline.record[hashes]));
    for (const [name, hash] of entriesOf(was[hashes]))
      differences.push(...compare('plugin', name, hash, textOf(plugins[name])));
    await run(pipeline, scratch, isMapping(record.study) ? (record.study.shard as Shard) : undefined);
    const [before, now] = [record, readRecord(scratch)].map(
      (one) =>
        new Map(
          outputsOf(one).flatMap(({ file: name, sha256: hash, input }) => (input ? [] : [[name, hash]])),
        ),
    );
    for (const name of new Set([...before.keys(), ...now.keys()])) {
      const problem = !now.has(name)
        ? 'is not made again'
        : before.has(name)
          ? 'comes out differently'
          : 'is new';
      if (before.get(name) !== now.get(name))
        differences.push({
          kind: 'result',
          file: name,
          problem: `${problem} when the pipeline is run again`,
        });
    }
  } catch (error) {
    differences.push({ kind: 'pipeline', file, problem: `cannot be run again: ${messageOf(error)}` });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return differences;
}

/** Changes nothing in the folder, and runs no plugin's code unless it computes the results again. */
export async function verifyFolder(
  folder: string,
  host: Host,
  options: VerifyOptions = {},
): Promise<Verification> {
  const record = finishedRecord(folder);
  const { path, file: name, plugins } = pipelineOf(record);
  // Earlier results were moved one folder down.
  const origin = resolve(realPath(folder), record.stale ? '..' : '.');
  const file = options.pipeline ?? (typeof path === 'string' ? resolve(origin, path) : undefined);
  const isFound = file !== undefined && !!entryAt(file);
  const recompute = isFound ? options.recompute : undefined;
  const lost: Difference = {
    kind: 'pipeline',
    file: file ?? textOf(name) ?? '',
    problem: 'was not found, so neither it nor the inputs were checked. Give its place with --pipeline',
  };
  const productVersion = textOf(record.productVersion) ?? '';
  const unchecked = recompute ? [] : entriesOf(plugins).map(([plugin]) => plugin);
  return {
    time: textOf(record.time),
    productVersion,
    checked: {
      results: outputsOf(record).length,
      inputs: isFound ? inputsOf(record).size : 0,
      recomputed: !!recompute,
    },
    differences: [
      ...checkResults(folder, record),
      ...(isFound ? checkSources(file, record) : [lost]),
      ...(isFound && recompute ? await computeAgain(file, record, host, recompute) : []),
    ],
    notes: [
      unchecked.length > 0 &&
        `not checked: ${formatList(unchecked)}, since loading a plugin runs its code. --recompute does that`,
      !!recompute &&
        productVersion !== host.version &&
        `the results are of Raystress ${productVersion}, and were computed again with ${host.version}`,
    ].filter((note) => note !== false),
  };
}
