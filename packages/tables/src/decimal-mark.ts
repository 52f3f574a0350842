import type { SourceTable } from '@raystress/core';
import type { NumberColumn } from './number-columns.js';
import { decimalEvidence, parseNumber, splitSpread, type DecimalMark } from './numbers.js';

/** The marks that any of these columns proves. */
export const provedMarks = (columns: readonly NumberColumn[]): DecimalMark[] =>
  (['point', 'comma'] as const).filter((mark) => columns.some(({ evidence }) => evidence[mark]));

/** A column's own numbers decide its decimal mark; if they read both ways, those that the table `proved` do. */
export function decimalMarkOf(
  table: SourceTable,
  { index, evidence: { point, comma, ambiguous }, looksForeign }: NumberColumn,
  proved: readonly DecimalMark[],
  separator: string | undefined,
): DecimalMark {
  if (point && comma) {
    const [first, second] = [point, comma].sort((a, b) => a.line - b.line);
    const message = `"${second.cells[index]}" and "${first.cells[index]}" on line ${first.line} have different decimal marks. Use one.`;
    table.fail(message, second.line, index);
  }
  if (point || comma || !ambiguous) return comma ? 'comma' : 'point';
  if (proved.length === 1) return proved[0];
  // A point is a decimal point, unless something suggests a country where it is not.
  if (proved.length === 0 && separator !== ';' && !looksForeign) return 'point';
  const whole = ambiguous.cells[index];
  const cell = splitSpread(whole)?.find((part) => decimalEvidence(part) === 'ambiguous') ?? whole;
  return table.fail(
    `"${cell}" could be ${parseNumber(cell, 'point')} or ${parseNumber(cell, 'comma')}. Say which with "decimal: point" or "decimal: comma".`,
    ambiguous.line,
    index,
  );
}
