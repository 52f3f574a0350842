// Whose results a folder holds.
import { basename, join, relative, resolve, sep } from 'node:path';
import type { JsonObject } from '@raystress/core';
import { isList, isMapping, sha256 } from '../values.js';
import { realPath } from './disk.js';

/** The way from the output folder to a pipeline's file, which editing, moving or cloning the project leaves as it is. */
export const wayTo = (file: string, folder: string): string =>
  relative(realPath(folder), join(realPath(resolve(file, '..')), basename(file))).replaceAll(sep, '/');

export const pipelineId = (file: string, folder: string): string => sha256(wayTo(file, folder)).slice(0, 16);

export const pipelineOf = (record: JsonObject | undefined): JsonObject =>
  isMapping(record?.pipeline) ? record.pipeline : {};

const shardOf = ({ study }: JsonObject) => JSON.stringify(isMapping(study) ? study.shard : undefined);

function contentOf(record: JsonObject): string {
  const { file, sha256: hash, overrides, plugins } = pipelineOf(record);
  const inputs = (isList(record.inputs) ? record.inputs : []).filter(isMapping);
  const read = new Set(inputs.map((input) => JSON.stringify([input.path, input.sha256])));
  return JSON.stringify([file, hash, overrides, plugins, [...read].sort()]);
}

/** Whether two records may be of one pipeline. A merge and release 0.1.0 give no id, only the file's base name. */
export function mayBeSame(a: JsonObject, b: JsonObject): boolean {
  const [first, second] = [pipelineOf(a), pipelineOf(b)];
  return (
    shardOf(a) === shardOf(b) && (first.id && second.id ? first.id === second.id : first.file === second.file)
  );
}

/**
 * Whether the results of `later` take the place of those of `earlier`. Results with errors replace only their exact
 * copy, and those that fail an expectation leave the last that passed. Without ids, only the very same text and inputs
 * prove a rerun.
 */
export function replaces(later: JsonObject, earlier: JsonObject): boolean {
  const isCopy = JSON.stringify(later.outputs) === JSON.stringify(earlier.outputs);
  const isAsGood = isCopy || later.exitCode === 0 || (later.exitCode === 1 && earlier.exitCode !== 0);
  const hasIds = pipelineOf(later).id && pipelineOf(earlier).id;
  return isAsGood && mayBeSame(later, earlier) && (!!hasIds || contentOf(later) === contentOf(earlier));
}
