import { workspace } from '@raystress/runner/testing';
import { openTable } from '@raystress/tables';
import { describe, expect, it } from 'vitest';
import { murnaghan, stages } from '../src/index.js';
import { constantQuantity, readDepthTable } from '../src/stages/shared.js';
import { constants, near, shear, stepped } from './support/materials.js';

describe('a depth table', () => {
  const readRows = (rows) =>
    readDepthTable({ depthTable: 't' }, [constantQuantity('mu', 'modulus')], {
      warn: () => undefined,
      readTable: (path, expected) =>
        openTable(Buffer.from(`depth_mm,mu_GPa\n${rows.replaceAll(' ', '\n')}`), path, expected),
    });

  it('joins each side of a jump on its own, and has the lower law at the jump', () => {
    expect(shear(stepped, [0.1, 0.2 - 1e-9, 0.2, 0.4, 9])).toEqual(near([21, 22, 26, 27, 28]));
    expect(stepped).toMatchObject({ knots: [0, 0.2, 0.6], jumps: [0.2] });
    expect(stepped.taylor(2).map(({ stiffness }) => stiffness[21])).toEqual(near([20, 10, 0]));
  });

  it.each([
    '0,20 0.2,22 0.2,26 0.6,28',
    '0.6,28 0.2,26 0.2,22 0,20',
    '0,20 0,20 0.2,22 0.2,26 0.2,26 0.6,28',
  ])('reads the jump in %s', async (rows) => expect(await readRows(rows)).toEqual(stepped.recipe.depthTable));

  it.each([
    ['0,20 0,21 1,22', 'A jump must lie below the surface'],
    [
      '0,20 1,21 1,22 1,23',
      't:5:1: column "depth_mm": depth 1 mm has other values on line 3. A jump has two rows',
    ],
    ['0,20 1,21 2,22 1,23', 'put the rows in order of depth'],
  ])('refuses %s', (rows, message) => expect(readRows(rows)).rejects.toThrow(message));

  it('checks the upper side of a jump too', () => {
    expect(() => murnaghan(constants, { depths: [0, 1, 1], columns: { mu: [20, -1, 20] } })).toThrow(
      'at depth 1 mm',
    );
  });
});

it('names a column of a depth table that is no constant', async () => {
  const space = workspace({ a: 'depth_mm,mu_MPa,lamda_GPa\n0,26000,50\n1,27000,54\n' }, stages);
  const { warnings } = await space.run({
    it: { use: 'material/murnaghan', with: { preset: 'aa7075-t651', depthTable: 'a' } },
  });
  expect(space.json('out/it.json')).toMatchObject({ graded: true, constants: { mu: 26, lambda: 54.308 } });
  expect(warnings).toEqual([expect.stringContaining('ignored "lamda_GPa"')]);
});
