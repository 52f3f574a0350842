export type DateOrder = 'day-first' | 'month-first';

/** Where a row of a table came from, and how it was written. */
export type RowSource = {
  readonly file: string;
  /** Read it only to word a message: a case that has read it is computed again whenever its rows move. */
  readonly line: number;
  /** By column. `unit` is that of the header, as it is spelt there, and `dateOrder` what the column's dates prove. */
  readonly cells: Readonly<
    Record<
      string,
      {
        readonly header: string;
        readonly text: string;
        readonly unit?: string;
        readonly dateOrder?: DateOrder;
      }
    >
  >;
  /** What the rest of the table shows to be doubtful about the row. */
  readonly warnings?: readonly string[];
};

/** A row as a stage receives it: a value for each column, by name. */
export type TableRow<Columns = unknown> = Columns & { readonly $source: RowSource };
