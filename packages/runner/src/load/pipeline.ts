import { parse, resolve } from 'node:path';
import { InputError, type JsonObject, type Stage } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { decodeText } from '@raystress/tables';
import { readLimited } from '../run/input-files.js';
import { checkStudySection, parseStudy, sweptNames, type ReadTable, type Study } from '../study/matrix.js';
import { isList, isMapping, sha256 } from '../values.js';
import { checkCases, planCase } from './check-cases.js';
import { headSchema, nameProblem, withoutEmpty } from './document.js';
import type { Plan, Template } from './plan.js';
import { pluginRecord } from './plugin-hashes.js';
import { loadPlugins } from './plugins.js';
import { Problems, type Locate } from './problems.js';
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
  /** A study's table, once it has been read. */
  readonly listed?: ReadTable;
}

/** A pipeline that has passed every check. For a study, `plan` is that of its first sound case. */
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
  /** The files that its parameters are known to name, as written. */
  readonly files: readonly string[];
  readonly locate: Locate;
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
  const section =
    document.study === undefined
      ? undefined
      : checkStudySection(substitution.apply(document.study, ['study']), problems);
  let { listed } = source;
  if (section?.table !== undefined && !listed) {
    const { readCaseTable } = await import('../table/case-table.js');
    listed = await readCaseTable(
      section,
      { file: source.file, document, registry, vars, overrides },
      problems,
    );
    if (!listed) problems.throwIfAny();
  }
  const study = section && parseStudy(section, listed, overrides, problems);
  if (document.study !== undefined && !study) problems.throwIfAny();
  const template = { document, registry, collect: study?.collect ?? {} };
  const cases = { template, vars, study };
  const { plan, files } = checked
    ? { plan: planCase(cases, 0, new Problems(problems.locate)), files: [] }
    : checkCases(cases, source.file, Object.keys(declared), problems);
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
    ...pluginRecord(hashes),
  };
  return {
    name,
    description,
    source: { ...source, listed },
    productVersion: host.version,
    record,
    template,
    vars,
    plan,
    study,
    files,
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
