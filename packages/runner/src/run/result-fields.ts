// The values at dotted addresses in the results of a run.
import { InputError, type Json, type JsonObject, type StageResult } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';
import { unaliased } from '../load/addresses.js';
import { stepIds } from '../load/links.js';
import type { DeclaredStage } from '../load/steps.js';
import { isList, isMapping } from '../values.js';
import { jsonOf } from './result-files.js';

export class ResultFields {
  constructor(
    private readonly results: ReadonlyMap<string, StageResult>,
    private readonly stages: readonly DeclaredStage[],
  ) {}

  /** If the address is of a stage with `each`, the address for each of its items. */
  ofItems(address: string): string[] | undefined {
    const [id] = address.split('.');
    const stage = this.stages.find((one) => one.id === id && one.loop !== undefined);
    return stage && stepIds(stage).map((step) => step + address.slice(id.length));
  }

  /** A number picks from a list, and `length` counts one. */
  at(address: string): Json {
    const items = this.ofItems(address);
    if (items) return items.map((one) => this.at(one));
    const [id, ...written] = address.split('.');
    const result = this.results.get(id);
    const fields = unaliased(result?.type, written);
    let value: Json | undefined = result && jsonOf(result);
    for (const [depth, field] of fields.entries()) {
      const parent: Json | undefined = value;
      // Where the address was checked, a null on the way is a result, and no sign of a mistake.
      if (parent === null && result?.type.shapes) return null;
      value =
        typeof parent === 'object' && parent !== null && Object.hasOwn(parent, field)
          ? (parent as JsonObject)[field]
          : undefined;
      if (value !== undefined) continue;
      const known = isMapping(parent) ? Object.keys(parent).filter((key) => parent[key] !== undefined) : [];
      const hint = isList(parent)
        ? `It is a list of ${parent.length}, counted from 0.`
        : didYouMean(field, known);
      throw new InputError(`${[id, ...fields.slice(0, depth)].join('.')} has no field "${field}". ${hint}`);
    }
    return value ?? null;
  }
}
