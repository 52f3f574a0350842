import { materialType } from '@raystress/core';
import { describe, expect, it } from 'vitest';
import { layeredMaterial, manParoni, manParoniPresets, storedMaterial } from '../src/index.js';
import { alloy, constants, oxide, stepped, uncertain } from './support/materials.js';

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
