import { InputError } from '@raystress/core';
import { counted, messageOf } from '@raystress/core/internal';
import { loadPipeline } from '@raystress/runner';
import { host } from '../host.js';
import { print, printAside, printJson } from '../terminal.js';

interface InspectOptions {
  readonly set?: string[];
  readonly json?: boolean;
}

export async function validate(files: string[], { set, json }: InspectOptions): Promise<void> {
  const valid: { file: string; stages: number; cases?: number }[] = [];
  const errors: string[] = [];
  for (const file of files) {
    try {
      const { plan, study } = await loadPipeline(file, host, set);
      valid.push({ file, stages: plan.steps.length, cases: study?.size });
      for (const fault of Object.values(study?.table?.faults ?? {})) printAside(`warning: ${fault}`);
      if (!json)
        print(
          `${file}: valid, ${counted(plan.steps.length, 'stage')}${study ? `, ${counted(study.size, 'case')}` : ''}`,
        );
    } catch (error) {
      errors.push(messageOf(error));
    }
  }
  if (errors.length > 0) throw new InputError(errors.join('\n'));
  if (json) printJson({ status: 'ok', exitCode: 0, pipelines: valid });
}

export async function graph(file: string, { set, json }: InspectOptions): Promise<void> {
  const { stages } = (await loadPipeline(file, host, set)).plan;
  const idsOf = ({ instances }: (typeof stages)[number]) => instances.flatMap((one) => one?.id ?? []);
  if (json)
    return printJson({
      stages: stages.map((one) => ({
        id: one.id,
        use: one.stage.name,
        gives: one.stage.output.name,
        in: one.inputs,
        each: one.loop === undefined ? undefined : { of: one.loop, ids: idsOf(one) },
      })),
    });
  // Nodes are numbered, because a stage id such as "end" is a keyword of Mermaid.
  const node = (id: string) => `n${stages.findIndex((stage) => stage.id === id)}`;
  const nodes = stages.map((one) => {
    const label = `${one.id}: ${one.stage.name}`;
    return `  ${node(one.id)}${one.loop === undefined ? `["${label}"]` : `[["${label} × ${idsOf(one).length}"]]`}`;
  });
  const links = stages.flatMap(({ id, inputs, loop }) => [
    ...(loop === undefined || loop === id ? [] : [`  ${node(loop)} -.->|each| ${node(id)}`]),
    ...Object.entries(inputs).flatMap(([port, ids]) =>
      ids.map((source) => `  ${node(source)} -->|${port}| ${node(id)}`),
    ),
  ]);
  print(['flowchart TD', ...nodes, ...links].join('\n'));
}
