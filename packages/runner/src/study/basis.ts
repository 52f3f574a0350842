// All that a case's result depends on, as hashes, so that a later run can tell whether it still holds.
import { resolve } from 'node:path';
import { InputError, type Json } from '@raystress/core';
import { matchingFiles } from '../each/matching-files.js';
import type { Pipeline } from '../load/pipeline.js';
import { isMapping, sha256 } from '../values.js';
import { caseStem } from './case-names.js';
import { casesPerRow, caseVariables, rowFault, type Study } from './matrix.js';

/** By the name that a message gives each part. */
export type Hashes = Readonly<Record<string, string | undefined>>;

export interface CaseBasis {
  readonly own: Hashes;
  /** The files that it read. The journal has their hashes. */
  readonly files: readonly string[];
  /** The names that each pattern of files matched. */
  readonly matches: Hashes;
}

const hashOf = (value: unknown) => sha256(JSON.stringify(value ?? null)).slice(0, 32);

const each = (section: string, values: Json | undefined, folders: Hashes = {}) =>
  Object.entries(isMapping(values) ? values : {}).map(
    ([name, value]) => [`${section} ${name}`, hashOf([value, folders[name]])] as const,
  );

/** What all cases share. It goes by what the files say, so a comment or a new layout changes nothing. */
export function sharedBasis(pipeline: Pipeline, { collect, reports }: Study): Hashes {
  const { productVersion, name, description, vars, record, template } = pipeline;
  const { document, folders } = template;
  return {
    'the version of Raystress': productVersion,
    'the version of Node': process.version,
    ...Object.fromEntries([
      ...each('the plugin', record.pluginModules),
      ...each('the variable', vars, folders.vars),
      ...each('the stage', document.stages, folders.stages),
    ]),
    'the name or description': hashOf([name, description]),
    expect: hashOf(document.expect),
    'study.collect or study.reports': hashOf([collect, reports]),
  };
}

export const linesPart = 'the lines of its rows';

/** What the study itself gives a case. Rows may move in their table, unless a stage has asked where they stand. */
export function ownBasis(study: Study, index: number, readsLines: boolean): Hashes {
  const grouped = study.table?.grouped;
  const rows = grouped?.groups[Math.floor(index / casesPerRow(study))];
  const cells = rows?.map((row) => ({ ...row, line: undefined }));
  return {
    "the table's columns": grouped && hashOf(grouped.layout),
    [study.table ? 'its rows' : 'its variables']: hashOf([
      caseVariables(study, index),
      cells,
      rowFault(study, index),
    ]),
    'its number': study.reports && hashOf(caseStem(study, index)),
    [linesPart]: readsLines ? hashOf(rows?.map(({ line }) => line)) : undefined,
  };
}

export function matchesOf({ source }: Pipeline, patterns: readonly string[]): Hashes {
  const namesOf = (pattern: string) => {
    try {
      return matchingFiles(pattern, resolve(source.file, '..')).map((item) => item.text('file'));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  return Object.fromEntries(patterns.map((pattern) => [pattern, hashOf(namesOf(pattern))]));
}

export const differences = (a: Hashes, b: Hashes): string[] =>
  Object.keys({ ...a, ...b }).filter((part) => a[part] !== b[part]);
