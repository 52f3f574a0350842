// Loading ajv and compiling a pipeline's schemas takes a tenth of a short run, and nearly every value is right.
import type { Schema } from '@raystress/core';
import { isMapping } from '../values.js';

const types: Readonly<Record<string, (value: unknown) => boolean>> = {
  number: Number.isFinite,
  integer: Number.isInteger,
  string: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  array: Array.isArray,
  object: isMapping,
};

const known = new Set(
  (
    'type description unit isFile default enum minimum exclusiveMinimum maximum exclusiveMaximum minLength ' +
    'items minItems maxItems properties required additionalProperties'
  ).split(' '),
);

function mappingFits(value: Readonly<Record<string, unknown>>, schema: Schema): boolean {
  const { properties = {}, required = [], additionalProperties: other = true } = schema;
  return (
    required.every((key) => Object.hasOwn(value, key) && value[key] !== undefined) &&
    Object.entries(value).every(([key, field]) => {
      const wanted = Object.hasOwn(properties, key) ? properties[key] : other;
      return typeof wanted === 'boolean' ? wanted : plainlyFits(field, wanted);
    })
  );
}

/** True only if ajv would accept the value. Any doubt, such as a keyword that is not known here, is left to ajv. */
export function plainlyFits(value: unknown, schema: Schema): boolean {
  const { type, items, minItems = 0, maxItems = Infinity, minLength = 0 } = schema;
  if (!Object.keys(schema).every((keyword) => known.has(keyword))) return false;
  if (type !== undefined && ![type].flat().some((name) => types[name]?.(value))) return false;
  if (schema.enum && !schema.enum.some((choice) => choice === value)) return false;
  if (typeof value === 'number')
    return (
      value >= (schema.minimum ?? -Infinity) &&
      value > (schema.exclusiveMinimum ?? -Infinity) &&
      value <= (schema.maximum ?? Infinity) &&
      value < (schema.exclusiveMaximum ?? Infinity)
    );
  if (typeof value === 'string') return [...value].length >= minLength;
  if (Array.isArray(value))
    return (
      value.length >= minItems &&
      value.length <= maxItems &&
      (items === undefined || (typeof items === 'object' && value.every((item) => plainlyFits(item, items))))
    );
  return isMapping(value) ? mappingFits(value, schema) : typeof value === 'boolean' || value === null;
}
