// A pipeline with no fault, for tests to spoil.
import { loadPipeline } from '@raystress/runner';
import { expect } from 'vitest';
import { workspace } from './workspace.js';

export const sound = `vars:
  noise: 1e-1
stages:
  data:
    use: simulate/dispersion
    in: { forward: forward }
    with:
      directions: [0]
      frequencies: { from: 0.1, to: 0.3, step: 0.1 }
      noise: \${vars.noise}
  forward: { use: forward/exact, in: { material: material } }
  material: { use: material/murnaghan, with: { preset: rail-steel } }
expect:
  - { value: data.count, min: 1 }
`;

export function loader(stages) {
  const space = workspace();
  return (content, overrides) => (
    space.write('p.yaml', content),
    loadPipeline(space.path('p.yaml'), { version: 'test', stages }, overrides)
  );
}

export const messageOf = (promise) =>
  promise.then(
    () => 'it loaded',
    (error) => `${error.name}\n${error.message.replace(/^\S*p\.yaml/gm, '')}`,
  );

export async function expectFault(stages, from, to, message) {
  const text = await messageOf(loader(stages)(sound.replace(from, () => to)));
  expect(text).toMatch(/^InputError\n:\d+:\d+: /);
  expect(text).toContain(message);
}
