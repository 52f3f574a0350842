import { describe, expect, it } from 'vitest';
import { phiTensor, thetaTensor } from '../src/harmonic-tensors.js';
import { manParoni, manParoniPresets, murnaghan, murnaghanPresets, stiffnessMaterial } from '../src/index.js';

const plate = manParoniPresets['aa7075-t651'];
const { W400, W420, W440, W600, W620, W640, W660 } = plate.texture;
const tuples = (length) =>
  length === 0 ? [[]] : tuples(length - 1).flatMap((rest) => [0, 1, 2].map((i) => [i, ...rest]));
const { sqrt, cos, sin } = Math;

function rotated(tensor, name, theta) {
  const r = [
    [cos(theta), -sin(theta), 0],
    [sin(theta), cos(theta), 0],
    [0, 0, 1],
  ];
  const indices = [...name].map((digit) => digit - 1);
  return tuples(indices.length).reduce(
    (total, from) => total + tensor(...from) * from.reduce((p, j, k) => p * r[indices[k]][j], 1),
    0,
  );
}

describe('the texture tensors', () => {
  it.each([
    ['Φ', phiTensor, 4],
    ['Θ', thetaTensor, 6],
  ])('%s is totally symmetric and traceless', (_, make, order) => {
    const tensor = make(plate.texture);
    for (const rest of tuples(order - 2))
      expect(tensor(0, 0, ...rest) + tensor(1, 1, ...rest) + tensor(2, 2, ...rest)).toBeCloseTo(0, 15);
    for (const indices of tuples(order)) expect(tensor(...indices)).toBe(tensor(...indices.toSorted()));
  });

  it.each([0, 0.4, 1.9])("rotate into Appendix A's formulas at θ = %f rad", (t) => {
    const k = (sqrt(105) / 15) * W620;
    const appendix = {
      1122: W400 - sqrt(70) * W440 * cos(4 * t),
      1133: -4 * W400 + 2 * sqrt(10) * W420 * cos(2 * t),
      2233: -4 * W400 - 2 * sqrt(10) * W420 * cos(2 * t),
      1112: -sqrt(10) * W420 * sin(2 * t) + sqrt(70) * W440 * sin(4 * t),
      2212: -sqrt(10) * W420 * sin(2 * t) - sqrt(70) * W440 * sin(4 * t),
      222211: -W600 - k * cos(2 * t) + sqrt(14) * W640 * cos(4 * t) + sqrt(231) * W660 * cos(6 * t),
      222233: 6 * W600 + 16 * k * cos(2 * t) + 2 * sqrt(14) * W640 * cos(4 * t),
      333311: -8 * W600 + 16 * k * cos(2 * t),
      333322: -8 * W600 - 16 * k * cos(2 * t),
      122222: 5 * k * sin(2 * t) + 2 * sqrt(14) * W640 * sin(4 * t) + sqrt(231) * W660 * sin(6 * t),
      122233: -8 * k * sin(2 * t) - 2 * sqrt(14) * W640 * sin(4 * t),
      123333: 16 * k * sin(2 * t),
    };
    for (const [name, value] of Object.entries(appendix))
      expect(
        rotated((name.length === 4 ? phiTensor : thetaTensor)(plate.texture), name, t),
        name,
      ).toBeCloseTo(value, 14);
  });
});

it('keeps the stiffness symmetric under every stress, and lowers the density under tension', () => {
  const law = manParoni(plate).at(0);
  for (const matrix of [law.stiffness, ...law.stiffnessSlopes])
    for (let i = 0; i < 36; i++) expect(matrix[i]).toBeCloseTo(matrix[6 * (i % 6) + Math.floor(i / 6)], 14);
  expect(law.densitySlopes[0]).toBeCloseTo(-2810 / (1000 * (3 * 60.79 + 2 * 26.9)), 12);
});

it.each(Object.entries(murnaghanPresets))('gives the five Hughes–Kelly slopes of %s', (_, constants) => {
  const { lambda: L, mu: M, l, m, n, density } = constants;
  const law = murnaghan(constants).at(0);
  // d(ρ0·v²)/dσ for a stress along axis 1, from the Voigt entry of the wave and whether it travels along the stress.
  const slope = (entry, along) =>
    1000 * (law.stiffnessSlopes[0][7 * entry] - (law.stiffness[7 * entry] * law.densitySlopes[0]) / density) +
    Number(along);
  const expected = [
    [0, true, 2 * l + L + ((L + M) / M) * (4 * m + 4 * L + 10 * M)],
    [1, false, 2 * l - ((2 * L) / M) * (m + L + 2 * M)],
    [5, true, m + (L * n) / (4 * M) + 4 * L + 4 * M],
    [5, false, m + (L * n) / (4 * M) + L + 2 * M],
    [3, false, m - ((L + M) / (2 * M)) * n - 2 * L],
  ];
  for (const [entry, along, bracket] of expected)
    expect(slope(entry, along)).toBeCloseTo(bracket / (3 * L + 2 * M), 10);
});

it('expands a graded law in depth, nonlinear constants and all', () => {
  const material = murnaghan(murnaghanPresets['aa7075-t651'], {
    depths: [0, 1],
    columns: { mu: [22, 27], density: [2700, 2810] },
  });
  const sum = (pick) => material.taylor(8).reduce((total, law, m) => total + pick(law) * 0.3 ** m, 0);
  for (const pick of [
    (law) => law.stiffnessSlopes[0][0],
    (law) => law.densitySlopes[1],
    (law) => law.stiffness[21],
  ])
    expect(sum(pick) / pick(material.at(0.3))).toBeCloseTo(1, 9);
});

it('refuses a material that cannot exist', () => {
  expect(() => murnaghan({ ...murnaghanPresets['rail-steel'], lambda: -100 })).toThrow(
    'not positive definite',
  );
  expect(() => manParoni(plate, { depths: [0, 0.2], columns: { lambda: [60, -60] } })).toThrow(
    'at depth 0.2 mm',
  );
  const lopsided = [0, 1, 2, 3, 4, 5].map((i) =>
    [0, 1, 2, 3, 4, 5].map((j) => (i === j ? 100 : i < j ? 1 : 0)),
  );
  expect(() => stiffnessMaterial(lopsided, 2000)).toThrow('C12 is 1 and C21 is 0');
});
