// A table whose rows fall into groups, each of which is a case. A bad row spoils only its own group.
import { InputError, type JsonObject } from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import { naturalOrder } from '../each/natural-order.js';
import { nameProblem, type TableSection } from '../load/document.js';
import { rowsName } from '../load/variables.js';
import type { ReadTable } from '../study/matrix.js';
import { sha256, show } from '../values.js';
import { unitsOf } from './column-names.js';
import type { ListRow } from './list-rows.js';
import { checkOwnFiles, type NamedRow } from './own-files.js';
import { rowItem } from './row-item.js';
import { nameKey } from './row-names.js';
import { readRowTable } from './row-table.js';
import { spreadWarnings } from './spreads.js';

const byCells = (a: ListRow, b: ListRow) => naturalOrder(a.cells.join('\t'), b.cells.join('\t'));

function faultOf(members: readonly NamedRow[], file: string, column: string): string | undefined {
  const [first] = members;
  for (const { name, row } of members) {
    const fault =
      row.fault ??
      (name === ''
        ? `the row has no ${column}.`
        : name !== first.name &&
          `${show(name)} is spelt ${show(first.name)} on line ${first.row.line}. Spell it one way.`);
    if (fault) return `${file}:${row.line}: ${fault}`;
  }
  return undefined;
}

/** The groups and their rows are sorted, so that the order in the table does not matter. `base` is the pipeline's folder. */
export async function readGroups(
  bytes: Uint8Array,
  section: TableSection & { readonly groupBy: string },
  overrides: JsonObject,
  base: string,
): Promise<ReadTable> {
  const { file } = section;
  const { layout, rows } = await readRowTable(bytes, section, [section.groupBy]);
  const field = rowItem(layout, rows[0]).find(section.groupBy);
  if (field === undefined)
    throw new InputError(`${file}: there is no column "${section.groupBy}" to group by.`);
  const variable = nameProblem(section.groupBy) ? field : section.groupBy;
  const fixed = [variable, rowsName].find((name) => Object.hasOwn(overrides, name));
  if (fixed) throw new InputError(`--set cannot replace "${fixed}", which the table gives.`);
  const listed = rows.map((row) => ({ row, name: rowItem(layout, row).text(field) }));
  const named = checkOwnFiles(listed, section.ownFiles ?? [], layout, base);
  const shown = ({ name, row }: NamedRow) => name || `line ${row.line}`;
  const groups = [...groupBy(named, (one) => nameKey(shown(one))).values()].sort((a, b) =>
    naturalOrder(shown(a[0]), shown(b[0])),
  );
  const faults = groups.map((members) => faultOf(members, file, variable));
  if (faults.every(Boolean)) throw new InputError(faults.slice(0, 20).join('\n'));
  return {
    axis: {
      names: [variable],
      rows: groups.map(([first]) => [shown(first)]),
      path: ['study', 'table', variable],
    },
    table: {
      file,
      sha256: sha256(bytes),
      name: variable,
      paths: [],
      units: unitsOf(layout.columns),
      faults: Object.fromEntries([...faults.entries()].filter(([, fault]) => fault)),
      warnings: spreadWarnings(
        file,
        layout.columns.map(({ header }) => header),
        rows,
      ),
      grouped: { layout, groups: groups.map((members) => members.map(({ row }) => row).sort(byCells)) },
    },
  };
}
