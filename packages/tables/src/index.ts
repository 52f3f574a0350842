export { formatCsv } from './csv-writer.js';
export { decodeText } from './decode.js';
export { openTable } from './open-table.js';
export type { OpenedTable } from './table.js';
