// Which parameters a variable feeds. They say what it is: a path, or a number in some unit.
import type { Json, JsonObject, Schema } from '@raystress/core';
import { isList, isMapping, type Path } from '../values.js';
import { eachSchema, studySchema } from './document.js';
import { schemaWithin } from './paths.js';
import type { Template } from './template.js';
import { paramSchemaOf } from './steps.js';
import { variablesIn } from './variables.js';

export interface VariableUse {
  readonly name: string;
  readonly path: Path;
  readonly schema: Schema;
  /** It is the parameter's whole value, not a part of a text. */
  readonly isWhole: boolean;
}

function usesIn(value: Json | undefined, schema: Schema, path: Path): VariableUse[] {
  if (typeof value === 'string') return variablesIn(value).map((use) => ({ ...use, path, schema }));
  const entries = isList(value) ? [...value.entries()] : isMapping(value) ? Object.entries(value) : [];
  return entries.flatMap(([key, item]) => usesIn(item, schemaWithin(schema, key), [...path, key]));
}

/** `vars` choose the stage where `use` is a variable. */
export function variableUses(
  { document, registry }: Pick<Template, 'document' | 'registry'>,
  vars: JsonObject,
): VariableUse[] {
  const inStages = Object.entries(isMapping(document.stages) ? document.stages : {}).flatMap(
    ([id, entry]) => {
      if (!isMapping(entry) || typeof entry.use !== 'string') return [];
      const use = variablesIn(entry.use).reduce((text, { name, written }) => {
        const value = vars[name];
        return typeof value === 'string' ? text.replace(written, () => value) : text;
      }, entry.use);
      const stage = registry.get(use);
      return [
        ...usesIn(entry.with, stage ? paramSchemaOf(stage) : {}, ['stages', id, 'with']),
        ...usesIn(entry.each, eachSchema, ['stages', id, 'each']),
      ];
    },
  );
  return [...inStages, ...usesIn(document.study, studySchema, ['study'])];
}

/** The unit of the parameters that a variable feeds, if they agree on one. */
export function unitOf(name: string, uses: readonly VariableUse[]): string | undefined {
  const units = new Set(uses.flatMap((use) => (use.name === name && use.isWhole && use.schema.unit) || []));
  return units.size === 1 ? [...units][0] : undefined;
}
