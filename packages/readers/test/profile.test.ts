import { expect, it } from 'vitest';
import { fixture, read } from './harness.js';

it('reads a profile as components or in principal form, in any order and unit', async () => {
  const { json } = await read(
    'read/profile',
    { a: 'Depth (in),sigma1 (ksi),sigma2 (ksi),zeta (deg)\n0.01,0,0,0\n0,-10,-30,45\n' },
    { file: 'a' },
  );
  expect(json).toMatchObject({
    depth_mm: [0, 0.254],
    surface: { s11: expect.closeTo(-137.895), s22: expect.closeTo(-137.895), s12: expect.closeTo(68.948) },
  });
  await expect(
    read('read/profile', { a: 'depth_mm,s11_MPa,s22_MPa,s12_MPa\n0,1,1,1\n0,2,1,1\n' }, { file: 'a' }),
  ).rejects.toThrow('a:3:1: column "depth_mm": depth 0 mm has other values on line 2');
});

it('takes a missing component as zero only when told to', async () => {
  const files = { a: 'depth_mm,s11_MPa,s22_MPa\n0,-1,-2\n' };
  await expect(read('read/profile', files, { file: 'a' })).rejects.toThrow('"form: normal"');
  expect((await read('read/profile', files, { file: 'a', form: 'normal' })).json.surface).toEqual({
    s11: -1,
    s22: -2,
    s12: 0,
  });
  const equal = await read('read/profile', files, { file: 'a', form: 'equibiaxial', columns: { stress: 3 } });
  expect(equal.json.surface).toEqual({ s11: -2, s22: -2, s12: 0 });
});

it('asks whether the raw or the corrected stress is meant', async () => {
  const params = { file: fixture('exports/corrected-column-ignored/a.csv'), form: 'equibiaxial' };
  await expect(read('read/profile', {}, params)).rejects.toThrow(
    '"Stress corrected (MPa)" (column 3) could each be',
  );
  const { json } = await read('read/profile', {}, { ...params, columns: { stress: 'Stress corrected' } });
  expect(json.s22_MPa).toEqual([-450, -620, -220, 0]);
});

it('reads a profile whose sds have no unit, and says that it is taken as exact', async () => {
  const a = 'depth_mm,s11_MPa,s22_MPa,s12_MPa,sd\n0,-200,-210,5,12\n1,0,0,0,12\n';
  const { json, warnings } = await read('read/profile', { a }, { file: 'a' });
  expect(json.surface).toEqual({ s11: -200, s22: -210, s12: 5 });
  expect(warnings).toEqual([expect.stringContaining('taken as exact')]);
});
