// What a loop runs over: a value or a mapping of a list, a row of a table, or a file that matched.
import { type DateOrder, type Json, type Schema } from '@raystress/core';
import { rebased } from '../load/paths.js';
import type { Problems } from '../load/problems.js';
import { isMapping, show, type Path } from '../values.js';

/** Where a method gives nothing, it has said why in `problems`. */
export interface Item {
  /** What the dates of a table's column prove. */
  dateOrder?(field: string): DateOrder | undefined;
  /** The names of its fields. */
  readonly fields: readonly string[];
  /** The field that a name stands for, however it is spelt. */
  find(name: string): string | undefined;
  /** A field as it is written; empty where it has no value. */
  text(field: string): string;
  /** A field as a number in its own unit, if it is one. */
  number(field: string): number | undefined;
  /** A field as a parameter with this schema takes it; null where it is empty. */
  read(field: string, schema: Schema, problems: Problems): Json | undefined;
  /** `${each.item}`. */
  whole(schema: Schema, problems: Problems): Json | undefined;
  /** Reports what is wrong with a field, at the place where it was written. */
  fault(field: string, message: string, problems: Problems): void;
}

/** The one field of an item that is no mapping. */
export const wholeName = 'item';

/** An item that the pipeline wrote at `path`, in a file in `folder`. */
export function writtenItem(value: Json, path: Path, folder?: string): Item {
  const values = isMapping(value) ? value : { [wholeName]: value };
  const at = (field: string) => values[field] ?? null;
  return {
    fields: Object.keys(values),
    find: (name) => (Object.hasOwn(values, name) ? name : undefined),
    text(field) {
      const found = at(field);
      return found === null ? '' : typeof found === 'string' ? found : show(found);
    },
    number(field) {
      const found = at(field);
      return typeof found === 'number' ? found : undefined;
    },
    read: (field, schema) => rebased(at(field), schema, folder),
    whole: (schema) => rebased(value, schema, folder),
    fault: (field, message, problems) => problems.add([...path, field], `"${field}": ${message}`),
  };
}
