// `${each.name}` is a field of a stage's own item, and `${each.stage.name}` the list of that field over a stage's loop.
import type { Json, Schema } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';
import { isWordList } from '../load/parameters.js';
import type { Problems } from '../load/problems.js';
import { gap, type Scope, type Substitution } from '../load/variables.js';
import type { Path } from '../values.js';
import { wholeName, type Item } from './item.js';
import type { Loops } from './loops.js';

interface Setting {
  readonly loops: Loops;
  readonly substitution: Substitution;
  readonly problems: Problems;
}

function valueOf(
  item: Item,
  name: string,
  schema: Schema,
  path: Path,
  { substitution, problems }: Setting,
  mayBeGap: boolean,
): Json | undefined {
  const field = item.find(name);
  if (field === undefined && name === wholeName) return item.whole(schema, problems);
  const value = field === undefined ? null : item.read(field, schema, problems);
  if (value !== null) return value;
  const fallback = substitution.fallback(name, schema, path);
  if (fallback !== undefined && (mayBeGap || fallback !== gap)) return fallback;
  if (field !== undefined) item.fault(field, 'the cell is empty.', problems);
  else problems.add(path, `an item has no field or column "${name}". ${didYouMean(name, item.fields)}`);
  return undefined;
}

/** For the stage `id`, at the item with this number. Without an item, the fields of its own loop are unknown. */
export function eachLookUp(id: string, item: number | undefined, setting: Setting): Scope['each'] {
  const { loops, problems } = setting;
  return (name, schema, path) => {
    const [first, field] = name.split(/\.(.*)/s) as [string, string?];
    const loop = loops.get(field === undefined ? id : first);
    if (!loop) {
      const looping = [...loops.keys()];
      problems.add(
        path,
        field === undefined
          ? `\${each.${name}} is a field of an item, and "${id}" has no "each".${looping.length > 0 ? ` For a list of them all, write \${each.${looping[0]}.${name}}.` : ''}`
          : `"${first}" is no stage with "each". ${didYouMean(first, looping)}`,
      );
      return undefined;
    }
    if (loop.isFaulty) return undefined;
    if (field !== undefined && isWordList(schema))
      return loop.items.flatMap((one) => {
        const words = valueOf(one, field, schema, path, setting, true);
        return words === gap || words === undefined ? [] : words;
      });
    if (field !== undefined)
      return loop.items.map((one) => valueOf(one, field, schema.items ?? {}, path, setting, false) as Json);
    return item === undefined ? undefined : valueOf(loop.items[item], name, schema, path, setting, true);
  };
}
