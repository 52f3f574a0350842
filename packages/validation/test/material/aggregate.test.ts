// The law from orientations and a crystal, against the grains' tensors turned one by one and averaged.
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { manParoni } from '@raystress/material-model';
import { pairs } from '../../../impedance-engine/test/support/fixtures.js';
import { workspace } from '../support/workspace.js';

const voigt = [
  [0, 5, 4],
  [5, 1, 3],
  [4, 3, 2],
];
const axes = [0, 1, 2];
const total = (items, term) => items.reduce((sum, item) => sum + term(item), 0);
const thirdOrder = {
  c111: '111 222 333',
  c112: '112 113 122 133 223 233',
  c123: '123',
  c144: '144 255 366',
  c166: '155 166 244 266 344 355',
  c456: '456',
};

function rotation(angles) {
  const [first, tilt, second] = angles.map((angle) => [
    Math.cos((angle * Math.PI) / 180),
    Math.sin((angle * Math.PI) / 180),
  ]);
  const aboutZ = ([c, s]) =>
    new Matrix([
      [c, -s, 0],
      [s, c, 0],
      [0, 0, 1],
    ]);
  const aboutX = ([c, s]) =>
    new Matrix([
      [1, 0, 0],
      [0, c, -s],
      [0, s, c],
    ]);
  return aboutZ(first).mmul(aboutX(tilt)).mmul(aboutZ(second));
}

/** One grain's L under a stress in GPa, as a Voigt matrix in the material frame. */
function grainStiffness(crystal, turn, stress) {
  const second = pairs.map((_, p) =>
    pairs.map((__, q) =>
      p < 3 && q < 3 ? (p === q ? crystal.c11 : crystal.c12) : p === q ? crystal.c44 : 0,
    ),
  );
  const third = (...indices) =>
    crystal[
      Object.keys(thirdOrder).find((name) =>
        thirdOrder[name].includes(
          indices
            .map((i) => i + 1)
            .sort()
            .join(''),
        ),
      )
    ] ?? 0;
  const own = turn.transpose().mmul(stress).mmul(turn);
  const strain = inverse(new Matrix(second))
    .mmul(Matrix.columnVector(pairs.map(([i, j]) => own.get(i, j))))
    .to1DArray();
  const e = (i, j) => strain[voigt[i][j]] / (i === j ? 1 : 2);
  const c = (i, j, k, l) => second[voigt[i][j]][voigt[k][l]];
  const stiffness = pairs.map(([i, j], p) =>
    pairs.map(
      ([k, l], q) =>
        c(i, j, k, l) * (1 - total(axes, (m) => e(m, m))) +
        total([...pairs.keys()], (r) => third(p, q, r) * strain[r]) +
        total(
          axes,
          (m) =>
            c(m, j, k, l) * e(i, m) +
            c(i, m, k, l) * e(j, m) +
            c(i, j, m, l) * e(k, m) +
            c(i, j, k, m) * e(l, m),
        ),
    ),
  );
  const bond = new Matrix(
    pairs.map(([i, j]) =>
      pairs.map(
        ([k, l]) => turn.get(i, k) * turn.get(j, l) + (k === l ? 0 : turn.get(i, l) * turn.get(j, k)),
      ),
    ),
  );
  return bond.mmul(new Matrix(stiffness)).mmul(bond.transpose());
}

it('equals a direct average over the grains and their orthorhombic images', async () => {
  const between = (min, max) => fc.integer({ min, max });
  const crystals = fc.record({
    c11: between(150, 300),
    c12: between(20, 140),
    c44: between(20, 130),
    ...Object.fromEntries(Object.keys(thirdOrder).map((name) => [name, between(-2500, 300)])),
  });
  const grainLists = fc.array(fc.tuple(between(0, 360), between(0, 180), between(0, 360), between(1, 9)), {
    minLength: 2,
    maxLength: 5,
  });
  const stresses = fc.array(between(-500, 500), { minLength: 6, maxLength: 6 });
  const halfTurns = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ].map((signs) => Matrix.diag(signs));
  const space = workspace();

  const property = fc.asyncProperty(crystals, grainLists, stresses, async (crystal, grains, stress) => {
    space.write('grains.csv', ['phi1_deg,Phi_deg,phi2_deg,weight', ...grains].join('\n'));
    await space.run({
      grains: { use: 'read/orientations', with: { file: 'grains.csv' } },
      material: {
        use: 'material/aggregate',
        in: { orientations: 'grains' },
        with: { crystal, density: 5000 },
      },
    });
    const { constants } = space.json('out/material.json');
    const four = (name) => [1, 2, 3, 4].map((j) => constants[name + j]);
    const law = manParoni({ ...constants, beta: four('beta'), b: four('b'), texture: constants }).at(0);

    const tensor = new Matrix(voigt.map((row) => row.map((component) => stress[component] / 1000)));
    const average = Matrix.zeros(6, 6);
    for (const grain of grains)
      for (const image of halfTurns)
        average.add(grainStiffness(crystal, image.mmul(rotation(grain.slice(0, 3))), tensor).mul(grain[3]));
    average.div(4 * total(grains, (grain) => grain[3]));
    average.to1DArray().forEach((value, i) => {
      expect(
        law.stiffness[i] + total([...pairs.keys()], (c) => law.stiffnessSlopes[c][i] * stress[c]),
      ).toBeCloseTo(value, 8);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

it("carries the texture's sampling error, and takes measured moduli", async () => {
  const space = workspace({ 'grains.csv': 'phi1_deg,Phi_deg,phi2_deg\n10,20,30\n50,70,5' });
  await space.run({
    grains: { use: 'read/orientations', with: { file: 'grains.csv' } },
    material: {
      use: 'material/aggregate',
      in: { orientations: 'grains' },
      with: { preset: 'nickel', density: 8900, lambda: 126, mu: 76 },
    },
  });
  expect(space.json('out/material.json')).toMatchObject({
    constants: { lambda: 126, mu: 76 },
    sd: space.json('out/grains.json').sd,
  });
});
