// The links between stages: whether they fit, the order that they give, and which result of a loop goes where.
import type { PortType } from '@raystress/core';
import { didYouMean, formatList, messageOf } from '@raystress/core/internal';
import { traceError } from '../debug.js';
import type { Problems } from './problems.js';
import type { DeclaredStage, Step } from './steps.js';

const fits = (given: PortType<unknown>, wanted: PortType<unknown>) =>
  wanted.name === 'any' ||
  given.name === wanted.name ||
  !!given.servesAs?.includes(wanted.name) ||
  !!wanted.alsoTakes?.includes(given.name);

function checkPorts(
  { id, stage, inputs, lastOf }: DeclaredStage,
  steps: ReadonlyMap<string, DeclaredStage | undefined>,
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
      else if (output && lastOf[name].includes(source) && steps.get(source)?.loop === undefined)
        problems.add([...path, name, i], `"${source}" has no "each", so it has no last result.`);
      else if (output && !fits(output, type))
        problems.add(
          [...path, name, i],
          `port "${name}" takes ${type.name}, but "${source}" gives ${output.name}.${offering(type)}`,
        );
    });
  }
}

/** Each step after those that feed it, and otherwise by id, so that the order in the file changes nothing. */
function inRunningOrder(
  steps: ReadonlyMap<string, DeclaredStage | undefined>,
  problems: Problems,
): DeclaredStage[] {
  const ordered = new Set<DeclaredStage>();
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

export function orderStages(
  declared: ReadonlyMap<string, DeclaredStage | undefined>,
  problems: Problems,
): DeclaredStage[] {
  for (const stage of declared.values()) if (stage) checkPorts(stage, declared, problems);
  return inRunningOrder(declared, problems);
}

/** The ids of the steps that a stage gives. */
export const stepIds = ({ instances }: DeclaredStage): string[] =>
  instances.flatMap((instance) => instance?.id ?? []);

/** Within a loop a port gets the result for its own item, and from outside the loop those for all items. */
function wire(
  step: Step,
  item: number,
  own: DeclaredStage,
  stages: ReadonlyMap<string, DeclaredStage>,
): Step {
  const inputs: Record<string, readonly string[]> = {};
  let fault: string | undefined;
  for (const [port, written] of Object.entries(own.inputs)) {
    const sources = written.flatMap((id) => stages.get(id) ?? []);
    const isLast = ({ id }: DeclaredStage) => own.lastOf[port].includes(id);
    const isSameLoop = (source: DeclaredStage) =>
      source.loop !== undefined && source.loop === own.loop && !isLast(source);
    if (
      sources.every(({ loop, isLeftOut }) => loop === undefined && !isLeftOut) ||
      !Object.hasOwn(own.stage.inputs, port)
    ) {
      inputs[port] = written;
      continue;
    }
    const ids = sources.flatMap((source) => {
      // An earlier item never stands in for a last one that is not run.
      if (isLast(source)) return source.instances.at(-1)?.id ?? [];
      return isSameLoop(source) ? (source.instances[item]?.id ?? []) : stepIds(source);
    });
    const { list, optional } = own.stage.inputs[port];
    if (list || ids.length === 1) inputs[port] = ids;
    else if (sources.some(({ isLeftOut }) => isLeftOut)) {
      if (!optional)
        fault ??= `port "${port}" needs a result, but "${written[0]}" is left out by its "needs".`;
    } else if (!sources.some(isSameLoop))
      fault ??= `port "${port}" takes one result, but "${written[0]}" gives ${ids.length === 0 ? 'none' : `${ids.length}: ${formatList(ids)}. For the last of them, write ${written[0]}.last`}.`;
    else if (!optional)
      fault ??= `port "${port}" needs a result, but "${written[0]}" is not run for this item, which has an empty cell.`;
  }
  return { ...step, inputs, fault };
}

function checkParams(
  { id, declaredId, stage, params, inputs }: Step,
  own: DeclaredStage,
  problems: Problems,
): void {
  const path = ['stages', declaredId];
  const name = id === declaredId ? stage.name : `${stage.name}, as ${id}`;
  try {
    const problem = stage.check?.(params, Object.keys(inputs));
    if (problem) problems.add(own.hasParams ? [...path, 'with'] : path, `${name}: ${problem}.`, 'key');
  } catch (error) {
    traceError(error);
    problems.add(path, `${name} failed to check its parameters: ${messageOf(error)}`, 'key');
  }
}

/** Every step, with the ids of those that feed it. */
export function wireSteps(ordered: readonly DeclaredStage[], problems: Problems): Step[] {
  const stages = new Map(ordered.map((stage) => [stage.id, stage]));
  return ordered.flatMap((own) =>
    own.instances.flatMap((instance, item) => {
      if (!instance) return [];
      const step = wire(instance, item, own, stages);
      if (instance.isSound && !step.fault) checkParams(step, own, problems);
      return step;
    }),
  );
}
