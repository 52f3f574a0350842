// What a pipeline can say: stages, their ports and parameters, and the fields that `expect` can address.
const need = (isRequired) => (isRequired ? 'required' : 'optional');

function* schemaFacts(path, { type = [], enum: choices, items, properties = {}, required = [], unit }) {
  for (const choice of choices ?? []) yield [[...path, `"${choice}"`], 'present'];
  for (const name of [type].flat())
    for (const taken of name === 'number' ? [name, 'integer'] : [name])
      yield [[...path, `as ${taken}`], 'present'];
  if (unit) yield [[...path, `in ${unit}`], 'present'];
  if (items) yield* schemaFacts([...path, 'as array'], items);
  for (const [name, schema] of Object.entries(properties)) {
    yield [[...path, 'as object', name], need(required.includes(name))];
    yield* schemaFacts([...path, 'as object', name], schema);
  }
}

export function* stageFacts(stages) {
  for (const { name, inputs, params, output } of stages) {
    const stage = `stage ${name}`;
    yield [[stage], 'present'];
    for (const [port, { type, optional, list }] of Object.entries(inputs)) {
      const path = [stage, `port ${port}`];
      yield [path, need(!optional)];
      for (const taken of [type.name, ...(type.alsoTakes ?? []), ...(list ? ['a list'] : [])])
        yield [[...path, `takes ${taken}`], 'present'];
    }
    for (const [parameter, { schema, optional }] of Object.entries(params)) {
      const path = [stage, `parameter ${parameter}`];
      yield [path, need(!optional && schema.default === undefined)];
      yield* schemaFacts(path, schema);
    }
    for (const given of [output.name, ...(output.servesAs ?? [])])
      yield [[stage, `gives ${given}`], 'present'];
    for (const field of output.fields ?? []) yield [[stage, `field ${field}`], 'present'];
  }
}
