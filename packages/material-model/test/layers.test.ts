import { describe, expect, it } from 'vitest';
import { layeredMaterial } from '../src/index.js';
import { alloy, near, oxide, shear, stepped, uncertain } from './support/materials.js';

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
