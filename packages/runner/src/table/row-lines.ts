// A row that is added to a table moves those below it. Their lines therefore count as part of a result only if a stage read them.
import type { Json, JsonObject } from '@raystress/core';
import { isList, isMapping } from '../values.js';

/** No column can have this name. */
export const sourceKey = '$source';

function mapSources(value: Json | undefined, change: (source: JsonObject) => JsonObject): Json | undefined {
  if (isList(value))
    return value.some((item) => typeof item === 'object')
      ? (value.map((item) => mapSources(item, change)) as Json)
      : value;
  if (!isMapping(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      key === sourceKey && isMapping(item) ? change(item) : mapSources(item, change),
    ]),
  );
}

export const withoutLines = (params: JsonObject): JsonObject =>
  mapSources(params, (source) => ({ ...source, line: undefined })) as JsonObject;

export const watchLines = (params: JsonObject, onRead: () => void): JsonObject =>
  mapSources(params, (source) => ({
    ...source,
    get line() {
      onRead();
      return source.line;
    },
  })) as JsonObject;
