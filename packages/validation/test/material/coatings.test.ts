import { expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

const header = 'depth_mm,lambda_GPa,mu_GPa,density_kg_m3\n';
const metal = (constants) => ({ use: 'material/murnaghan', with: { preset: 'aa7075-t651', ...constants } });
const tabulated = { material: metal({ depthTable: 't.csv' }) };
const copperOnSteel = {
  table: `${header}0,95,45,8960\n0.3,95,45,8960\n0.3,115,80,7850`,
  frequencies: [1, 2, 5, 10, 20],
  expected: [2799.893, 2638.062, 2154.36, 2093.763, 2091.846],
  tolerance: 0.003,
};

// The expected velocities come from an independent propagator-matrix solver.
it.each([
  { name: 'a jump in a depth table', ...copperOnSteel, stages: tabulated },
  {
    name: 'a list of layers',
    ...copperOnSteel,
    stages: {
      copper: metal({ lambda: 95, mu: 45, density: 8960 }),
      steel: metal({ lambda: 115, mu: 80, density: 7850 }),
      material: { use: 'material/layers', in: { layers: ['copper', 'steel'] }, with: { thicknesses: [0.3] } },
    },
  },
  {
    name: 'a stiff film, below its cut-off',
    table: `${header}0,180,180,5400\n0.01995,180,180,5400\n0.02005,54.9,26.5,2800`,
    frequencies: [1, 2, 5],
    expected: [2927.81, 2946.88, 2941.72],
    tolerance: 0.01,
    stages: tabulated,
  },
])('gives the velocities of $name', async ({ table, stages, frequencies, expected, tolerance }) => {
  const space = workspace({ 't.csv': table });
  await space.run({
    ...stages,
    forward: { use: 'forward/exact', in: { material: 'material' } },
    data: { use: 'simulate/dispersion', in: { forward: 'forward' }, with: { directions: [0], frequencies } },
  });
  const found = space.json('out/data.json').velocity_m_s;
  expected.forEach((velocity, i) => expect(Math.abs(found[i] - velocity)).toBeLessThan(tolerance));
});

it('leaves out the points beyond a cut-off with a warning, or refuses them when asked to', async () => {
  const space = workspace({
    'film.csv': 'depth_mm,lambda_GPa,mu_GPa\n0,140,150\n0.05,140,150\n0.05,54.308,27.174\n',
  });
  const stages = (more) => ({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651', depthTable: 'film.csv' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    data: {
      use: 'simulate/dispersion',
      in: { forward: 'forward' },
      with: { directions: [0], frequencies: [0.2, 0.5, 50], ...more },
    },
  });
  const { warnings } = await space.run(stages({ groupVelocity: true }));
  expect(warnings).toEqual([expect.stringMatching(/left out 1 of 3 points.*50 MHz/)]);
  expect(space.json('out/data.json')).toMatchObject({
    frequency_MHz: [0.2, 0.5],
    omitted: [{ frequency: 50 }],
  });
  await expect(space.run(stages({ beyondCutOff: 'refuse' }))).rejects.toThrow('50 MHz');
});
