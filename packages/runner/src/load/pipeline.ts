import { statSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { InputError, limits, type JsonObject, type Stage } from '@raystress/core';
import { decodeText } from '@raystress/tables';
import { readLimited, whyMissing } from '../run/input-files.js';
import { caseVariables, parseStudy, representativeCases, sweptNames, type Study } from '../study/matrix.js';
import { isList, isMapping, sha256 } from '../values.js';
import { headSchema, nameProblem, withoutEmpty } from './document.js';
import { planFor, type Plan, type Template } from './plan.js';
import { loadPlugins } from './plugins.js';
import type { Locate, Problems } from './problems.js';
import { checkSchema } from './schema-check.js';
import { parseOverrides, Substitution } from './variables.js';
import { parseYaml } from './yaml-source.js';

/** What the runner is told by the program that uses it. */
export interface Host {
  /** The built-in stages. */
  readonly stages: readonly Stage[];
  readonly version: string;
}

/** Everything that is needed to load a pipeline again, on another thread, whatever has become of its file. */
export interface PipelineSource {
  readonly file: string;
  readonly text: string;
  /** `name=value`, as for `--set`. */
  readonly overrides: readonly string[];
}

/** A pipeline that has passed every check. For a study, `plan` is that of its first case. */
export interface Pipeline {
  readonly name: string;
  readonly description?: string;
  readonly source: PipelineSource;
  readonly productVersion: string;
  /** What identifies it in stored files. */
  readonly record: JsonObject;
  readonly template: Template;
  readonly vars: JsonObject;
  readonly plan: Plan;
  readonly study?: Study;
  readonly locate: Locate;
}

/** A file that only some cases name may be missing: those cases fail, and the others run. */
function checkFiles(plans: readonly Plan[], pipelineFile: string, problems: Problems): void {
  const filesOf = ({ steps }: Plan) => steps.flatMap((step) => step.files);
  for (const { path, file } of filesOf(plans[0])) {
    if (!plans.every((plan) => filesOf(plan).some((other) => other.file === file))) continue;
    const full = resolve(pipelineFile, '..', file);
    try {
      statSync(full);
    } catch {
      problems.add(
        path,
        `cannot read "${file}": ${whyMissing(full)} Paths are relative to the pipeline file.`,
      );
    }
  }
}

function variablesOf(document: JsonObject, problems: Problems): JsonObject {
  const vars = isMapping(document.vars) ? document.vars : {};
  for (const [name, value] of Object.entries(vars)) {
    const problem =
      nameProblem(name) ??
      (JSON.stringify(value).includes('${') ? 'Its value cannot refer to another variable.' : undefined);
    if (problem) problems.add(['vars', name], `"${name}" cannot be a variable. ${problem}`, 'key');
  }
  return vars;
}

const pluginsOf = ({ plugins }: JsonObject) =>
  (isList(plugins) ? plugins : []).filter((name) => typeof name === 'string');
const readPipelineText = (file: string) =>
  decodeText(readLimited(file, file, limits.pipelineBytes), file).text;

/** With `checked`, the source is known to be sound, and only the first case is planned. */
export async function compilePipeline(
  source: PipelineSource,
  host: Host,
  checked = false,
): Promise<Pipeline> {
  const { data, problems } = parseYaml(source.text, source.file);
  if (!isMapping(data))
    throw new InputError(
      `${source.file}:1:1: this is no pipeline. Expected a mapping with "stages"; "raystress init" writes one.`,
    );
  const document = withoutEmpty(data, headSchema);
  checkSchema(document, headSchema, [], 'key', problems);
  const before = problems.count;
  const { registry, hashes } = await loadPlugins(
    pluginsOf(document),
    resolve(source.file),
    host.stages,
    problems,
  );
  // Every stage of a plugin that did not load would be reported as unknown.
  if (problems.count > before) problems.throwIfAny();

  const declared = variablesOf(document, problems);
  const overrides = parseOverrides(
    source.overrides,
    [...new Set([...Object.keys(declared), ...sweptNames(document.study)])],
    problems,
  );
  const vars = { ...declared, ...overrides };
  const substitution = new Substitution(vars, problems);
  const study =
    document.study === undefined
      ? undefined
      : parseStudy(substitution.apply(document.study, ['study']), overrides, problems);
  if (document.study !== undefined && !study) problems.throwIfAny();
  const template = { document, registry, collect: study?.collect ?? {} };
  const planOf = (index: number) =>
    planFor(template, { ...vars, ...(study && caseVariables(study, index)) }, problems);

  const plan = planOf(0);
  if (!checked) {
    // Only the first plan's file names are needed in full; of the rest, one that differs is enough.
    const fileNames = ({ steps }: Plan) =>
      steps.flatMap(({ files }) => files.map(({ file }) => file)).join('\n');
    const plans = new Map([[fileNames(plan), plan]]);
    for (const index of study && problems.count === 0 ? representativeCases(study) : []) {
      const other = planOf(index);
      if (plans.size < 100) plans.set(fileNames(other), other);
    }
    checkFiles([...plans.values()], source.file, problems);
    for (const {
      names: [name],
      path,
    } of study?.axes.filter(({ names }) => names.length === 1) ?? [])
      if (!plan.usedVariables.has(name) && !Object.hasOwn(declared, name))
        problems.add(
          path,
          `"${name}" is swept, but it is not in vars and no stage uses \${vars.${name}}.`,
          'key',
        );
  }
  const text = (key: string) => {
    const value = substitution.apply(document[key], [key]);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  };
  const [name = parse(source.file).name, description] = [text('name'), text('description')];
  problems.throwIfAny();
  const record = {
    name,
    file: parse(source.file).base,
    sha256: sha256(source.text),
    overrides,
    plugins: hashes,
  };
  return {
    name,
    description,
    source,
    productVersion: host.version,
    record,
    template,
    vars,
    plan,
    study,
    locate: problems.locate,
  };
}

/** Reads and checks a whole pipeline. An InputError lists every problem, each with its file, line and column. */
export async function loadPipeline(
  file: string,
  host: Host,
  overrides: readonly string[] = [],
): Promise<Pipeline> {
  return compilePipeline({ file, text: readPipelineText(file), overrides }, host);
}

/** The built-in stages and those of a pipeline's plugins. The rest of the pipeline may be unfinished. */
export async function loadStages(file: string, host: Host): Promise<Stage[]> {
  const { data, problems } = parseYaml(readPipelineText(file), file);
  const { registry } = await loadPlugins(
    isMapping(data) ? pluginsOf(data) : [],
    resolve(file),
    host.stages,
    problems,
  );
  problems.throwIfAny();
  return [...registry.values()];
}
