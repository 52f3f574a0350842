export { csvBlocks, formatCsv } from './csv-writer.js';
export { decodeText } from './decode.js';
export { hashFile, readLimited, whyMissing } from './disk.js';
export { openInputFile, type OpenedFile } from './input-file.js';
export { openTable, workbookSheets } from './open-table.js';
export type { OpenedTable } from './table.js';
