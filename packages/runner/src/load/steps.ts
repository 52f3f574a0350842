// From the `stages` of a pipeline, with variables replaced, to checked steps in an order that can run.
import type { Json, JsonObject, PortType, Schema, Stage } from '@raystress/core';
import { didYouMean, limits, messageOf, objectSchema } from '@raystress/core/internal';
import { isMapping, type Path } from '../values.js';
import { nameProblem, stageEntrySchema, withoutEmpty } from './document.js';
import { ParameterResolver } from './parameters.js';
import type { Problems } from './problems.js';
import { checkSchema } from './schema-check.js';

export interface Step {
  readonly id: string;
  readonly stage: Stage;
  readonly params: JsonObject;
  /** The ids of the stages on each port. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** The files that its parameters name. */
  readonly files: readonly { readonly path: Path; readonly file: string }[];
}

export const givesPage = ({ stage }: Step): boolean => stage.output.name === 'page';

/** The run's own file, and names that Windows keeps for devices. */
const reservedIds = /^(?:run|con|prn|aux|nul|com\d|lpt\d)$/i;
const paramSchemas = new WeakMap<Stage, Schema>();

export function paramSchemaOf(stage: Stage): Schema {
  const schema = paramSchemas.get(stage) ?? objectSchema(stage.params);
  paramSchemas.set(stage, schema);
  return schema;
}

function checkIds(ids: readonly string[], problems: Problems): void {
  if (ids.length === 0 || ids.length > limits.stages)
    problems.add(['stages'], `expected 1 to ${limits.stages} stages, not ${ids.length}.`, 'key');
  const seen = new Set<string>();
  for (const id of ids) {
    const problem =
      nameProblem(id) ??
      (reservedIds.test(id)
        ? 'That name is reserved; choose another.'
        : seen.has(id.toLowerCase())
          ? 'Another differs only in case, so their files could clash.'
          : undefined);
    if (problem) problems.add(['stages', id], `"${id}" cannot be a stage id. ${problem}`, 'key');
    seen.add(id.toLowerCase());
  }
}

function buildStep(
  id: string,
  written: Json | undefined,
  registry: ReadonlyMap<string, Stage>,
  problems: Problems,
): Step | undefined {
  const path = ['stages', id];
  const entry = isMapping(written) ? withoutEmpty(written, stageEntrySchema) : written;
  // An unknown variable in place of a whole part has been reported, and leaves nothing to check.
  if (entry === undefined || (isMapping(entry) && Object.values(entry).includes(undefined))) return undefined;
  checkSchema(entry, stageEntrySchema, path, 'key', problems);
  if (!isMapping(entry) || typeof entry.use !== 'string') return undefined;
  const stage = registry.get(entry.use);
  if (!stage) {
    problems.add(
      [...path, 'use'],
      `unknown stage "${entry.use}". ${didYouMean(entry.use, [...registry.keys()])}`,
    );
    return undefined;
  }
  const inputs = Object.fromEntries(
    Object.entries(isMapping(entry.in) ? entry.in : {}).map(([port, ids]) => [
      port,
      [ids as string].flat().filter((source) => typeof source === 'string'),
    ]),
  );
  const resolver = new ParameterResolver(problems);
  const schema = paramSchemaOf(stage);
  const paramsPath = [...path, 'with'];
  const params = resolver.resolve(isMapping(entry.with) ? entry.with : {}, schema, paramsPath) as JsonObject;
  if (
    checkSchema(params, schema, paramsPath, 'parameter', problems, resolver.faulted) &&
    resolver.faulted.length === 0
  ) {
    try {
      const problem = stage.check?.(params, Object.keys(inputs));
      if (problem) problems.add(entry.with ? paramsPath : path, `${stage.name}: ${problem}.`, 'key');
    } catch (error) {
      problems.add(path, `${stage.name} failed to check its parameters: ${messageOf(error)}`, 'key');
    }
  }
  return { id, stage, params, inputs, files: resolver.files };
}

const fits = (given: PortType<unknown>, wanted: PortType<unknown>) =>
  wanted.name === 'any' ||
  given.name === wanted.name ||
  !!given.servesAs?.includes(wanted.name) ||
  !!wanted.alsoTakes?.includes(given.name);

function checkPorts(
  { id, stage, inputs }: Step,
  steps: ReadonlyMap<string, Step | undefined>,
  problems: Problems,
): void {
  const path = ['stages', id, 'in'];
  const offering = (type: PortType<unknown>) => {
    const fitting = [...steps.values()].flatMap((step) =>
      step && step.id !== id && fits(step.stage.output, type) ? [`"${step.id}"`] : [],
    );
    return fitting.length > 0 ? ` Did you mean ${fitting.slice(0, 4).join(' or ')}?` : '';
  };
  for (const [name, { optional, type }] of Object.entries(stage.inputs))
    if (!optional && !Object.hasOwn(inputs, name))
      problems.add(
        path,
        `${stage.name} is missing its port "${name}". Expected the id of a stage that gives ${type.name}.${offering(type)}`,
        'key',
      );
  for (const [name, sources] of Object.entries(inputs)) {
    if (!Object.hasOwn(stage.inputs, name)) {
      problems.add(
        [...path, name],
        `unknown port "${name}" of ${stage.name}. ${didYouMean(name, Object.keys(stage.inputs))}`,
        'key',
      );
      continue;
    }
    const { type, list, optional } = stage.inputs[name];
    if (list ? sources.length === 0 && !optional : sources.length !== 1)
      problems.add(
        [...path, name],
        `port "${name}" takes ${list ? 'one stage or more' : 'one stage'}, not ${sources.length}.`,
      );
    sources.forEach((source, i) => {
      const output = steps.get(source)?.stage.output;
      if (!steps.has(source))
        problems.add(
          [...path, name, i],
          `unknown stage id "${source}". ${didYouMean(source, [...steps.keys()])}`,
        );
      else if (output && !fits(output, type))
        problems.add(
          [...path, name, i],
          `port "${name}" takes ${type.name}, but "${source}" gives ${output.name}.${offering(type)}`,
        );
    });
  }
}

/** Each step after those that feed it, and otherwise by id, so that the order in the file changes nothing. */
function inRunningOrder(steps: ReadonlyMap<string, Step | undefined>, problems: Problems): Step[] {
  const ordered = new Set<Step>();
  const visit = (id: string, trail: readonly string[]) => {
    const step = steps.get(id);
    if (!step || ordered.has(step)) return;
    if (trail.includes(id)) {
      const cycle = [...trail.slice(trail.indexOf(id)), id];
      problems.add(
        ['stages', id, 'in'],
        `these stages form a cycle: ${cycle.join(' needs ')}. Expected no stage to depend on itself.`,
        'key',
      );
      return;
    }
    for (const source of Object.values(step.inputs).flat().sort()) visit(source, [...trail, id]);
    ordered.add(step);
  };
  for (const id of [...steps.keys()].sort()) visit(id, []);
  return [...ordered];
}

export function buildSteps(
  stages: JsonObject,
  registry: ReadonlyMap<string, Stage>,
  problems: Problems,
): Step[] {
  const ids = Object.keys(stages);
  checkIds(ids, problems);
  const steps = new Map(
    ids.slice(0, limits.stages).map((id) => [id, buildStep(id, stages[id], registry, problems)]),
  );
  for (const step of steps.values()) if (step) checkPorts(step, steps, problems);
  return inRunningOrder(steps, problems);
}
