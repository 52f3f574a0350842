// People type a path for --set from where they stand, and every other path starts at the pipeline file.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { JsonObject } from '@raystress/core';
import { joinPath } from './paths.js';
import type { Template } from './template.js';
import { variableUses } from './variable-uses.js';

/** A path that leads nowhere from the pipeline file, and to a file from the working folder, is taken from there. */
export function withTypedPaths(
  overrides: JsonObject,
  template: Pick<Template, 'file' | 'document' | 'registry'>,
  vars: JsonObject,
): JsonObject {
  const base = resolve(template.file, '..');
  const uses = variableUses(template, { ...vars, ...overrides });
  return Object.fromEntries(
    Object.entries(overrides).map(([name, value]) => {
      const isPath = uses.some((use) => use.name === name && use.isWhole && use.schema.isFile);
      const isTyped =
        isPath && typeof value === 'string' && !existsSync(resolve(base, value)) && existsSync(value);
      return [name, isTyped ? joinPath('.', relative(base, value)) : value];
    }),
  );
}
