// A file that two groups name. A case sees only its own rows, so this is found while the whole table is at hand.
import { resolve } from 'node:path';
import { groupBy } from '@raystress/numerics';
import { selectItems } from '../each/selection.js';
import type { OwnFilesRule } from '../load/document.js';
import { Problems } from '../load/problems.js';
import { realPath } from '../output/disk.js';
import { hashIfReadable } from '../run/input-files.js';
import { show } from '../values.js';
import type { ListRow } from './list-rows.js';
import { rowItem, type RowLayout } from './row-item.js';
import { nameKey } from './row-names.js';

/** `name` is that of its group. */
export type NamedRow = { readonly name: string; readonly row: ListRow };

function filesIn(rows: readonly NamedRow[], rule: OwnFilesRule, layout: RowLayout, base: string) {
  // A cell that cannot be read is the fault of its own case, which says so when it is planned.
  const unheard = new Problems(() => '');
  return rows.flatMap((named, index) => {
    const item = rowItem(layout, named.row);
    const field = item.find(rule.column);
    const path = field && item.read(field, { type: 'string', isFile: true }, unheard);
    if (!field || typeof path !== 'string' || named.row.fault || named.name === '') return [];
    const isOwn = selectItems([item], rule, [], unheard).length > 0;
    return { ...named, index, isOwn, written: show(item.text(field)), path: realPath(resolve(base, path)) };
  });
}

/** The rows, with a fault or a warning on each that shares a file with another group's. `base` is the pipeline's folder. */
export function checkOwnFiles(
  rows: readonly NamedRow[],
  rules: readonly OwnFilesRule[],
  layout: RowLayout,
  base: string,
): NamedRow[] {
  const checked = [...rows];
  const mark = (index: number, change: Partial<ListRow>) =>
    (checked[index] = { ...checked[index], row: { ...checked[index].row, ...change } });
  for (const rule of rules) {
    const files = filesIn(rows, rule, layout, base);
    const clashes = (keyOf: (file: (typeof files)[number]) => string) =>
      [...groupBy(files, keyOf).values()].flatMap((sharing) =>
        sharing.flatMap((file) => {
          const other = file.isOwn && sharing.find(({ name }) => nameKey(name) !== nameKey(file.name));
          return other ? { file, other } : [];
        }),
      );
    for (const { file, other } of clashes(({ path }) => path))
      mark(file.index, {
        fault: `the ${rule.column} ${file.written} is also that of ${other.name}, on line ${other.row.line}. One file cannot serve both.`,
      });
    if (rule.warnOfCopies)
      for (const { file } of clashes(({ path }) => hashIfReadable(path) ?? path))
        mark(file.index, {
          warnings: [
            ...(checked[file.index].row.warnings ?? []),
            `the ${rule.column} ${file.written} has the same bytes as one that is listed under another name: one of them is a copy`,
          ],
        });
  }
  return checked;
}
