import { workspace } from '@raystress/runner/testing';
import { expect, it } from 'vitest';
import { stages } from '../src/index.js';

const alloy = (params) => ({ it: { use: 'material/murnaghan', with: params } });

it('names a column of a depth table that is no constant', async () => {
  const space = workspace({ a: 'depth_mm,mu_MPa,lamda_GPa\n0,26000,50\n1,27000,54\n' }, stages);
  const { warnings } = await space.run(alloy({ preset: 'aa7075-t651', depthTable: 'a' }));
  expect(space.json('out/it.json')).toMatchObject({ graded: true, constants: { mu: 26, lambda: 54.308 } });
  expect(warnings).toEqual([expect.stringContaining('ignored "lamda_GPa"')]);
});
