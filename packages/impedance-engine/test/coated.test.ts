import { stressFree, surveyGrid } from '@raystress/core';
import { cubicBSplines, linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { exactModel } from '../src/index.js';
import {
  aluminium,
  at,
  jacobianError,
  largestGap,
  layered,
  peened,
  steel,
  warningsOf,
} from './support/fixtures.js';
import { propagatorWave } from './support/propagator.js';

const copper = { ...aluminium, lambda: 95, mu: 45, density: 8960 };
const plated = layered({ ...copper, thickness: 0.3 }, { ...steel, lambda: 115, mu: 80, density: 7850 });
/** Stress in the base and in the coating, each with shear, which couples Love and Rayleigh waves. */
const stepped = {
  ...stressFree,
  knots: [0.3],
  constantBelow: 0.3,
  at: (depth) => (depth < 0.3 ? { s11: 100, s22: -150, s12: 60 } : { s11: -300, s22: -100, s12: -80 }),
};

/** Returns the transverse share of each wave at the surface. */
function expectPropagator(
  material,
  profile,
  points,
  velocities = exactModel(material).velocities(profile, points),
) {
  return points.map((point, i) => {
    const { velocity, transverse } = propagatorWave(material, profile, point, velocities[i]);
    expect(Math.abs(velocity - velocities[i]), `${point.frequency} MHz`).toBeLessThan(0.002);
    return transverse;
  });
}

it('gives the velocities of copper on steel', () => {
  const velocities = exactModel(plated).velocities(stressFree, surveyGrid([0], [1, 2, 5, 10, 20]));
  expect(largestGap(velocities, [2799.893, 2638.062, 2154.36, 2093.763, 2091.846])).toBeLessThan(0.002);
});

it.each([
  ['a film of 0.1 µm', [{ ...copper, thickness: 1e-4 }, aluminium]],
  ['a jump a hair from where an element would end', [{ ...copper, thickness: 1 / 3 + 1e-12 }, steel]],
  [
    'twenty layers',
    [...linspace(1, 20, 20).map((n) => ({ ...(n % 2 ? copper : aluminium), thickness: 0.01 })), steel],
  ],
  ['a textured coating', [{ ...copper, cubic: -6, thickness: 0.2 }, steel]],
  [
    'a polymer, with several slower Love waves',
    [{ lambda: 4, mu: 1.5, cubic: 0.02, density: 1200, thickness: 0.1 }, steel],
  ],
])('follows the Rayleigh wave under %s', (_, layers) => {
  const shares = expectPropagator(layered(...layers), stressFree, surveyGrid([20], [1, 3, 5, 9, 30]));
  expect(Math.max(...shares)).toBeLessThan(0.2);
});

describe('where stress couples a slower Love wave to the Rayleigh wave', () => {
  const tinned = layered({ ...aluminium, lambda: 80, mu: 20, density: 7300, thickness: 0.3 }, steel);
  const model = exactModel(tinned);

  it('stays on the Rayleigh wave through a survey', () => {
    const survey = surveyGrid([10, 25], linspace(0.5, 6, 221));
    const velocities = model.velocities(stepped, survey);
    expect(largestGap(velocities, model.velocities(stressFree, survey))).toBeLessThan(40);
    const some = (_, i) => i % 23 === 0;
    expectPropagator(tinned, stepped, survey.filter(some), velocities.filter(some));
  });

  it('gives one of the two waves at their crossing, and warns', () => {
    const survey = surveyGrid([25], linspace(2.8, 2.95, 301));
    const warnings = [];
    const velocities = model.velocities(stepped, survey, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringContaining('a Love wave mixes')]);
    const some = (_, i) => i % 20 === 0;
    const shares = expectPropagator(tinned, stepped, survey.filter(some), velocities.filter(some));
    expect(Math.max(...shares)).toBeGreaterThan(0.1);
    expect(warningsOf(model, stepped, at(25, 2))).toEqual([]);
  });

  it.each([{}, { radius2: 30 }])(
    'has sensitivities that match finite differences, with the shape %j',
    (shape) => {
      const points = surveyGrid([25], [1.5, 2, 2.4, 9]);
      expect(
        jacobianError(exactModel(tinned, 3, shape), peened, points, cubicBSplines([0, 0.4, 1]), 10),
      ).toBeLessThan(0.002);
    },
  );
});

describe('a stiff film', () => {
  const film = layered(
    { lambda: 180, mu: 180, density: 5400, thickness: 0.02 },
    { ...aluminium, lambda: 54.9, mu: 26.5, density: 2800 },
  );
  const points = surveyGrid([0, 30], [50, 1, 2, 5, 50]);

  it.each([{}, { radius2: 50 }, { radius2: -200 }])(
    'has a cut-off, beyond which points are omitted, with the shape %j',
    (shape) => {
      const model = exactModel(film, 3, shape);
      const { velocities, omitted } = model.guidedVelocities(stressFree, points);
      expect(omitted).toEqual(
        [0, 4, 5, 9].map((index) => ({ index, reason: expect.stringMatching(/bulk wave|slow layer/) })),
      );
      expect(velocities[0]).toBeNaN();
      expect(
        largestGap(velocities.slice(1, 4), model.velocities(stressFree, points.slice(1, 4))),
      ).toBeLessThan(0.002);
      expect(() => model.velocities(stressFree, points)).toThrow('at 0° and 50 MHz');
    },
  );

  it('keeps every frequency up to the one at which the wave reaches the shear speed', () => {
    const survey = surveyGrid([0], linspace(4, 70, 133));
    const { velocities, omitted } = exactModel(film).guidedVelocities(stressFree, survey);
    const kept = omitted[0].index;
    expect(omitted).toHaveLength(survey.length - kept);
    // The decay with depth, √(vs − v), falls linearly to the cut-off.
    const [before, last] = [2, 1].map((back) =>
      Math.sqrt(Math.sqrt(26.5e9 / 2800) - velocities[kept - back]),
    );
    expect(2 * last - before).toBeLessThan(0);
    expectPropagator(film, stressFree, survey.slice(0, 3), velocities);
  });

  it('omits nothing for a fault that is no cut-off', () => {
    const crushing = { ...stressFree, at: () => ({ s11: 9000, s22: 9000, s12: 0 }) };
    expect(() => exactModel(film).guidedVelocities(crushing, points)).toThrow('not positive definite');
  });
});
