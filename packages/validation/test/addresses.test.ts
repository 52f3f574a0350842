// What a type declares of its fields must be what its results hold, or a sound address would be refused.
import { join } from 'node:path';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { expect, it } from 'vitest';
import { shapeAt } from '../../runner/src/load/addresses.js';
import { root } from './support/fixtures.js';
import { host, workspace } from './support/workspace.js';

const stamps = ['formatVersion', 'type', 'synthetic'];

/** Of a list, the first item stands for all. */
function* leaves(value, path = []) {
  if (value === null || typeof value !== 'object') yield path;
  else
    for (const [key, item] of Object.entries(Array.isArray(value) ? value.slice(0, 1) : value))
      yield* leaves(item, [...path, key]);
}

it.each([
  'pipelines/calibrate.yaml',
  'pipelines/design.yaml',
  'pipelines/paper-constants.yaml',
  'pipelines/paper-section-5-noisy.yaml',
  'pipelines/shaft.yaml',
  'pipelines/traces-to-verdict.yaml',
  'pipelines/whole-field.yaml',
  'packages/validation/cases/aggregate.yaml',
])('can address every value in the results of %s', async (file) => {
  const pipeline = await loadPipeline(join(root, file), host);
  const space = workspace();
  await runPipeline(pipeline, space.path('out'));
  const fieldsOf = (id) =>
    Object.fromEntries(
      Object.entries(space.json(`out/${id}.json`)).filter(([name]) => !stamps.includes(name)),
    );
  const problems = pipeline.plan.steps.flatMap(({ id, stage: { output } }) =>
    [...(output.toJson ? leaves(fieldsOf(id)) : [])].flatMap((path) => {
      const { shape, problem } = shapeAt(output, id, path);
      return problem ?? (shape === 'any' ? `${id}.${path.join('.')} is not checked` : []);
    }),
  );
  expect(problems).toEqual([]);
});

it.each([
  ['estimate.noise.medain', 'Did you mean "median"?'],
  ['estimate.surface.s21', 'has no field "s21"'],
  ['retention.retainedInterval.lo', 'Did you mean "low"?'],
])('refuses %s before anything runs', async (value, hint) => {
  const space = workspace({
    'pipeline.yaml': { include: [join(root, 'pipelines/monitor.yaml')], expect: [{ value, min: 0 }] },
  });
  await expect(loadPipeline(space.path('pipeline.yaml'), host)).rejects.toThrow(hint);
});
