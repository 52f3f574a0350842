import type { Params, Received } from './param.js';
import type { InputPort, JsonObject, PortType } from './port.js';
import type { Dimension, Quantity, SourceTable, TableOptions } from './source-table.js';

export interface FileRecord {
  /** As the pipeline wrote it. */
  readonly path: string;
  readonly sha256: string;
  readonly bytes: number;
  /** How it was read; for a table: encoding, separator, header, columns, units and skipped rows. */
  readonly reading?: JsonObject;
}

/** A stage that has run, with its result. */
export interface StageResult {
  readonly id: string;
  readonly use: string;
  readonly type: PortType<unknown>;
  readonly value: unknown;
  readonly params: JsonObject;
  /** The ids of the stages on each port. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly files: readonly FileRecord[];
  readonly warnings: readonly string[];
  /** Whether it, or anything it was made from, is synthetic. */
  readonly synthetic: boolean;
}

/** A file that is read in parts, so that a large one need not be held in memory. */
export interface InputFile {
  /** As the pipeline wrote it. */
  readonly path: string;
  readonly size: number;
  /** Throws an InputError for bytes that the file does not have. */
  read(offset: number, length: number): Uint8Array;
  /** The whole file as a table, within the limit of an ordinary file. */
  table(expected: readonly Quantity[], options?: TableOptions): Promise<SourceTable>;
  /** The factor from a unit, as files spell them, to the product's, if it is a unit of that dimension. */
  scaleOf(unit: string, dimension: Dimension): number | undefined;
  /** Adds to what `run.json` records of how the file was read. */
  note(fields: JsonObject): void;
}

export interface FileOptions {
  /** Allows `limits.largeFileBytes` in place of `limits.fileBytes`. */
  readonly large?: boolean;
}

/** What the runner gives a stage. Files come through it, so that they are resolved, limited and hashed in one place. */
export interface StageContext {
  readonly pipeline: {
    readonly name: string;
    readonly description?: string;
    readonly productVersion: string;
  };
  /** The ids of the stages on each of this stage's ports. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** Every stage that this one depends on, directly or not, in the order they ran. */
  readonly upstream: readonly StageResult[];
  readonly warn: (message: string) => void;
  /** Puts on record the values that the stage chose for parameters that were left out. */
  readonly recordParams?: (chosen: JsonObject) => void;
  /** Says that this stage's result, and all that is made from it, is synthetic. */
  readonly markSynthetic: () => void;
  /** Where a path of the pipeline leads on this computer, for another program to open. Nothing is hashed. */
  readonly locate?: (path: string) => string;
  readonly readFile: (path: string, options?: FileOptions) => Uint8Array;
  readonly openFile: (path: string, options?: FileOptions) => InputFile;
  /** `expected` are the quantities whose names mark the header line. */
  readonly readTable: (
    path: string,
    expected: readonly Quantity[],
    options?: TableOptions,
  ) => Promise<SourceTable>;
}

export type InputPorts = Readonly<Record<string, InputPort<unknown>>>;

/** One declaration gives a stage's types, validation, schema, listing and reference page. */
export interface Stage<Inputs extends InputPorts = InputPorts, P extends Params = Params, Output = unknown> {
  /** `family/name`, in lower case. */
  readonly name: string;
  readonly summary: string;
  readonly inputs: Inputs;
  readonly params: P;
  readonly output: PortType<Output>;
  /** A problem among the parameters and connected ports that their schemas cannot express. Runs before any stage. */
  check?(params: Received<P>, connected: readonly string[]): string | undefined;
  /** Must give the same result for the same inputs and parameters, and change neither: a study reuses them. */
  run(inputs: Received<Inputs>, params: Received<P>, context: StageContext): Output | Promise<Output>;
}

export function defineStage<Inputs extends InputPorts, P extends Params, Output>(
  stage: Stage<Inputs, P, Output>,
): Stage {
  return stage;
}
