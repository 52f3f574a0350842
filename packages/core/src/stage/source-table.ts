import type { JsonObject } from './port.js';

/** Each has one unit inside the product: degrees, MHz, m/s, s/m, mm, µs, MPa, GPa, kg/m³, V, °C, or none. */
export type Dimension =
  | 'angle'
  | 'frequency'
  | 'velocity'
  | 'slowness'
  | 'length'
  | 'time'
  | 'stress'
  | 'modulus'
  | 'density'
  | 'voltage'
  | 'temperature'
  | 'none'
  /** Taken as it stands, whatever its unit. */
  | 'any';

/** Something a table may have a column of. */
export interface Quantity {
  /** Its key in `TableOptions.columns` and `TableOptions.units`. */
  readonly key: string;
  /** The headers it goes by, without a unit. Case, spaces and punctuation do not matter. */
  readonly names: readonly string[];
  /** Names that other things have too, which count only with a unit of its dimension. */
  readonly symbols?: readonly string[];
  readonly dimension: Dimension;
  /** Whether empty cells are normal in its column, so that the rows they skip are not reported. */
  readonly sparse?: boolean;
  /** Words that stand for a value, in lower case. */
  readonly words?: Readonly<Record<string, number>>;
  /** For a standard deviation: the names that head its column when they come with a ±. The empty name is a bare ±. */
  readonly plusMinusOf?: readonly string[];
  /** For a value in the product's unit that cannot be right, what was expected. */
  readonly impossible?: (value: number) => string | undefined;
}

/** What a pipeline says about a file, where the file itself does not. */
export interface TableOptions {
  /** By quantity: a header, or a column's number counted from 1. */
  readonly columns?: Readonly<Record<string, string | number | undefined>>;
  readonly units?: Readonly<Record<string, string | undefined>>;
  readonly decimal?: 'point' | 'comma';
  readonly sheet?: string;
  /** Whether a first row of numbers, after a corner cell that is none, is the header. */
  readonly hasCorner?: boolean;
  /** By header: `where` keeps the rows that have these cells, and `ignore` hides columns. */
  readonly selection?: {
    readonly where?: Readonly<Record<string, string | number>>;
    readonly ignore?: readonly string[];
  };
}

export interface SourceColumn {
  readonly index: number;
  readonly quantity: Quantity;
  /** Multiplies the file's numbers into the product's unit. */
  readonly scale: number;
  /** Is added after that, for a temperature. */
  readonly offset?: number;
  /** The file's unit, as written. */
  readonly unit?: string;
  /** Whether it is what follows the ± in each cell. */
  readonly isSpread?: boolean;
}

export interface SourceRow {
  /** Its line in the file, or its row in the sheet, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** A user's table, with its encoding, separator, header and units worked out. Every method refuses what is ambiguous. */
export interface SourceTable {
  readonly file: string;
  /** One for each column; empty where the file has no header. */
  readonly headers: readonly string[];
  /** The cells of the units row, if there is one. */
  readonly unitsRow: readonly string[];
  /** Everything above the data: titles, settings, comments, the header. */
  readonly preamble: readonly SourceRow[];
  readonly rows: readonly SourceRow[];
  /** The columns that hold numbers in most rows. */
  readonly numericColumns: readonly number[];
  /** Whether a column goes by one of the quantity's names, or the options name one for it. */
  has(quantity: Quantity): boolean;
  /** The columns that go by one of its names. */
  matches(quantity: Quantity): number[];
  /** Asks which is meant if another column could be a version of it, such as a corrected one. */
  find(quantity: Quantity): SourceColumn | undefined;
  require(quantity: Quantity): SourceColumn;
  /** Takes column `index` as a quantity, in `unit`, or else the unit of its header, the units row or the options. */
  column(index: number, quantity: Quantity, unit?: string): SourceColumn;
  /** What follows the ± in a column of cells like "−450 ± 12", if it has any. */
  spreadOf(column: SourceColumn, quantity: Quantity): SourceColumn | undefined;
  /** A column's unit, if the units row or its cells give one. */
  unitOf(index: number): string | undefined;
  /** The factor from a unit to the product's, if it is a unit of that dimension. */
  scaleOf(unit: string, dimension: Dimension): number | undefined;
  /**
   * The values of each column, in the product's units. A row with an empty cell is skipped and reported.
   * With `only`, the other rows are not looked at.
   */
  read(
    columns: readonly SourceColumn[],
    only?: (row: SourceRow) => boolean,
  ): { readonly lines: number[]; readonly values: number[][] };
  /** The table with rows for columns, to be read in its place. Errors still point into the file. */
  transposed(): SourceTable;
  /** Adds to what `run.json` records of how the file was read. */
  note(fields: JsonObject): void;
  /** Throws an InputError that points at a cell, or at the header when no line is given. */
  fail(message: string, line?: number, columnIndex?: number): never;
}
