import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorSchema, loadStages } from '@raystress/runner';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { sound } from '../../runner/test/support/sound-pipeline.js';
import { root } from './support/fixtures.js';
import { host } from './support/workspace.js';

it('has an editor schema that takes the shipped pipelines, and no misspelt parameter', async () => {
  const compile = (stages) =>
    new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(editorSchema(stages))));
  const validate = compile(host.stages);
  const pluginStages = new Map();
  const withPlugins = [];
  for (const name of readdirSync(join(root, 'pipelines')).filter((file) => file.endsWith('.yaml'))) {
    const file = join(root, 'pipelines', name);
    const pipeline = parse(readFileSync(file, 'utf8'), { merge: true });
    if (pipeline.plugins ?? pipeline.include) {
      withPlugins.push([name, pipeline]);
      for (const stage of await loadStages(file, host)) pluginStages.set(stage.name, stage);
    } else expect(validate(pipeline), name).toBe(true);
  }
  const validateWithPlugins = compile([...pluginStages.values()]);
  for (const [name, pipeline] of withPlugins) expect(validateWithPlugins(pipeline), name).toBe(true);
  expect(validate(parse(sound.replace('      noise:', '      nosie:')))).toBe(false);
});
