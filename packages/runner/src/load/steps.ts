// What a pipeline's stages are once they have been checked.
import type { JsonObject, Schema, Stage } from '@raystress/core';
import { objectSchema } from '@raystress/core/internal';
import type { Path } from '../values.js';

/** One run of a stage. */
export interface Step {
  readonly id: string;
  /** Its stage's id in the pipeline. That differs from `id` where the stage has `each`. */
  readonly declaredId: string;
  readonly stage: Stage;
  readonly params: JsonObject;
  /** The ids of the steps on each port. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** The files that its parameters name. */
  readonly files: readonly { readonly path: Path; readonly file: string }[];
  /** Why its ports cannot be fed. That is said only when its turn comes, since an earlier stage may know the cause. */
  readonly fault?: string;
}

/** A step whose ports are not yet fed. It is sound if its parameters fit their schemas. */
export type Instance = Step & { readonly isSound: boolean };

/** A stage as the pipeline writes it. */
export interface DeclaredStage extends Pick<Step, 'id' | 'stage' | 'inputs'> {
  readonly hasParams: boolean;
  /** With `each`, the id of the stage that lists the items. */
  readonly loop?: string;
  /** By port, the stages that are written `id.last`: of their loops, it takes only the last result. */
  readonly lastOf: Readonly<Record<string, readonly string[]>>;
  /** Its `needs` are not met, so it has no instances. */
  readonly isLeftOut?: boolean;
  /** One, or one for each item. An empty cell may leave an item without. */
  readonly instances: readonly (Instance | undefined)[];
}

export const givesPage = ({ stage }: Pick<Step, 'stage'>): boolean => stage.output.name === 'page';

const paramSchemas = new WeakMap<Stage, Schema>();

export function paramSchemaOf(stage: Stage): Schema {
  const schema = paramSchemas.get(stage) ?? objectSchema(stage.params);
  paramSchemas.set(stage, schema);
  return schema;
}
