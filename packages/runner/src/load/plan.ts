// A pipeline for one setting of its variables.
import type { JsonObject } from '@raystress/core';
import type { Item } from '../each/item.js';
import type { Listings } from '../each/loops.js';
import { isList, type Path } from '../values.js';
import { checkAddress, checkCollected } from './addresses.js';
import { declareStages } from './declare.js';
import { expectSchema, type Expectation } from './document.js';
import { orderStages, wireSteps } from './links.js';
import type { Problems } from './problems.js';
import { checkSchema } from './schema-check.js';
import type { DeclaredStage, Step } from './steps.js';
import type { Template } from './template.js';
import { Substitution } from './variables.js';

export interface Plan extends Listings {
  /** In running order. A stage with `each` gives one for each item. */
  readonly steps: readonly Step[];
  /** The stages as they are written, in the same order. */
  readonly stages: readonly DeclaredStage[];
  readonly expectations: readonly Expectation[];
  readonly usedVariables: ReadonlySet<string>;
}

export function checkBounds({ min, max, equals }: Expectation, path: Path, problems: Problems): void {
  if (min === undefined && max === undefined && equals === undefined)
    problems.add(path, 'this expectation cannot fail. Expected min, max or equals.');
  if (typeof min === 'number' && typeof max === 'number' && min > max)
    problems.add(path, `min (${min}) is above max (${max}), so this expectation cannot hold.`);
}

/** `rows` are those of the case's group, in a study that has groups. */
export async function planFor(
  template: Template,
  vars: JsonObject,
  problems: Problems,
  rows?: readonly Item[],
): Promise<Plan> {
  const { document, collect, folders } = template;
  const substitution = new Substitution(vars, problems, { folders: folders.vars, rows });
  const { declared, ...listings } = await declareStages(template, substitution, problems);
  const stages = orderStages(declared, problems);
  const steps = wireSteps(stages, problems);
  const targets = { declared, steps };
  const written = substitution.apply(document.expect ?? [], ['expect']) ?? [];
  checkSchema(written, expectSchema, ['expect'], 'key', problems);
  const expectations = (isList(written) ? written : []) as readonly unknown[] as Expectation[];
  expectations.forEach((expectation, i) => {
    if (typeof expectation?.value !== 'string') return;
    checkAddress(expectation.value, ['expect', i, 'value'], targets, problems);
    if (Object.keys(expectation).every((key) => ['value', 'min', 'max', 'equals'].includes(key)))
      checkBounds(expectation, ['expect', i], problems);
  });
  for (const [name, address] of Object.entries(collect))
    checkCollected(address, ['study', 'collect', name], targets, problems);
  return { steps, stages, ...listings, expectations, usedVariables: substitution.used };
}
