import { ComputationError, type JsonObject, type StageResult } from '@raystress/core';
import { csvBlocks } from '@raystress/tables';
import type { Content } from '../values.js';

const resultFormatVersion = 1;
const converted = new WeakMap<StageResult, JsonObject | undefined>();

/** A result is turned to JSON once, however many files, expectations and cases ask for it. */
export function jsonOf(result: StageResult): JsonObject | undefined {
  if (!converted.has(result)) converted.set(result, result.type.toJson?.(result.value));
  return converted.get(result);
}

/** JSON would write these as null, which could pass for an answer. */
function requireFinite(key: string, value: unknown): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new ComputationError(`its result holds ${value}, under "${key}"`);
  if (typeof value !== 'object' || value === null) return;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let i = 0; i < items.length; i++) if (!Number.isFinite(items[i])) requireFinite(key, items[i]);
}

const itemsInPiece = 2048;

/** A long list goes in pieces, so that its text is never held twice. */
function jsonPieces(value: unknown): string[] {
  if (!Array.isArray(value) || value.length <= itemsInPiece) return [JSON.stringify(value)];
  const pieces: string[] = [];
  for (let at = 0; at < value.length; at += itemsInPiece)
    pieces.push(at === 0 ? '[' : ',', JSON.stringify(value.slice(at, at + itemsInPiece)).slice(1, -1));
  return [...pieces, ']'];
}

/** Each field's text, in pieces. */
function fieldTexts(fields: JsonObject): Map<string, string[]> {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) requireFinite(key, value);
  return new Map(given.map(([key, value]) => [key, jsonPieces(value)]));
}

/** One line for each top-level field, so that a file can be read by eye and compared line by line. */
const formatJson = (texts: ReadonlyMap<string, readonly string[]>): string[] => [
  ...[...texts].flatMap(([key, pieces], i) => [
    `${i === 0 ? '{' : ','}\n  ${JSON.stringify(key)}: `,
    ...pieces,
  ]),
  '\n}\n',
];

/** A result's files by name, and its fields other than tables. */
export function serialise(result: StageResult): {
  files: [string, Content][];
  fields?: JsonObject;
} {
  const { id, type, value, synthetic } = result;
  const [json, table] = [jsonOf(result), type.toTable?.(value)];
  const files: [string, Content][] = [];
  const texts =
    json && fieldTexts({ formatVersion: resultFormatVersion, type: type.name, synthetic, ...json });
  if (texts) files.push([`${id}.json`, formatJson(texts)]);
  if (table) {
    for (const [header, column] of Object.entries(table)) requireFinite(header, column);
    files.push([`${id}.csv`, csvBlocks(table)]);
  }
  for (const [suffix, content] of Object.entries(type.toFiles?.(value) ?? {})) {
    if (!/^(?:\.[\w-]+)+$/.test(suffix)) throw new ComputationError(`"${suffix}" cannot end a file name`);
    files.push([id + suffix, content]);
  }
  const isBrief = (key: string) => {
    const pieces = texts?.get(key);
    return pieces?.length === 1 && pieces[0].length <= 4000;
  };
  return {
    files,
    fields:
      json &&
      Object.fromEntries(
        Object.entries(json).filter(([key]) => !(table && Object.hasOwn(table, key)) && isBrief(key)),
      ),
  };
}
