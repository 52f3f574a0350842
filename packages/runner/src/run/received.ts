import { anyType, InputError, type StageResult } from '@raystress/core';
import type { Step } from '../load/steps.js';

/** The values on a step's ports, without the optional parts that a port does not say it understands. */
export function receivedBy(
  { stage, inputs }: Step,
  results: ReadonlyMap<string, StageResult>,
  warn: (message: string) => void,
): Record<string, unknown> {
  const received = Object.entries(inputs).map(([name, ids]) => {
    const { type, list, understands = [] } = stage.inputs[name];
    const values = ids.map((id) => {
      const source = results.get(id);
      if (!source || type.name === anyType.name) return source?.value;
      // A plugin may declare a type by its name alone, on either side.
      const withheld = (source.type.withhold ? source.type : type).withhold?.(source.value, understands);
      if (!withheld) return source.value;
      const cause = `port "${name}" cannot use ${withheld.what} of "${id}"`;
      if (withheld.rest === undefined) throw new InputError(`${cause}, which has nothing else`);
      warn(`${cause}, and takes only the rest`);
      return withheld.rest;
    });
    return [name, list ? values : values[0]] as const;
  });
  return Object.fromEntries(received);
}
