// A path is relative to the file that wrote it, and a stage takes one that is relative to the pipeline.
import { posix, win32 } from 'node:path';
import type { Json, Schema } from '@raystress/core';
import { isList, isMapping } from '../values.js';
import { isNumberList } from './parameters.js';

const slashed = (path: string) => path.replaceAll('\\', '/');

export const folderOfFile = (file: string): string => posix.dirname(slashed(file));

export const joinPath = (folder: string, path: string): string =>
  win32.isAbsolute(path) ? path : posix.join(folder, slashed(path));

/** The schema of a part of a value. The ends and the step of a range are in the unit of its list. */
export function schemaWithin(schema: Schema, key: string | number): Schema {
  if (typeof key === 'number' || isNumberList(schema)) return schema.items ?? {};
  return schema.properties && Object.hasOwn(schema.properties, key) ? schema.properties[key] : {};
}

/** The value with each of its paths taken from `folder`. The pipeline's own values have no folder. */
export function rebased(value: Json | undefined, schema: Schema, folder?: string): Json | undefined {
  if (folder === undefined) return value;
  if (typeof value === 'string') return schema.isFile && value !== '' ? joinPath(folder, value) : value;
  const within = (item: Json | undefined, key: string | number) =>
    rebased(item, schemaWithin(schema, key), folder);
  if (isList(value)) return value.map(within) as Json[];
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, within(item, key)]));
}
