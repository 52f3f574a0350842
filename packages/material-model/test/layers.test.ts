import { materialType } from '@raystress/core';
import { openTable } from '@raystress/tables';
import { describe, expect, it } from 'vitest';
import {
  layeredMaterial,
  manParoni,
  manParoniPresets,
  murnaghan,
  murnaghanPresets,
  stiffnessMaterial,
  storedMaterial,
} from '../src/index.js';
import { constantQuantity, readDepthTable } from '../src/stages/shared.js';

const constants = murnaghanPresets['aa7075-t651'];
const alloy = murnaghan(constants);
const stepped = murnaghan(constants, { depths: [0, 0.2, 0.2, 0.6], columns: { mu: [20, 22, 26, 28] } });
const uncertain = {
  ...murnaghan(murnaghanPresets['rail-steel']),
  covariance: {
    names: ['l', 'm'],
    matrix: [
      [4, 2],
      [2, 1],
    ],
  },
};
const oxide = stiffnessMaterial(
  [0, 1, 2, 3, 4, 5].map((i) =>
    [0, 1, 2, 3, 4, 5].map((j) => (i === j ? 100 + i : i + j < 4 ? 10 + i + j : 0)),
  ),
  3000,
);
const shear = (material, depths) => depths.map((depth) => material.at(depth).stiffness[21]);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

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

describe('layers', () => {
  const stack = layeredMaterial([uncertain, stepped, uncertain], [0.1, 0.4]);

  it("count a graded layer's depths from its top, and cut it at its bottom", () => {
    expect(stack.jumps).toEqual(near([0.1, 0.3, 0.5]));
    expect(stack.knots).toEqual([0, ...stack.jumps]);
    expect(shear(stack, [0, 0.2, 0.4, ...stack.jumps])).toEqual(near([79.9, 21, 26.5, 20, 26, 79.9]));
  });

  it('shift and raise one constant of one layer', () => {
    expect(shear(stack.withShiftedConstants({ mu_2: 1 }), [0, 0.2, 1])).toEqual(near([79.9, 22, 79.9]));
    stack.withRaisedConstants().forEach((raised, i) => {
      const name = stack.acoustoelasticNames[i];
      expect(raised.constants).toEqual({ ...stack.constants, [name]: 1.05 * stack.constants[name] });
    });
  });

  it('share the errors of a material that is used twice, and no others', () => {
    expect(stack.covariance.names).toEqual(['l_1', 'm_1', 'l_3', 'm_3']);
    expect(stack.covariance.matrix[0]).toEqual([4, 2, 4, 2]);
    const other = { ...alloy, covariance: structuredClone(uncertain.covariance) };
    expect(layeredMaterial([uncertain, other], [1]).covariance.matrix[0]).toEqual([4, 2, 0, 0]);
  });

  it('need a thickness for all but the last', () => {
    expect(() => layeredMaterial([oxide, alloy], [1, 2])).toThrow('1 for 2 layers');
  });
});

describe('a result file', () => {
  const stored = (material, changes = {}) =>
    JSON.parse(
      JSON.stringify({
        formatVersion: 1,
        type: 'material',
        synthetic: false,
        ...materialType.toJson(material),
        ...changes,
      }),
    );
  const plate = manParoni(manParoniPresets['aa7075-t651']);

  it.each(
    Object.entries({
      uncertain,
      plate,
      oxide,
      shifted: stepped.withShiftedConstants({ mu: 0.1, l: 7 }),
      nested: layeredMaterial([layeredMaterial([oxide, stepped], [0.05]), uncertain], [0.7]),
    }),
  )('gives back the %s material', (_, material) => {
    const rebuilt = storedMaterial(stored(material)).material;
    expect(stored(rebuilt)).toEqual(stored(material));
    for (const depth of [0, 0.1, 0.3, 2]) expect(rebuilt.at(depth)).toEqual(material.at(depth));
  });

  it('opens without the name of its law, as the first release wrote it', () => {
    for (const material of [alloy, plate, oxide])
      expect(storedMaterial(stored(material, { law: undefined })).material.at(0)).toEqual(material.at(0));
  });

  it.each([
    [{ type: 'profile' }, 'not the result file'],
    [{ formatVersion: 2 }, 'its formatVersion is 2'],
    [{ law: null }, 'none of the built-in ones'],
    [{ graded: true }, 'has no depth table'],
    [{ constants: { ...constants, n: undefined } }, 'lacks n'],
    [{ constants: { ...constants, n: '3' } }, '"constants.n" holds something that is no number'],
    [{ depthTable: { depths: [1, 0], columns: { mu: [1, 2] } } }, 'depths that increase'],
    [{ covariance: undefined }, 'its errors would be lost'],
    [{ covariance: { names: ['q'], matrix: [[1]] } }, 'must name constants'],
    [
      {
        covariance: {
          names: ['l', 'm'],
          matrix: [
            [1, 2],
            [2, 1],
          ],
        },
      },
      'positive semidefinite',
    ],
  ])('refuses %j', (changes, message) => {
    expect(() => storedMaterial(stored(uncertain, changes))).toThrow(message);
  });
});
