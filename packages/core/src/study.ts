import type { Cell, Json, Label } from './stage/port.js';

export type { Label };

/** The spread of one collected value over the replicates of a group; null where there are too few values. */
export interface Spread {
  readonly count: number;
  readonly mean: number | null;
  readonly sd: number | null;
  readonly median: number | null;
  readonly q05: number | null;
  readonly q25: number | null;
  readonly q75: number | null;
  readonly q95: number | null;
}

/** The cases that differ only in the replicate variable. */
export interface StudyGroup {
  /** One for each of `StudySummary.variables`. */
  readonly settings: readonly Json[];
  readonly cases: number;
  /** Cases whose computation failed, and which have no values. */
  readonly errors: number;
  /** By collected name. A text value is counted under `name=value`, as the share of cases that gave it. */
  readonly spreads: Readonly<Record<string, Spread>>;
}

/** One case, for a study whose cases are parts or spots that each matter. */
export interface StudyCase {
  readonly name: string;
  readonly status: 'ok' | 'failed' | 'error';
  /** Its variables, by name. */
  readonly settings: Readonly<Record<string, Json | undefined>>;
  /** By collected name; empty where the case had an error. */
  readonly values: Readonly<Record<string, Cell | undefined>>;
  /** The collected values that are lists, by name. */
  readonly lists?: Readonly<Record<string, readonly Cell[] | undefined>>;
  readonly cause?: string;
  readonly warnings: readonly string[];
  /** The path of its own page, from the study's. */
  readonly report?: string;
}

/** The variables that a table's columns became. */
export interface TableColumns {
  readonly name: string;
  readonly x?: string;
  readonly y?: string;
  /** Those that hold the paths of files. */
  readonly paths: readonly string[];
}

/** What the runner knows of a finished study, and a reporter draws. */
export interface StudySummary {
  readonly name: string;
  readonly description?: string;
  readonly synthetic: boolean;
  readonly variables: readonly string[];
  readonly replicate?: string;
  /** The address of each collected value, by its name. */
  readonly collect: Readonly<Record<string, string>>;
  readonly groups: readonly StudyGroup[];
  readonly counts: { readonly ok: number; readonly failed: number; readonly error: number };
  /** The distinct causes of cases that are not ok, commonest first. */
  readonly causes: readonly { readonly cause: string; readonly count: number }[];
  /** What is known of the collected values and the variables, by name. */
  readonly labels?: Readonly<Record<string, Partial<Label>>>;
  /** Only where the cases come from a table, or have pages of their own. */
  readonly cases?: readonly StudyCase[];
  readonly table?: TableColumns;
}
