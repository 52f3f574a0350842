// A stage's declaration in words, for the terminal and for the reference page.
import type { Json, Schema, Stage } from '@raystress/core';

interface Entry {
  readonly name: string;
  readonly type: string;
  /** "required", "optional", or the default. */
  readonly status: string;
  readonly description: string;
}

const asYaml = (value: Json) =>
  JSON.stringify(value)
    .replaceAll('"', '')
    .replace(/[,:]/g, '$& ')
    .replace(/^\{(.*)\}$/, '{ $1 }');

function typeOf({ type, enum: choices, items, isFile, minItems, maxItems }: Schema): string {
  if (choices) return choices.join(', ');
  if (isFile) return 'path';
  if (type === 'array')
    return `list of ${minItems === maxItems && minItems ? `${minItems} × ` : ''}${typeOf(items ?? {})}`;
  return [type ?? 'any']
    .flat()
    .map((name) => (name === 'object' ? 'mapping' : name === 'string' ? 'text' : name))
    .join(' or ');
}

function entriesOf(name: string, schema: Schema, required: boolean): Entry[] {
  const { properties = {}, required: needed = [] } = schema.items?.properties ? schema.items : schema;
  // The runner fills in a key that starts with $, such as where a row stands in its table.
  const keys = Object.keys(properties).filter((key) => !key.startsWith('$'));
  // Many keys of one kind, such as columns or texture coefficients, are named in one line.
  const isPlain =
    keys.length > 0 && keys.every((key) => (properties[key].description ?? '').length <= key.length + 1);
  const entry = {
    name,
    type: typeOf(schema) + (schema.unit ? `; ${schema.unit}` : ''),
    status: schema.default === undefined ? (required ? 'required' : 'optional') : asYaml(schema.default),
    description: (schema.description ?? '') + (isPlain ? ` Keys: ${keys.join(', ')}.` : ''),
  };
  return [
    entry,
    ...(isPlain
      ? []
      : keys.flatMap((key) => entriesOf(`${name}.${key}`, properties[key], needed.includes(key)))),
  ];
}

function tablesOf({ inputs, params }: Stage): Record<'Port' | 'Parameter', Entry[]> {
  return {
    Port: Object.entries(inputs).map(([name, { type, list, optional, description }]) => ({
      name,
      type: list ? `list of ${type.name}` : [type.name, ...(type.alsoTakes ?? [])].join(' or '),
      status: optional ? 'optional' : 'required',
      description,
    })),
    Parameter: Object.entries(params).flatMap(([name, { schema, optional }]) =>
      entriesOf(name, schema, !optional),
    ),
  };
}

export function stageAsText(stage: Stage): string {
  const blocks = Object.entries(tablesOf(stage)).flatMap(([kind, entries]) => {
    const lines = entries.flatMap(({ name, type, status, description }) => [
      `  ${name}  (${type}; ${status === 'required' || status === 'optional' ? status : `default ${status}`})`,
      `      ${description}`,
    ]);
    return lines.length > 0 ? [[`${kind}s (${kind === 'Port' ? 'in' : 'with'}):`, ...lines].join('\n')] : [];
  });
  const { name, fields } = stage.output;
  return [
    `${stage.name}\n${stage.summary}`,
    ...blocks,
    `Gives: ${name}${fields ? `, with fields ${fields.join(', ')}` : ''}`,
  ].join('\n\n');
}

export function stagesAsMarkdown(stages: readonly Stage[]): string {
  const row = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('<', '&lt;')).join(' | ')} |`;
  const table = (headers: readonly string[], rows: readonly string[][]) =>
    [headers, headers.map(() => '---'), ...rows].map(row).join('\n');
  const sections = stages.flatMap((stage) => [
    `## ${stage.name}`,
    `${stage.summary} Gives \`${stage.output.name}\`.`,
    ...Object.entries(tablesOf(stage)).flatMap(([kind, entries]) =>
      entries.length > 0
        ? [
            table(
              [kind, 'Type', 'Default', 'Meaning'],
              entries.map(({ name, type, status, description }) => [
                `\`${name}\``,
                type,
                status,
                description,
              ]),
            ),
          ]
        : [],
    ),
  ]);
  const outputs = new Map(stages.map(({ output }) => [output.name, output.fields ?? []]));
  return [
    '# Stage reference',
    "`raystress stages --markdown` writes this page from the stages' declarations.",
    table(
      ['Stage', 'What it does'],
      stages.map(({ name, summary }) => [`[${name}](#${name.replace('/', '')})`, summary]),
    ),
    ...sections,
    '## Result fields',
    '`expect` and `collect` address these as `<stage id>.<field>`.',
    table(
      ['Type', 'Fields'],
      [...outputs]
        .filter(([, fields]) => fields.length > 0)
        .map(([name, fields]) => [`\`${name}\``, fields.join(', ')]),
    ),
  ].join('\n\n');
}
