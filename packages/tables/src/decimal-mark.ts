import type { SourceRow, SourceTable } from '@raystress/core';
import { decimalEvidence, parseNumber, type DecimalMark } from './numbers.js';

/** The first row that gives each kind of evidence. */
type Evidence = Partial<Record<DecimalMark | 'ambiguous', SourceRow>>;

function evidenceIn(rows: readonly SourceRow[], column: number): Evidence {
  const evidence: Evidence = {};
  for (const row of rows) {
    const cell = row.cells[column] ?? '';
    // Once the point is proved, only a comma can say anything new.
    const kind = evidence.point && !cell.includes(',') ? undefined : decimalEvidence(cell);
    if (kind) evidence[kind] ??= row;
  }
  return evidence;
}

/** A column's own numbers decide its decimal mark; if they read both ways, the other columns' do. */
export function decimalMarkOf(
  table: SourceTable,
  column: number,
  separator: string | undefined,
): DecimalMark {
  const { point, comma, ambiguous } = evidenceIn(table.rows, column);
  if (point && comma) {
    const [first, second] = [point, comma].sort((a, b) => a.line - b.line);
    const message = `"${second.cells[column]}" and "${first.cells[column]}" on line ${first.line} have different decimal marks. Use one.`;
    table.fail(message, second.line, column);
  }
  if (point || comma || !ambiguous) return comma ? 'comma' : 'point';
  const others = table.numericColumns
    .filter((other) => other !== column)
    .map((other) => evidenceIn(table.rows, other));
  const proved = (['point', 'comma'] as const).filter((mark) => others.some((evidence) => evidence[mark]));
  if (proved.length === 1) return proved[0];
  const cell = ambiguous.cells[column];
  // A point is a decimal point, unless something suggests a country where it is not: 850 beside 1.050, for one.
  const isForeign =
    separator === ';' || table.rows.some(({ cells }) => /,|^[-+]?\d{3}$/.test(cells[column] ?? ''));
  if (proved.length === 0 && !isForeign) return 'point';
  return table.fail(
    `"${cell}" could be ${parseNumber(cell, 'point')} or ${parseNumber(cell, 'comma')}. Say which with "decimal: point" or "decimal: comma".`,
    ambiguous.line,
    column,
  );
}
