export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json | undefined };

export type Cell = number | string | boolean | null;
/** Columns of equal length, by header. */
export type Columns = Readonly<Record<string, readonly Cell[]>>;

/** What a figure or a table calls a value. */
export interface Label {
  readonly label: string;
  readonly unit?: string;
}

/** What is kept from a stage that does not understand it. */
export interface Withheld<T> {
  /** For a message, such as "the 26 skimming points". */
  readonly what: string;
  /** The value without it; absent if nothing of use is left. */
  readonly rest?: T;
}

/**
 * What a field of a result holds: a single value, a list as `[shape of its items]`, or a mapping, in which `*` stands
 * for any name. `any` is not checked. A list or a mapping may also be null.
 */
export type FieldShape = 'value' | 'any' | readonly [FieldShape] | { readonly [field: string]: FieldShape };

/** Gives each of these fields one shape, by default that of a single value. */
export const shaped = (fields: readonly string[], shape: FieldShape = 'value'): Record<string, FieldShape> =>
  Object.fromEntries(fields.map((field) => [field, shape]));

/** Gives each of these fields the shape of a list of values, as a table's column has. */
export const listed = (fields: readonly string[]): Record<string, FieldShape> => shaped(fields, ['value']);

/** A kind of value that flows between stages, and how it is written. Types are told apart by name. */
export interface PortType<T> {
  readonly name: string;
  /** Other types whose ports take this one too. */
  readonly servesAs?: readonly string[];
  /** Other types that a port of this type takes too. The stage then tells them apart. */
  readonly alsoTakes?: readonly string[];
  /**
   * Takes from a value the optional parts that a port has not named in `understands`, and gives nothing if it has none
   * of them. The runner hands on the rest with a warning, or stops if there is no rest.
   */
  withhold?(value: T, understood: readonly string[]): Withheld<T> | undefined;
  /** The top-level fields of `toJson`, so that `expect` and `collect` are checked before anything runs. */
  readonly fields?: readonly string[];
  /** Those of `fields` that are no single value. With this, the whole of an address is checked, and not only its first field. */
  readonly shapes?: Readonly<Record<string, FieldShape>>;
  /** Other addresses for a value, as in `'interval.low': 'interval.0'`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** For a study's page, by dotted address within `toJson`. A column such as `s11_MPa` gives its own unit. */
  readonly labels?: Readonly<Record<string, Label>>;
  /** `<stage id>.json`, and what `expect` and `collect` address. */
  toJson?(value: T): JsonObject;
  /** `<stage id>.csv`. */
  toTable?(value: T): Columns;
  /** Other files, by what follows the stage id in their name, such as `.html`. */
  toFiles?(value: T): Readonly<Record<string, string>>;
  /** Lines for the terminal. */
  describe?(value: T): string[];
}

export interface InputPort<T> {
  readonly type: PortType<unknown>;
  readonly description: string;
  readonly optional?: boolean;
  /** Takes one stage or a list of them. */
  readonly list?: boolean;
  /** The optional parts of its type that the stage uses, such as a survey's `skimming`. It is not given the others. */
  readonly understands?: readonly string[];
  /** Never set: it carries the type of the value that the stage receives. */
  readonly received?: T;
}

/** For a port that takes the result of any stage. */
export const anyType: PortType<unknown> = { name: 'any' };

export const input = {
  one: <T>(type: PortType<T>, description: string): InputPort<T> => ({ type, description }),
  optional: <T>(type: PortType<T>, description: string): InputPort<T | undefined> => ({
    type,
    description,
    optional: true,
  }),
  list: <T>(type: PortType<T>, description: string): InputPort<T[]> => ({ type, description, list: true }),
};

/** One column for each header, from a function of the row. A column that no row has a value for is left out. */
export function columnsOf<Row>(
  rows: readonly Row[],
  cells: Readonly<Record<string, (row: Row) => Cell | undefined>>,
): Columns {
  const columns = Object.entries(cells).map(
    ([header, cell]) => [header, rows.map((row) => cell(row) ?? null)] as const,
  );
  return Object.fromEntries(
    columns.filter(([, values]) => rows.length === 0 || values.some((value) => value !== null)),
  );
}
