// A project folder whose pipelines run in this process, on stages that only pass their parameters on.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { defineStage, pageType, param } from '@raystress/core';
import { onTestFinished } from 'vitest';
import { loadPipeline, mergeShards, recordFailure, runPipeline, runStudy } from '../../src/index.js';
import { host, hooks } from './host.js';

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
  const folder = mkdtempSync(join(tmpdir(), 'raystress-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const notices = [];
  const onNotice = (notice) => notices.push(notice.replaceAll(`${folder}/`, ''));
  const space = {
    path,
    notices,
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      writeFileSync(path(name), isRaw ? content : JSON.stringify(content));
    },
    text: (name) => readFileSync(path(name), 'utf8'),
    json: (name) => JSON.parse(space.text(name)),
    has: (name) => existsSync(path(name)),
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
  for (const [name, content] of Object.entries(files)) space.write(name, content);
  return space;
}
