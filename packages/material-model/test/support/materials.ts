import { expect } from 'vitest';
import { murnaghan, murnaghanPresets, stiffnessMaterial } from '../../src/index.js';

export const constants = murnaghanPresets['aa7075-t651'];
export const alloy = murnaghan(constants);
export const stepped = murnaghan(constants, {
  depths: [0, 0.2, 0.2, 0.6],
  columns: { mu: [20, 22, 26, 28] },
});
export const uncertain = {
  ...murnaghan(murnaghanPresets['rail-steel']),
  covariance: {
    names: ['l', 'm'],
    matrix: [
      [4, 2],
      [2, 1],
    ],
  },
};
export const oxide = stiffnessMaterial(
  [0, 1, 2, 3, 4, 5].map((i) =>
    [0, 1, 2, 3, 4, 5].map((j) => (i === j ? 100 + i : i + j < 4 ? 10 + i + j : 0)),
  ),
  3000,
);

/** C44 at these depths, GPa. */
export const shear = (material, depths) => depths.map((depth) => material.at(depth).stiffness[21]);
export const near = (values) => values.map((value) => expect.closeTo(value, 6));
