import { parse, resolve } from 'node:path';
import type { JsonObject, Stage } from '@raystress/core';
import { checkStudySection, parseStudy, sweptNames, type ReadTable, type Study } from '../study/matrix.js';
import { isList, isMapping, sha256 } from '../values.js';
import { checkCases, planCase } from './check-cases.js';
import { nameProblem, studySchema } from './document.js';
import { readDocument, readPipelineText, type Source } from './includes.js';
import type { Plan } from './plan.js';
import type { Template } from './template.js';
import { pluginRecord } from './plugin-hashes.js';
import { loadPlugins } from './plugins.js';
import { Problems, type Locate } from './problems.js';
import { withTypedPaths } from './typed-paths.js';
import { parseOverrides, Substitution } from './variables.js';

/** What the runner is told by the program that uses it. */
export interface Host {
  /** The built-in stages. */
  readonly stages: readonly Stage[];
  readonly version: string;
}

/** Everything that is needed to load a pipeline again, on another thread, whatever has become of its file. */
export interface PipelineSource extends Source {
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

/** With `checked`, the source is known to be sound, and only the first case is planned. */
export async function compilePipeline(
  source: PipelineSource,
  host: Host,
  checked = false,
): Promise<Pipeline> {
  const { document, folders, included, problems } = readDocument(source);
  if (document.stages === undefined) problems.add([], 'missing key "stages". Expected a mapping.', 'key');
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
  const typed = parseOverrides(
    source.overrides,
    [...new Set([...Object.keys(declared), ...sweptNames(document.study)])],
    problems,
  );
  const overrides = withTypedPaths(typed, { file: source.file, document, registry }, declared);
  const vars = { ...declared, ...overrides };
  // What --set or the study gives is relative to the pipeline file, whichever file declared the variable.
  const withoutFolders = (names: readonly string[]) => ({
    ...folders,
    vars: Object.fromEntries(
      Object.entries(folders.vars).filter(
        ([name]) => !Object.hasOwn(overrides, name) && !names.includes(name),
      ),
    ),
  });
  const owner = { file: source.file, document, registry, folders: withoutFolders([]) };
  const substitution = new Substitution(vars, problems, { folders: owner.folders.vars });
  const section =
    document.study === undefined
      ? undefined
      : checkStudySection(substitution.apply(document.study, ['study'], { schema: studySchema }), problems);
  let { listed } = source;
  if (section?.table !== undefined && !listed) {
    const { readCaseTable } = await import('../table/case-table.js');
    listed = await readCaseTable(section, { ...owner, vars, overrides }, problems);
    if (!listed) problems.throwIfAny();
  }
  const study = section && parseStudy(section, listed, overrides, problems);
  if (document.study !== undefined && !study) problems.throwIfAny();
  const swept = study?.axes.flatMap(({ names }) => names) ?? [];
  const template = { ...owner, folders: withoutFolders(swept), collect: study?.collect ?? {} };
  const cases = { template, vars, study };
  const { plan, files } = checked
    ? { plan: await planCase(cases, 0, new Problems(problems.locate)), files: [] }
    : await checkCases(cases, Object.keys(declared), problems);
  const text = (key: string) => {
    const value = substitution.apply(document[key], [key]);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  };
  const [name = parse(source.file).name, description] = [text('name'), text('description')];
  problems.throwIfAny();
  const hashed = Object.entries(included).map(([path, content]) => [path, sha256(content)] as const);
  const record = {
    name,
    file: parse(source.file).base,
    sha256: sha256(source.text),
    included: hashed.length > 0 ? Object.fromEntries(hashed) : undefined,
    overrides,
    ...pluginRecord(hashes),
  };
  return {
    name,
    description,
    source: { ...source, included, listed },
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
  const { document, problems } = readDocument({ file, text: readPipelineText(file) }, true);
  const { registry } = await loadPlugins(pluginsOf(document), resolve(file), host.stages, problems);
  problems.throwIfAny();
  return [...registry.values()];
}
