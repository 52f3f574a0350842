// A row of a table as an item of a loop. Each cell is read as the parameter that it feeds requires.
import { InputError, type DateOrder, type Json, type RowSource, type Schema } from '@raystress/core';
import type { DecimalMark } from '@raystress/tables';
import type { Item } from '../each/item.js';
import { isWordList } from '../load/parameters.js';
import type { Problems } from '../load/problems.js';
import { checkSchema } from '../load/schema-check.js';
import { goesBy, splitHeader } from './column-names.js';
import { isBlank, kindOf, readColumn, type Column } from './column-values.js';
import type { ListRow } from './list-rows.js';
import { sourceKey } from './row-lines.js';

export interface RowColumn {
  readonly name: string;
  readonly header: string;
  /** The mark that the pipeline gives, or that the column's cells prove. */
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
}

/** What the rows of one table share. */
export interface RowLayout {
  /** From the pipeline. */
  readonly file: string;
  readonly columns: readonly RowColumn[];
  /** For a column that proves none. */
  readonly decimal?: DecimalMark;
}

export function rowItem(layout: RowLayout, row: ListRow, place = `${layout.file}:${row.line}`): Item {
  const { file, columns } = layout;
  const fields = columns.map(({ name }) => name);
  const columnOf = (field: string) => columns[fields.indexOf(field)];
  const cellOf = (field: string) => row.cells.at(fields.indexOf(field)) ?? '';
  const reading = (field: string, kind: Column['kind'], uses: Column['uses'] = []) => {
    const { decimal, ...column } = columnOf(field);
    return readColumn(
      { ...column, cells: [cellOf(field)], kind, uses },
      { file, decimal },
      null,
      layout.decimal,
    )[0];
  };
  /** A name that a column has itself is taken before one that it only goes by. */
  const find = (name: string) =>
    fields.includes(name) ? name : columns.find(({ header }) => goesBy(header, name))?.name;
  const label = (field: string) => `${row.line > 0 ? 'column' : 'part'} "${columnOf(field).header}"`;
  const fault: Item['fault'] = (field, message, problems) =>
    problems.addAt(place, `${label(field)}: ${message}`);

  function read(field: string, schema: Schema, problems: Problems): Json | undefined {
    const uses = [{ name: field, path: [], schema, isWhole: true }];
    const here = problems.locatedBy(() => place);
    if (isWordList(schema)) {
      if (isBlank(cellOf(field))) return null;
      const spelt = (word: string) =>
        schema.items?.enum?.find((one) => one.toLowerCase() === word.toLowerCase()) ?? word;
      const words = cellOf(field)
        .split(/[\s,;|+]+/)
        .filter(Boolean)
        .map(spelt);
      const fits = (word: string) =>
        checkSchema(word, schema.items ?? {}, [`word in ${label(field)}:`], 'key', here);
      return words.every(fits) ? words : undefined;
    }
    try {
      const { value, fault: why } = reading(field, kindOf(undefined, uses), uses);
      if (why) throw new InputError(why);
      return value === null || checkSchema(value, schema, [label(field)], 'key', here) ? value : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault(field, error.message, problems);
      return undefined;
    }
  }

  function whole({ properties = {}, required = [] }: Schema, problems: Problems): Json {
    const wanted = Object.keys(properties).filter((name) => name !== sourceKey);
    const nameOf = (field: string) => wanted.find((name) => find(name) === field) ?? field;
    const values = fields.flatMap((field): [string, Json | undefined][] => {
      const name = nameOf(field);
      if (!wanted.includes(name))
        return [[name, reading(field, /(?:^|_)date(?:_|$)/.test(name) ? 'text' : 'any').value]];
      const value = read(field, properties[name], problems);
      if (value !== null) return [[name, value]];
      if (!required.includes(name)) return [];
      fault(field, 'the cell is empty.', problems);
      return [[name, undefined]];
    });
    for (const name of wanted.filter((one) => required.includes(one) && find(one) === undefined)) {
      problems.addAt(
        file,
        `there is no column "${name}". Add it, or point to it with "columns: { ${name}: <header> }".`,
      );
      values.push([name, undefined]);
    }
    const cells = columns.map(
      ({ name, header, dateOrder }) =>
        [nameOf(name), { header, text: cellOf(name), unit: splitHeader(header).unit, dateOrder }] as const,
    );
    const source: RowSource = {
      file,
      line: row.line,
      cells: Object.fromEntries(cells),
      warnings: row.warnings,
    };
    return { ...Object.fromEntries(values), [sourceKey]: source };
  }

  return {
    fields,
    find,
    dateOrder: (field) => columnOf(field).dateOrder,
    text: (field) => (isBlank(cellOf(field)) ? '' : cellOf(field)),
    number(field) {
      const { value } = reading(field, 'number');
      return typeof value === 'number' ? value : undefined;
    },
    read,
    whole,
    fault,
  };
}
