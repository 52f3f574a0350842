// A pipeline as it is written, from which a plan is made for each setting of its variables.
import type { JsonObject, Stage } from '@raystress/core';

/** For each stage and variable that an included file gives, that file's folder, from the pipeline's. */
export type Folders = Readonly<Record<'stages' | 'vars', Readonly<Record<string, string | undefined>>>>;

export interface Template {
  readonly file: string;
  /** The content of the file and of those that it includes, variables not yet replaced. */
  readonly document: JsonObject;
  readonly folders: Folders;
  readonly registry: ReadonlyMap<string, Stage>;
  /** A study's addresses, by column. */
  readonly collect: Readonly<Record<string, string>>;
}
