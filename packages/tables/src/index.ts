export { csvBlocks, formatCsv } from './csv-writer.js';
export { decodeText } from './decode.js';
export { hashFile, readLimited, whyMissing } from './disk.js';
export { openInputFile, type OpenedFile } from './input-file.js';
export { parseNumber, splitSpread, type DecimalMark } from './numbers.js';
export { openTable } from './open-table.js';
export type { OpenedTable } from './table.js';
export { offsetOf, scaleOf } from './units.js';
export { isWorkbook, workbookSheets } from './workbook/sheets.js';
