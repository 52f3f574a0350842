import { expect, it } from 'vitest';
import {
  aggregateConstants,
  manParoni,
  manParoniPresets,
  murnaghan,
  murnaghanPresets,
} from '../src/index.js';

const aluminium = {
  c11: 106.75,
  c12: 60.41,
  c44: 28.34,
  c111: -1224,
  c112: -373,
  c123: 25,
  c144: -64,
  c166: -368,
  c456: -27,
};

it("gives the ten constants of the paper's Appendix A", () => {
  const ten = ({ alpha, beta, b, a }) => [alpha, ...beta, ...b, a];
  const printed = ten(manParoniPresets['aa7075-t651']);
  ten(aggregateConstants(aluminium)).forEach((value, i) =>
    expect(Math.abs(value - printed[i])).toBeLessThan(0.006),
  );
});

it("gives Murnaghan's law for an isotropic crystal, whatever the texture", () => {
  const steel = murnaghanPresets['rail-steel'];
  const { lambda, mu, l, m, n, density } = steel;
  const crystal = {
    c11: lambda + 2 * mu,
    c12: lambda,
    c44: mu,
    c111: 2 * l + 4 * m,
    c112: 2 * l,
    c123: 2 * l - 2 * m + n,
    c144: m - n / 2,
    c166: m,
    c456: n / 4,
  };
  const texture = { W400: 0.01, W420: 0.003, W660: 0.004 };
  const numbers = ({ stiffness, stiffnessSlopes }) =>
    [stiffness, ...stiffnessSlopes].flatMap((matrix) => [...matrix]);
  expect(numbers(manParoni({ ...aggregateConstants(crystal), density, texture }).at(0))).toEqual(
    numbers(murnaghan(steel).at(0)).map((value) => expect.closeTo(value, 11)),
  );
});

it('refuses a crystal that cannot exist', () => {
  expect(() => aggregateConstants({ ...aluminium, c12: 110 })).toThrow('not stable');
});
