import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainlyFits } from '../src/load/plainly-fits.js';
import { compileSchema } from '../src/load/schema-check.js';

const key = fc.constantFrom('a', 'b', 'constructor');
const small = fc.integer({ min: 0, max: 2 });
const typeName = fc.constantFrom('number', 'integer', 'string', 'boolean', 'array', 'object');
const { value, schema } = fc.letrec((tie) => {
  const inner = fc.oneof({ maxDepth: 2 }, fc.constant({}), tie('schema'));
  const keywords = {
    type: fc.oneof(typeName, fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 })),
    enum: fc.constant(['a', '']),
    required: fc.uniqueArray(key, { maxLength: 2 }),
    items: inner,
    properties: fc.dictionary(key, inner, { noNullPrototype: true }),
    additionalProperties: fc.oneof(fc.boolean(), inner),
    ...Object.fromEntries(
      'minimum exclusiveMinimum maximum exclusiveMaximum minLength minItems maxItems'
        .split(' ')
        .map((name) => [name, small]),
    ),
  };
  const entry = fc.oneof(...Object.entries(keywords).map(([name, one]) => fc.tuple(fc.constant(name), one)));
  return {
    schema: fc.array(entry, { minLength: 1, maxLength: 3 }).map(Object.fromEntries),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(-1, 0, 1, 1.5, 2, 3, '', 'a', '😀', 'ab', true, null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    ),
  };
});

it('agrees with ajv on the keywords that it knows', () => {
  const values = fc.sample(value, { seed: 1, numRuns: 100 });
  for (const one of fc.sample(schema, { seed: 1, numRuns: 300 })) {
    const validate = compileSchema(one);
    expect(
      values.filter((given) => plainlyFits(given, one) !== validate(given)),
      JSON.stringify(one),
    ).toEqual([]);
  }
});

it('leaves other keywords, and numbers that are not finite, to ajv', () => {
  expect(plainlyFits('a', { type: 'string', pattern: '^b' })).toBe(false);
  for (const odd of [NaN, Infinity, undefined]) expect(plainlyFits(odd, { type: 'number' })).toBe(false);
});
