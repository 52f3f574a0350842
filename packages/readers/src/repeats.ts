// Rows that look like repeats of one measurement may be of two spots, dates or directions, which only a column shows.
import type { SourceRow, SourceTable } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';

/** Headers and cells that only count the repeats, or remark on them. */
const counter =
  /^(?:(?:run|rep|repeat|repetition|replicate|trial|shot|reading|measurement|pass|cycle|step|index|row|operator|comment|note|remark)s?)?[\W_]*(?:no|nr|number|id|n)?[\W_]*$/i;
const branch = /^(?:up|down|(?:un|re)?load(?:ing)?|(?:in|de)creasing|(?:a|de)scending)$/i;
const angleUnit = /°|(?:^|[^a-z])deg/i;

/**
 * The values of a column that is a setting: it parts most sets of repeats, and by the same few values. One that was
 * measured, such as an amplitude, has other values in each set.
 */
function settingsIn(
  table: SourceTable,
  index: number,
  repeats: readonly SourceRow[][],
): string[] | undefined {
  // A spreadsheet's merged cell has its value only in the first row.
  let above = '';
  const filled = new Map(table.rows.map((row) => [row, (above = row.cells[index] || above)]));
  const valuesIn = (rows: readonly SourceRow[]) => new Set(rows.map((row) => filled.get(row) ?? ''));
  const counts = repeats.map((rows) => valuesIn(rows).size).filter((count) => count > 1);
  // One set cannot show that the values come again, but the other rows can.
  const all = [...valuesIn(repeats.length > 1 ? repeats.flat() : table.rows)];
  const isAngle = angleUnit.test(
    `${table.headers[index]} ${table.unitOf(index) ?? ''}`.replace(/(?:°|deg) ?[CF]\b/g, ''),
  );
  const canTell = repeats.length > 1 || isAngle || !table.numericColumns.includes(index);
  const isSetting =
    2 * counts.length >= repeats.length && all.length <= 1.5 * counts.reduce((a, b) => Math.max(a, b), 0);
  return canTell && isSetting && !all.every((value) => value === '' || branch.test(value)) ? all : undefined;
}

/** Rows are repeats if they agree in the columns `keys`. `read` are the other columns that are accounted for. */
export function requireTrueRepeats(
  table: SourceTable,
  keys: readonly number[],
  read: readonly number[],
  only: (row: SourceRow) => boolean = () => true,
): void {
  const known = new Set([...keys, ...read]);
  const unread = [...table.headers.keys()].filter(
    (index) => !known.has(index) && !counter.test(table.headers[index]),
  );
  if (unread.length === 0) return;
  const repeats = [
    ...groupBy(table.rows.filter(only), ({ cells }) => keys.map((index) => cells[index]).join('\n')).values(),
  ].filter(({ length }) => length > 1);
  if (repeats.length === 0) return;
  for (const index of unread) {
    const settings = settingsIn(table, index, repeats)?.filter(Boolean);
    if (!settings) continue;
    const [header, example] = [table.headers[index], settings[0]].map((text) =>
      JSON.stringify(text.slice(0, 60)),
    );
    table.fail(
      `this column (${formatList(settings, 4)}) tells apart rows that would be taken as repeats of one measurement. ` +
        `Pick some with where: { ${header}: ${example} }; or, if they are repeats, give ignore: [${header}].`,
      undefined,
      index,
    );
  }
}
