// Whether an address in `expect` or `collect` leads anywhere, as far as the types declare their fields.
import type { FieldShape, PortType } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';
import type { Path } from '../values.js';
import type { Problems } from './problems.js';
import type { DeclaredStage, Step } from './steps.js';

interface Targets {
  readonly declared: ReadonlyMap<string, DeclaredStage | undefined>;
  readonly steps: readonly Step[];
}

type Found = { readonly shape: FieldShape; readonly problem?: undefined } | { readonly problem: string };

const isListShape = (shape: FieldShape): shape is readonly [FieldShape] => Array.isArray(shape);

export function unaliased(type: PortType<unknown> | undefined, fields: readonly string[]): readonly string[] {
  const { aliases = {} } = type ?? {};
  return Object.hasOwn(aliases, fields.join('.')) ? aliases[fields.join('.')].split('.') : fields;
}

/** What the fields lead to in a result of this type, which is called `id`. */
export function shapeAt(type: PortType<unknown>, id: string, written: readonly string[]): Found {
  const { fields: top, shapes, aliases = {} } = type;
  if (!type.toJson) return { problem: `"${id}" gives a ${type.name}, which has no fields to address.` };
  if (written.length === 0)
    return { problem: `"${id}" needs a field, as in ${id}.name. ${top ? didYouMean('', top) : ''}` };
  const fields = unaliased(type, written);
  const rest: FieldShape = top && shapes ? 'value' : 'any';
  let shape: FieldShape = { ...Object.fromEntries((top ?? ['*']).map((field) => [field, rest])), ...shapes };
  for (const [depth, field] of fields.entries()) {
    if (shape === 'any') break;
    const parent = fields.slice(0, depth).join('.');
    const others = Object.keys(aliases).flatMap((alias) =>
      alias.startsWith(`${parent}.`) ? alias.slice(parent.length + 1) : [],
    );
    const missing = (hint: string) => ({
      problem: `"${depth === 0 ? id : `${id}.${parent}`}" has no field "${field}". ${hint}`,
    });
    if (shape === 'value') return missing('It is a single value.');
    if (isListShape(shape)) {
      if (!/^(?:0|[1-9]\d*|length)$/.test(field))
        return missing(
          others.length > 0
            ? didYouMean(field, others)
            : 'It is a list: pick an item by its number from 0, or its "length".',
        );
      shape = field === 'length' ? 'value' : shape[0];
    } else {
      const key: string | undefined = [field, '*'].find((name) => Object.hasOwn(shape as object, name));
      if (key === undefined) return missing(didYouMean(field, [...Object.keys(shape), ...others]));
      shape = shape[key];
    }
  }
  return { shape };
}

/** The shape of what the address gives, if it is sound. Of a stage with `each`, that is a list. */
export function checkAddress(
  address: string,
  path: Path,
  { declared, steps }: Targets,
  problems: Problems,
): FieldShape | undefined {
  const [id, ...fields] = address.split('.');
  const type = (declared.get(id) ?? steps.find((step) => step.id === id))?.stage.output;
  if (!type && !declared.has(id)) {
    const ids = new Set([...declared.keys(), ...steps.map((step) => step.id)]);
    problems.add(path, `unknown stage id "${id}" in "${address}". ${didYouMean(id, [...ids])}`);
  }
  const found = type && shapeAt(type, id, fields);
  if (found?.problem === undefined)
    return found && (declared.get(id)?.loop === undefined ? found.shape : [found.shape]);
  problems.add(path, found.problem);
  return undefined;
}

export function checkCollected(address: string, path: Path, targets: Targets, problems: Problems): void {
  const shape = checkAddress(address, path, targets, problems) ?? 'any';
  const item = isListShape(shape) ? shape[0] : shape;
  if (typeof item === 'string') return;
  const what = isListShape(item)
    ? 'a list of lists'
    : item === shape
      ? `a mapping of ${Object.keys(item).join(', ')}`
      : 'a list of mappings';
  problems.add(path, `collect takes a single value or a list of them, but ${address} is ${what}.`);
}
