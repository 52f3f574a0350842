// Checks a value with ajv, and words its errors for people.
import type { Schema } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { show, type Path } from '../values.js';
import type { Problems } from './problems.js';

let ajv: Ajv | undefined;
const options = {
  allErrors: true,
  verbose: true,
  strict: false,
  strictNumbers: true,
  meta: false,
  validateSchema: false,
  ownProperties: true,
  code: { optimize: false },
};

/** Throws if the schema itself is broken. Ajv keeps what it has compiled. */
export function compileSchema(schema: Schema): ValidateFunction {
  ajv ??= new Ajv(options);
  return ajv.compile(schema);
}

const typeNames: Readonly<Record<string, string>> = {
  number: 'a number',
  integer: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'a mapping',
};

function expected({ type = [], unit, items, enum: choices }: Schema): string {
  if (choices) return `one of ${choices.join(', ')}`;
  if (type === 'array' && items?.type === 'number')
    return `a list of numbers${unit ? ` in ${unit}` : ''}, or { from, to, step }`;
  return (
    [type]
      .flat()
      .map((name) => typeNames[name])
      .join(' or ') + (unit ? ` in ${unit}` : '')
  );
}

const comparisons: Readonly<Record<string, string>> = {
  minimum: 'at least',
  exclusiveMinimum: 'above',
  maximum: 'at most',
  exclusiveMaximum: 'below',
};

function report(error: ErrorObject, base: Path, noun: string, problems: Problems): void {
  const steps = error.instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const path = [...base, ...steps];
  const schema = (error.parentSchema ?? {}) as Schema;
  const details = error.params as { additionalProperty?: string; missingProperty?: string; limit?: number };
  const name =
    (/^\D/.test(steps[0] ?? '0') ? steps : [...base.slice(-1), ...steps]).join('.') || 'the pipeline';
  const within = steps.length > 0 ? ` in ${name}` : '';
  const { additionalProperty: unknown, missingProperty: missing, limit } = details;
  if (unknown !== undefined)
    problems.add(
      [...path, unknown],
      `unknown ${noun} "${unknown}"${within}. ${didYouMean(unknown, Object.keys(schema.properties ?? {}))}`,
      'key',
    );
  else if (missing !== undefined)
    problems.add(
      path,
      `missing ${noun} "${missing}"${within}. Expected ${expected(schema.properties?.[missing] ?? {}) || 'a value'}.`,
      'key',
    );
  else if (error.keyword === 'enum') {
    if (typeof error.data === 'string')
      problems.add(path, `unknown ${name} ${show(error.data)}. ${didYouMean(error.data, schema.enum ?? [])}`);
  } else if (error.keyword === 'type') {
    const looksNumeric =
      typeof error.data === 'string' &&
      /^[-+]?\d/.test(error.data) &&
      /number|integer/.test(String(schema.type));
    problems.add(
      path,
      `${name} must be ${expected(schema)}, not ${show(error.data)}.${looksNumeric ? ' Write it without quotes or a unit, and with a decimal point.' : ''}`,
    );
  } else if (Object.hasOwn(comparisons, error.keyword))
    problems.add(
      path,
      `${name} must be ${comparisons[error.keyword]} ${limit}${schema.unit ? ` ${schema.unit}` : ''}, not ${show(error.data)}.`,
    );
  else if (error.keyword === 'minItems' || error.keyword === 'maxItems') {
    const bound =
      schema.minItems === schema.maxItems ? 'exactly' : error.keyword === 'minItems' ? 'at least' : 'at most';
    problems.add(
      path,
      `${name} must have ${bound} ${limit} ${limit === 1 ? 'item' : 'items'}, not ${(error.data as unknown[]).length}.`,
    );
  } else problems.add(path, `${name} ${error.message}.`);
}

/** `noun` is what a key is called here, such as "parameter". Errors at `faulted` paths have been reported already. */
export function checkSchema(
  value: unknown,
  schema: Schema,
  path: Path,
  noun: string,
  problems: Problems,
  faulted: readonly Path[] = [],
): boolean {
  const validate = compileSchema(schema);
  if (validate(value)) return true;
  const known = new Set(faulted.map((place) => `/${place.slice(path.length).join('/')}`));
  for (const error of validate.errors?.slice(0, 100) ?? []) {
    const { missingProperty } = error.params as { missingProperty?: string };
    if (!known.has(error.instancePath + (missingProperty ? `/${missingProperty}` : '')))
      report(error, path, noun, problems);
  }
  return false;
}
