export { formatCsv } from './csv-writer.js';
export { decodeText } from './decode.js';
export { openTable, type OpenedTable } from './open-table.js';
