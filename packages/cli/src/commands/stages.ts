import { InputError, type Stage } from '@raystress/core';
import { didYouMean, objectSchema } from '@raystress/core/internal';
import { editorSchema, loadStages } from '@raystress/runner';
import { host } from '../host.js';
import { stageAsText, stagesAsMarkdown } from '../stage-reference.js';
import { print, printJson } from '../terminal.js';

async function available(pipeline?: string): Promise<readonly Stage[]> {
  return pipeline === undefined ? host.stages : loadStages(pipeline, host);
}

function declaration({ name, summary, inputs, params, output }: Stage): object {
  const ports = Object.entries(inputs).map(
    ([port, { type, ...rest }]) => [port, { type: type.name, ...rest }] as const,
  );
  return {
    name,
    summary,
    inputs: Object.fromEntries(ports),
    params: objectSchema(params),
    output: { type: output.name, fields: output.fields },
  };
}

export async function stages(
  name: string | undefined,
  options: { pipeline?: string; json?: boolean; markdown?: boolean },
): Promise<void> {
  const all = await available(options.pipeline);
  const chosen = all.filter((stage) => name === undefined || stage.name === name);
  if (name !== undefined && chosen.length === 0)
    throw new InputError(
      `unknown stage "${name}". ${didYouMean(
        name,
        all.map((stage) => stage.name),
      )}`,
    );
  const width = Math.max(...all.map((stage) => stage.name.length));
  if (options.json) printJson({ stages: chosen.map(declaration) });
  else if (options.markdown) print(stagesAsMarkdown(chosen));
  else if (name !== undefined) print(stageAsText(chosen[0]));
  else print(all.map((stage) => `${stage.name.padEnd(width)}  ${stage.summary}`).join('\n'));
}

export async function schema({ pipeline }: { pipeline?: string }): Promise<void> {
  print(JSON.stringify(editorSchema(await available(pipeline)), null, 1));
}
