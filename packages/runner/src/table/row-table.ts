// A table whose rows are handed on as they are: to a loop, or to the case of their group.
import { InputError, type DateOrder } from '@raystress/core';
import { formatList, withContext } from '@raystress/core/internal';
import type { TableSection } from '../load/document.js';
import { provedMark, tableMark } from './cell-numbers.js';
import { goesBy, variableNames } from './column-names.js';
import { readListRows, type ListRow } from './list-rows.js';
import type { RowLayout } from './row-item.js';

/** The order that dates such as 23/05/2024 prove, unless others prove the opposite. */
function provedOrder(cells: readonly string[]): DateOrder | undefined {
  const pairs = cells.flatMap((cell) => {
    const found = /^(\d\d?) ?([-./]) ?(\d\d?) ?\2 ?\d\d/.exec(cell);
    return found ? [[Number(found[1]), Number(found[3])]] : [];
  });
  const [isDayFirst, isMonthFirst] = [0, 1].map((at) =>
    pairs.some((pair) => pair[at] > 12 && pair[1 - at] <= 12),
  );
  return isDayFirst === isMonthFirst ? undefined : isDayFirst ? 'day-first' : 'month-first';
}

/** The header is the row that has most of the columns that are `sought`. */
export async function readRowTable(
  bytes: Uint8Array,
  section: TableSection,
  sought: readonly string[],
): Promise<{ layout: RowLayout; rows: readonly ListRow[] }> {
  const { file, columns: pointed = {} } = section;
  const wanted = [...new Set([...sought, ...Object.keys(pointed)])].map((name) =>
    Object.hasOwn(pointed, name) ? pointed[name] : name,
  );
  const score = (cells: readonly string[]) => {
    const found = wanted.filter((name) => cells.some((cell) => goesBy(cell, name))).length;
    // Of two rows that name as many, one with further cells is the header, and the other a title.
    return found && found + Number(cells.filter(Boolean).length > 1) / 2;
  };
  const advice = `Expected a row with ${formatList(wanted.map((name) => `"${name}"`))}, or point to a column with "columns: { ${sought.at(0) ?? 'name'}: <header> }".`;
  const { headers, headerLine, rows, separator } = await readListRows(bytes, section, { score, advice });
  try {
    if (rows.length === 0) throw new InputError('there is no row below the header.');
    const names = variableNames(headers, pointed);
    const cellsOf = (index: number) => rows.map(({ cells }) => cells.at(index) ?? '');
    const kept = [...headers.keys()].filter((index) => headers[index] !== '' || cellsOf(index).some(Boolean));
    const columns = kept.map((index) => {
      const twin = names.indexOf(names[index]);
      if (twin < index)
        throw new InputError(
          `the columns "${headers[twin]}" and "${headers[index]}" would both be "${names[index]}". Rename one.`,
        );
      return {
        name: names[index],
        header: headers[index],
        decimal: section.decimal ?? provedMark(cellsOf(index)),
        dateOrder: provedOrder(cellsOf(index)),
      };
    });
    return {
      layout: { file, columns, decimal: tableMark(kept.flatMap(cellsOf), separator) },
      rows: rows.map((row) => ({ ...row, cells: kept.map((index) => row.cells.at(index) ?? '') })),
    };
  } catch (error) {
    throw withContext(`${file}:${headerLine}: `, error);
  }
}
