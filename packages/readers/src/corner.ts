// A grid of velocities whose corner cell is empty, or names both axes as "f (MHz) \ angle (deg)" does.
import type { SourceColumn, SourceTable } from '@raystress/core';
import { direction, frequency } from './quantities.js';
import { headedColumns, type Across } from './wide-table.js';

export interface Corner {
  readonly across: Across;
  /** The first column: frequency if direction runs across, and the other way round. */
  readonly down: SourceColumn;
  /** The unit that the corner gives for the headers. */
  readonly unit?: string;
}

const quantities = { direction, frequency };
const opposite = { direction: 'frequency', frequency: 'direction' } as const;
const kinds = ['direction', 'frequency'] as const;

/** What one half of a corner cell names, and its unit. */
function halfOf(table: SourceTable, text = '') {
  const words = text.split(/[^\p{L}°]+/u).filter(Boolean);
  const unitOf = (kind: Across) => words.find((word) => table.scaleOf(word, quantities[kind].dimension));
  const kind = kinds.find(
    (candidate) =>
      unitOf(candidate) ?? words.some((word) => quantities[candidate].names.includes(word.toLowerCase())),
  );
  return kind && { kind, unit: unitOf(kind) };
}

/** Nothing where the table has no such shape. It asks which way round the grid is, if nothing tells. */
export function readCorner(table: SourceTable, given: Across | undefined): Corner | undefined {
  const [first] = table.numericColumns;
  const text = table.headers[first] ?? '';
  const [left, right] = text.split(/[\\/|]/, 2).map((half) => halfOf(table, half));
  const halves = left && right && left.kind !== right.kind ? [left, right] : [];
  const headed = (kind: Across) => headedColumns(table, kind, [first]);
  const isUnnamed =
    !/\p{L}/u.test(text) || (halves.length === 0 && /^\W*(?:[cv]|velocity)(?![a-z])/i.test(text));
  if ((!isUnnamed && halves.length === 0) || kinds.every((kind) => headed(kind).length === 0))
    return undefined;
  const hasUnitDown = (kind: Across) => table.scaleOf(table.unitOf(first) ?? '', quantities[kind].dimension);
  const across =
    given ??
    kinds.find((kind) => headed(kind).some(({ unit }) => unit) || hasUnitDown(opposite[kind])) ??
    // No frequency is zero or negative.
    (headed('direction').some(({ number }) => number <= 0) ? 'direction' : undefined) ??
    (table.rows.some(({ cells }) => /^[-−]|^0(?:[.,]0*)?$/.test(cells[first] ?? ''))
      ? 'frequency'
      : undefined) ??
    // A backslash has the rows' name before it.
    (text.includes('\\') ? halves.at(1)?.kind : undefined) ??
    table.fail(
      'either directions or frequencies could run across the columns. Say which with "across: direction" or "across: frequency".',
    );
  const unitOf = (kind: Across) => halves.find((half) => half.kind === kind)?.unit;
  const down = opposite[across];
  return {
    across,
    down: table.column(first, quantities[down], unitOf(down) ?? table.unitOf(first) ?? ''),
    unit: unitOf(across),
  };
}
