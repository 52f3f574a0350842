import type { GridRow } from './grid.js';
import type { Layout } from './layout.js';
import { isNumber } from './numbers.js';

export interface Misalignment {
  readonly message: string;
  readonly column?: number;
}

/** Empty ones at the end count too. Unknown for a line with quotes. */
function fieldCount({ text }: GridRow): number {
  if (text === undefined || text.includes('"')) return NaN;
  let count = 1;
  for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) count++;
  return count;
}

/** Too many cells, or too few between spaces, would move values into the wrong columns. */
export function alignmentCheck(
  { header, rows, numericColumns }: Layout,
  separator?: string,
): (row: GridRow) => Misalignment | undefined {
  if (!separator || rows.length === 0) return () => undefined;
  const width = (header ?? rows[0]).cells.length;
  const numericWidth = numericColumns[numericColumns.length - 1] + 1;
  const mend = 'If a number holds the separator, quote it; otherwise name every column.';
  const [inHeader, ...atEnds] = [header ?? rows[0], rows[0], rows[rows.length - 1]].map(fieldCount);
  return (row) => {
    const { cells } = row;
    if (separator === ' ' && cells.length < Math.min(width, numericWidth))
      return {
        message: `this row has ${cells.length} of ${width} values, and spaces do not show which is missing. Write NaN in its place.`,
      };
    if (cells.length > width && (header || separator === ' ') && isNumber(cells[width]))
      return {
        message: `this row has ${cells.length} cells where ${width} are expected. ${mend}`,
        column: width,
      };
    // A split number can also spill into an empty last column.
    if (header && separator === ',' && cells.length === width) {
      const fields = fieldCount(row);
      if (fields > inHeader && atEnds.some((other) => other < fields) && isNumber(cells[width - 1]))
        return { message: `this row has one cell more than the others. ${mend}`, column: width - 1 };
    }
    return undefined;
  };
}
