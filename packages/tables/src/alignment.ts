import type { GridRow } from './grid.js';
import type { Layout } from './layout.js';
import { isNumber } from './numbers.js';

const fieldCount = ({ text }: GridRow, separator: string) =>
  text?.includes('"') === false ? text.split(separator).length : NaN;

/** Too many cells, or too few between spaces, would move values into the wrong columns. */
export function alignmentProblem(
  row: GridRow,
  { header, rows, numericColumns }: Layout,
  separator?: string,
): { message: string; column?: number } | undefined {
  if (!separator) return undefined;
  const { cells } = row;
  const width = (header ?? rows[0]).cells.length;
  const numericWidth = numericColumns[numericColumns.length - 1] + 1;
  if (separator === ' ' && cells.length < Math.min(width, numericWidth))
    return {
      message: `this row has ${cells.length} of ${width} values, and spaces do not show which is missing. Write NaN in its place.`,
    };
  const mend = 'If a number holds the separator, quote it; otherwise name every column.';
  if (cells.length > width && (header || separator === ' ') && isNumber(cells[width]))
    return {
      message: `this row has ${cells.length} cells where ${width} are expected. ${mend}`,
      column: width,
    };
  // A split number can also spill into an empty last column.
  if (header && separator === ',' && cells.length === width) {
    const fields = fieldCount(row, separator);
    const isLong =
      fields > fieldCount(header, separator) &&
      [rows[0], rows[rows.length - 1]].some((other) => fieldCount(other, separator) < fields);
    if (isLong && isNumber(cells[width - 1]))
      return { message: `this row has one cell more than the others. ${mend}`, column: width - 1 };
  }
  return undefined;
}
