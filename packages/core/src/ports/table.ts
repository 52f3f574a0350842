import type { Columns, PortType } from '../stage/port.js';

/** Any other table. Its columns are its fields. */
export const tableType: PortType<Columns> = {
  name: 'table',
  toTable: (columns) => columns,
  toJson: (columns) => columns,
};
