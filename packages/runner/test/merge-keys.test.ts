import { expect, it } from 'vitest';
import { project } from './support/project.js';

it('merges a list of mappings, of which the first wins', async () => {
  const space = project({
    'p.yaml': `vars: { a: &a { text: a, stress: 1 }, b: &b { text: b, stress: 2, share: 2 } }
stages: { it: { use: test/echo, with: { stress: 3, <<: [*a, *b] } } }`,
    'bad.yaml': 'stages: { it: { use: test/echo, with: { <<: [{}, 5] } } }',
  });
  expect((await space.load('p.yaml')).plan.steps[0].params).toEqual({ text: 'a', stress: 3, share: 2 });
  await expect(space.load('bad.yaml')).rejects.toThrow('"<<" merges a mapping, or a list of mappings');
});
