// From the `stages` of a pipeline to checked stages, each with its instances: one, or one for each item of its loop.
import type { Json, JsonObject, Schema, Stage } from '@raystress/core';
import { didYouMean, limits } from '@raystress/core/internal';
import { eachLookUp } from '../each/look-up.js';
import { findLoops, type Listings, type Loops } from '../each/loops.js';
import { hasEnough } from '../each/needs.js';
import { isMapping } from '../values.js';
import { nameProblem, stageEntrySchema, withoutEmpty, type NeedsSection } from './document.js';
import { ParameterResolver } from './parameters.js';
import { rebased } from './paths.js';
import type { Template } from './template.js';
import type { Problems } from './problems.js';
import { checkSchema } from './schema-check.js';
import { paramSchemaOf, type DeclaredStage, type Instance } from './steps.js';
import { gap, type Substitution } from './variables.js';

/** The run's own file, and names that Windows keeps for devices. */
const reservedIds = /^(?:run|con|prn|aux|nul|com\d|lpt\d)$/i;

const withSchema: Schema = { properties: { with: { type: 'object' } } };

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

function checkInstanceIds(
  declared: ReadonlyMap<string, DeclaredStage | undefined>,
  problems: Problems,
): void {
  const owners = new Map([...declared.keys()].map((id) => [id.toLowerCase(), id]));
  for (const { id, declaredId } of [...declared.values()].flatMap((stage) =>
    stage?.loop === undefined ? [] : stage.instances.flatMap((instance) => instance ?? []),
  )) {
    const owner = owners.get(id.toLowerCase());
    if (owner !== undefined)
      problems.add(
        ['stages', declaredId],
        `one of its items would have the id "${id}", and so has "${owner}". Rename one of the stages.`,
        'key',
      );
    owners.set(id.toLowerCase(), declaredId);
  }
}

function instanceOf(id: string, declaredId: string, stage: Stage, given: Json, problems: Problems): Instance {
  const resolver = new ParameterResolver(problems);
  const schema = paramSchemaOf(stage);
  const path = ['stages', declaredId, 'with'];
  const params = resolver.resolve(isMapping(given) ? given : {}, schema, path) as JsonObject;
  const isSound =
    checkSchema(params, schema, path, 'parameter', problems, resolver.faulted) &&
    resolver.faulted.length === 0;
  return { id, declaredId, stage, params, inputs: {}, files: resolver.files, isSound };
}

function sourcesOf(written: Json | undefined): Pick<DeclaredStage, 'inputs' | 'lastOf'> {
  const last = /\.last$/;
  const byPort = (isKept: (source: string) => boolean) =>
    Object.fromEntries(
      Object.entries(isMapping(written) ? written : {}).map(([port, ids]) => [
        port,
        [ids as string]
          .flat()
          .filter((source) => typeof source === 'string' && isKept(source))
          .map((source) => source.replace(last, '')),
      ]),
    );
  return { inputs: byPort(() => true), lastOf: byPort((source) => last.test(source)) };
}

interface Setting {
  readonly template: Template;
  readonly substitution: Substitution;
  readonly loops: Loops;
  readonly problems: Problems;
}

function declare(id: string, written: Json | undefined, setting: Setting): DeclaredStage | undefined {
  const { template, substitution, loops, problems } = setting;
  const path = ['stages', id];
  // What the parameters mean is known only once the stage is.
  const head = substitution.apply(
    isMapping(written) ? { ...written, each: null, with: null } : written,
    path,
  );
  const entry = isMapping(head) ? withoutEmpty(head, stageEntrySchema) : head;
  // An unknown variable in place of a whole part has been reported, and leaves nothing to check.
  if (entry === undefined || (isMapping(entry) && Object.values(entry).includes(undefined))) return undefined;
  const isWellFormed = checkSchema(entry, stageEntrySchema, path, 'key', problems);
  if (!isMapping(entry) || typeof entry.use !== 'string') return undefined;
  const stage = template.registry.get(entry.use);
  if (!stage) {
    const known = [...template.registry.keys()];
    problems.add([...path, 'use'], `unknown stage "${entry.use}". ${didYouMean(entry.use, known)}`);
    return undefined;
  }
  if (entry.each !== undefined)
    problems.add(
      path,
      'a stage with "each" cannot be a variable as a whole; its "use", "in" and "with" can.',
    );
  const loop = loops.get(id);
  const schema = paramSchemaOf(stage);
  const instance = (item?: number) => {
    const each = eachLookUp(id, item, setting);
    const scope = { schema, each, folder: template.folders.stages[id] };
    const given = isMapping(written)
      ? substitution.apply(written.with ?? {}, [...path, 'with'], scope)
      : rebased(entry.with ?? {}, schema, substitution.folderOf(written));
    if (given === gap || given === undefined) return undefined;
    if (given !== null && !isMapping(given)) checkSchema({ with: given }, withSchema, path, 'key', problems);
    return instanceOf(item === undefined ? id : `${id}-${loop?.labels[item]}`, id, stage, given, problems);
  };
  const needs = isWellFormed ? (entry.needs as NeedsSection | undefined) : undefined;
  const isLeftOut = needs && !hasEnough(needs, loops, [...path, 'needs'], problems);
  // A loop with no items has its parameters checked all the same.
  if (loop?.items.length === 0 && !isLeftOut) instance();
  const instances = isLeftOut ? [] : loop ? loop.items.map((_, item) => instance(item)) : [instance()];
  return {
    id,
    stage,
    ...sourcesOf(entry.in),
    hasParams: !!(isMapping(written) ? written : entry).with,
    loop: loop?.id,
    isLeftOut,
    instances,
  };
}

/** A stage that is too faulty to be checked further has its id, and no more. */
export async function declareStages(
  template: Template,
  substitution: Substitution,
  problems: Problems,
): Promise<Listings & { declared: Map<string, DeclaredStage | undefined> }> {
  const { stages } = template.document;
  if (isMapping(stages)) checkIds(Object.keys(stages), problems);
  const written = Object.entries(isMapping(stages) ? stages : {}).slice(0, limits.stages);
  const { loops, tables, patterns } = await findLoops(new Map(written), template, substitution, problems);
  const setting = { template, substitution, loops, problems };
  const declared = new Map(written.map(([id, entry]) => [id, declare(id, entry, setting)]));
  checkInstanceIds(declared, problems);
  return { declared, tables, patterns };
}
