import { ComputationError, type JsonObject, type StageResult } from '@raystress/core';
import { formatCsv } from '@raystress/tables';

const resultFormatVersion = 1;
const converted = new WeakMap<StageResult, JsonObject | undefined>();

/** A result is turned to JSON once, however many files, expectations and cases ask for it. */
export function jsonOf(result: StageResult): JsonObject | undefined {
  if (!converted.has(result)) converted.set(result, result.type.toJson?.(result.value));
  return converted.get(result);
}

/** JSON would write these as null, which could pass for an answer. */
function requireFinite(key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new ComputationError(`its result holds ${value}, under "${key}"`);
  return value;
}

/** One line for each top-level field, so that a file can be read by eye and compared line by line. */
function formatJson(fields: JsonObject): string {
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) =>
        `  ${JSON.stringify(key)}: ${JSON.stringify(value, (_, inner: unknown) => requireFinite(key, inner))}`,
    );
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** A result's files by name, and its fields other than tables. */
export function serialise(result: StageResult): {
  files: [string, string][];
  fields?: JsonObject;
} {
  const { id, type, value, synthetic } = result;
  const [json, table] = [jsonOf(result), type.toTable?.(value)];
  const files: [string, string][] = [];
  if (json)
    files.push([
      `${id}.json`,
      formatJson({ formatVersion: resultFormatVersion, type: type.name, synthetic, ...json }),
    ]);
  if (table) {
    for (const [header, column] of Object.entries(table))
      for (const cell of column) requireFinite(header, cell);
    files.push([`${id}.csv`, formatCsv(table)]);
  }
  for (const [suffix, content] of Object.entries(type.toFiles?.(value) ?? {})) {
    if (!/^(?:\.[\w-]+)+$/.test(suffix)) throw new ComputationError(`"${suffix}" cannot end a file name`);
    files.push([id + suffix, content]);
  }
  const isBrief = ([, field]: [string, unknown]) =>
    field !== undefined && JSON.stringify(field).length <= 4000;
  return {
    files,
    fields:
      json &&
      Object.fromEntries(
        Object.entries(json).filter((entry) => !(table && Object.hasOwn(table, entry[0])) && isBrief(entry)),
      ),
  };
}
