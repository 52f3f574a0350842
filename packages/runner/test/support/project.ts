// A project folder whose pipelines run in this process, on stages that only pass their parameters on.
import { anyType, defineStage, input, pageType, param } from '@raystress/core';
import { loadPipeline, mergeShards, recordFailure, runPipeline, runStudy } from '../../src/index.js';
import { host, hooks } from './host.js';
import { workspace } from './workspace.js';

export { hooks };

const { optional } = param;
host.stages = [
  defineStage({
    name: 'test/echo',
    summary: 'Its parameters, and the text of its file.',
    inputs: {},
    params: {
      text: param.text('Any text.', ''),
      stress: param.number('Any stress.', { unit: 'MPa', maximum: 5000, default: 0 }),
      share: param.number('Any ratio.', { default: 0 }),
      file: optional(param.file('Any file.')),
    },
    output: {
      name: 'echo',
      labels: { stress: { label: 'Echoed stress', unit: 'MPa' } },
      toJson: (value) => (hooks.conversions++, value),
    },
    async run(_, { file, ...params }, context) {
      await hooks.onStage?.(params.text);
      if (params.text.endsWith('!')) throw new Error('told to fail');
      return { ...params, depth_mm: [1], read: file ? String(context.readFile(file)) : null };
    },
  }),
  defineStage({
    name: 'test/gather',
    summary: 'What reaches its ports and its lists.',
    inputs: {
      one: input.optional(anyType, 'One echo.'),
      all: { ...input.list(anyType, 'Any echoes.'), optional: true },
    },
    params: {
      stresses: optional(param.numbers('Any stresses.', { unit: 'MPa', minItems: 0 })),
      heat: optional(param.object('Any warmth.', { at: param.number('Its temperature.', { unit: '°C' }) })),
      rows: optional(
        param.rows('Any rows.', {
          hours: param.number('Any time.', { minimum: 0 }),
          survey: optional(param.file('Any file.')),
        }),
      ),
      tellsLines: param.boolean('Give the line of each row.'),
    },
    output: { name: 'gathered', toJson: (value) => value },
    run: ({ one, all = [] }, { rows, tellsLines, ...params }) => ({
      ...params,
      one: one?.read ?? one?.text ?? null,
      all: all.map(({ read, text }) => read ?? text).join(),
      rows: rows?.map(({ $source, ...row }) => ({ ...row, cells: $source.cells })),
      lines: tellsLines ? rows.map(({ $source }) => $source.line).join() : null,
    }),
  }),
  defineStage({
    name: 'test/read',
    summary: 'The text of a file that it cannot do without.',
    inputs: {},
    params: { file: param.file('Any file.') },
    output: { name: 'echo', toJson: (value) => value },
    run: (_, { file }, context) => ({ read: String(context.readFile(file)) }),
  }),
  defineStage({
    name: 'test/page',
    summary: 'A page that holds its title.',
    inputs: {},
    params: {},
    output: pageType,
    run: (_, __, { pipeline }) => ({ html: pipeline.name, figures: {} }),
  }),
];

export const echo = (params = {}) => ({ use: 'test/echo', with: params });
const renderPage = async ({ name }) => name;

export function project(files = {}) {
  const base = workspace(files);
  const { folder, path } = base;
  const notices = [];
  const onNotice = (notice) => notices.push(notice.replaceAll(`${folder}/`, ''));
  const space = {
    ...base,
    notices,
    load: (file, set = [], version = host.version) => loadPipeline(path(file), { ...host, version }, set),
    /** As the command does it. */
    async run(file, out, { set, version, ...rest } = {}) {
      const options = { onNotice, renderPage, workers: 1, ...rest };
      const pipeline = await space.load(file, set, version).catch((error) => {
        recordFailure(path(out), host.version, error, { ...options, file: path(file) });
        throw error;
      });
      return (pipeline.study ? runStudy : runPipeline)(pipeline, path(out), options);
    },
    merge: (shards, out, options = {}) =>
      mergeShards(shards.map(path), path(out), host.version, renderPage, { onNotice, ...options }),
  };
  return space;
}
