import type { Schema, Stage } from '@raystress/core';
import { objectSchema } from '@raystress/core/internal';
import { documentSchema, eachSchema, stageEntrySchema } from './load/document.js';
import { isNumberList } from './load/parameters.js';

const variable = { $ref: '#/definitions/variable' };

/** A parameter as a pipeline may write it: itself, a variable, or for a list of numbers a range. */
function asWritten({ unit, description, default: byDefault, ...rest }: Schema): object {
  const own = {
    ...rest,
    isFile: undefined,
    items: rest.items && asWritten(rest.items),
    additionalProperties:
      typeof rest.additionalProperties === 'object'
        ? asWritten(rest.additionalProperties)
        : rest.additionalProperties,
    properties:
      rest.properties &&
      Object.fromEntries(Object.entries(rest.properties).map(([name, schema]) => [name, asWritten(schema)])),
  };
  return {
    description: description && unit ? `${description} [${unit}]` : description,
    default: byDefault,
    anyOf: [own, variable, ...(isNumberList(rest) ? [{ $ref: '#/definitions/range' }] : [])],
  };
}

function stageRule({ name, inputs, params }: Stage): object {
  const ports = Object.entries(inputs).map(([port, { description, optional, list }]) => [
    port,
    { optional, schema: { description, type: list ? ['string', 'array'] : 'string' } },
  ]) as [string, { optional?: boolean; schema: Schema }][];
  const parts = { in: objectSchema(Object.fromEntries(ports)), with: objectSchema(params) };
  return {
    if: { properties: { use: { const: name } }, required: ['use'] },
    then: {
      properties: { in: asWritten(parts.in), with: asWritten(parts.with) },
      required: Object.entries(parts).flatMap(([key, { required }]) => (required?.length ? [key] : [])),
    },
  };
}

/** A JSON Schema of pipeline files that use these stages, for an editor's completion and checks. */
export function editorSchema(stages: readonly Stage[]): object {
  const number = { anyOf: [{ type: 'number' }, variable] };
  const use = {
    anyOf: [...stages.map(({ name, summary }) => ({ const: name, description: summary })), variable],
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Raystress pipeline',
    ...documentSchema,
    anyOf: [{ required: ['stages'] }, { required: ['include'] }],
    properties: {
      ...Object.fromEntries(
        Object.entries(documentSchema.properties ?? {}).map(([name, schema]) => [name, asWritten(schema)]),
      ),
      stages: {
        ...documentSchema.properties?.stages,
        additionalProperties: {
          ...stageEntrySchema,
          properties: {
            use,
            each: asWritten(eachSchema),
            needs: asWritten(stageEntrySchema.properties?.needs ?? {}),
            in: {},
            with: {},
          },
          allOf: stages.map(stageRule),
        },
      },
    },
    definitions: {
      variable: { type: 'string', pattern: '\\$\\{(vars|each(\\.[\\w-]+)?)\\.[\\w-]+\\??\\}' },
      range: {
        type: 'object',
        description: 'Evenly spaced numbers, ends included.',
        properties: { from: number, to: number, step: number },
        required: ['from', 'to', 'step'],
        additionalProperties: false,
      },
    },
  };
}
