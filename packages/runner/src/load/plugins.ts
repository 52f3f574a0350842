import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Stage } from '@raystress/core';
import { messageOf, placedMessage } from '@raystress/core/internal';
import { traceError } from '../debug.js';
import { isMapping } from '../values.js';
import type { PluginHashes } from './plugin-hashes.js';
import type { Problems } from './problems.js';
import { compileSchema } from './schema-check.js';
import { paramSchemaOf } from './steps.js';

export interface LoadedPlugins {
  readonly registry: ReadonlyMap<string, Stage>;
  /** The hash of each plugin's code, by its name in the pipeline. */
  readonly hashes: Readonly<Record<string, PluginHashes>>;
}

/** Paths and packages are both found from the pipeline file, not from where the product is installed. */
async function locatePlugin(name: string, pipelineFile: string): Promise<string> {
  const path = resolve(pipelineFile, '..', name);
  if (name.startsWith('.') || isAbsolute(name)) {
    if (!existsSync(path)) throw new Error('there is no such file. Paths are relative to the pipeline file');
    return path;
  }
  const { resolve: resolveModule } = await import('import-meta-resolve');
  try {
    return fileURLToPath(resolveModule(name, pathToFileURL(pipelineFile).href));
  } catch {
    throw new Error(
      existsSync(path)
        ? `a path starts with "./". Did you mean "./${name}"?`
        : 'no such package is installed beside the pipeline or above it',
    );
  }
}

function declarationProblem(stage: unknown): string | undefined {
  if (!isMapping(stage)) return 'one of its stages is not an object';
  const { name, summary, inputs, params, output } = stage;
  if (typeof name !== 'string' || !/^[a-z][a-z\d-]*\/[a-z\d][a-z\d-]*$/.test(name))
    return `a stage's name must be like "family/name" in lower case, not ${JSON.stringify(name)}`;
  const isType = (type: unknown) => isMapping(type) && typeof type.name === 'string';
  const faults = {
    'a summary': typeof summary === 'string',
    'inputs, each made by input.one, input.optional or input.list':
      isMapping(inputs) && Object.values(inputs).every((port) => isMapping(port) && isType(port.type)),
    'params, each made by a param builder':
      isMapping(params) && Object.values(params).every((one) => isMapping(one) && isMapping(one.schema)),
    'an output type': isType(output),
    'a run function': typeof (stage as Partial<Record<string, unknown>>).run === 'function',
  };
  const missing = Object.entries(faults).find(([, holds]) => !holds);
  if (missing) return `stage "${name}" needs ${missing[0]}`;
  try {
    compileSchema(paramSchemaOf(stage as unknown as Stage));
  } catch (error) {
    return `stage "${name}" has a broken parameter schema: ${messageOf(error)}`;
  }
  return undefined;
}

function stagesOf(module: { stages?: unknown; default?: { stages?: unknown } }): Stage[] {
  const exported = module.stages ?? module.default?.stages ?? module.default;
  const stages = [exported ?? []].flat() as unknown[];
  if (stages.length === 0) throw new Error('it exports no stages. Expected "export const stages = [...]"');
  const problem = stages.map(declarationProblem).find(Boolean);
  if (problem) throw new Error(problem);
  return stages as Stage[];
}

export async function loadPlugins(
  names: readonly string[],
  pipelineFile: string,
  builtIn: readonly Stage[],
  problems: Problems,
): Promise<LoadedPlugins> {
  const registry = new Map(builtIn.map((stage) => [stage.name, stage]));
  const owners = new Map<string, string>();
  const hashes = new Map<string, PluginHashes>();
  for (const [i, name] of names.entries()) {
    try {
      const { importPlugin } = await import('./plugin-import.js');
      const plugin = await importPlugin(await locatePlugin(name, pipelineFile));
      hashes.set(name, plugin.hashes);
      for (const stage of stagesOf(plugin.exports)) {
        const owner = owners.has(stage.name) ? `plugin "${owners.get(stage.name)}"` : 'a built-in stage';
        if (registry.has(stage.name))
          throw new Error(`its stage "${stage.name}" clashes with ${owner}. Rename it`);
        registry.set(stage.name, stage);
        owners.set(stage.name, name);
      }
    } catch (error) {
      traceError(error);
      problems.add(
        ['plugins', i],
        `plugin "${name}" cannot be loaded: ${placedMessage(error)
          .split('\n')[0]
          .replace(/([^.?])$/, '$1.')}`,
      );
    }
  }
  return { registry, hashes: Object.fromEntries(hashes) };
}
