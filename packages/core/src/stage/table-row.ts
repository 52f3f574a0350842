/** Where a row of a table came from, and how it was written. */
export type RowSource = {
  readonly file: string;
  /** Read it only to word a message: a case that has read it is computed again whenever its rows move. */
  readonly line: number;
  /** By column. `unit` is that of the header, as it is spelt there. */
  readonly cells: Readonly<
    Record<string, { readonly header: string; readonly text: string; readonly unit?: string }>
  >;
};

/** A row as a stage receives it: a value for each column, by name. */
export type TableRow<Columns = unknown> = Columns & { readonly $source: RowSource };
