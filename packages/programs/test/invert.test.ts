import { expect, it } from 'vitest';
import { programs, script, step, velocities } from './support/programs.js';

const spread = `depths: [0, 1], mean: [-200, 0, 0, 0, 0, 0], covariance: diagonal(100)`;

async function invert(body, params) {
  const space = programs({
    'both.mjs': script(`{ ${velocities}, async invert({ survey, readings }) {
      const diagonal = (v) => [0, 1, 2, 3, 4, 5].map((i, _, all) => all.map((j) => (i === j ? v : 0)));
      ${body}
    } }`),
  });
  const estimate = await space.valueOf({
    forward: step('forward/program', 'both.mjs'),
    data: { use: 'test/data' },
    readings: { use: 'test/readings' },
    estimate: {
      ...step('invert/program', 'both.mjs', params),
      in: { forward: 'forward', data: 'data', readings: 'readings' },
    },
  });
  const asked = () => space.noted('requests').filter(({ method }) => method === 'invert');
  return { ...space, estimate, asked };
}

it('builds a whole estimate from a program that asks the forward model', async () => {
  const { estimate, noted, asked } = await invert(`
    const nodes = { depths: [0, 1], stresses: [-200, 0, 0, 0, 0, 0] };
    note('slopes', (await ask('sensitivity', nodes)).jacobian);
    const inputs = [survey.velocity[0] && 'survey', readings.value[0] && 'readings'].filter(Boolean);
    return { ${spread}, predicted: (await ask('velocities', nodes)).velocities.map((v) => v + 0.5),
      priorCovariance: diagonal(1e4), assumptions: { inputs, smoothSurface: true }, warnings: ['coarse'] };`);
  expect([estimate.at(0.5).s11, estimate.sdAt(0).s11]).toEqual([-100, 10]);
  expect(estimate).toMatchObject({
    method: 'both.mjs',
    fit: { reducedChiSquare: 1 },
    resolvedDepth: { mean: 1 },
    warnings: ['coarse'],
  });
  expect(noted('slopes')[0][1]).toEqual([expect.closeTo(-0.01, 9), 0, 0, 0, 0, 0]);
  expect(asked()[0].params.readings.shares).toEqual([[0.5, 0.5, 1].map((x) => expect.closeTo(x, 12))]);

  expect(estimate.without('survey').assumptions.inputs).toEqual(['readings']);
  expect(asked()[1].params).toMatchObject({ survey: { velocity: [] }, readings: { value: [-200] } });
});

it('withholds skimming points, and says so', async () => {
  const { asked, text } = await invert(`return { ${spread} };`);
  expect(asked()[0].params.survey.velocity).toEqual([3002, 3002]);
  expect(text('out/run.json')).toContain('cannot use the skimming point');
});

it('takes draws, and claims no ground that the program did not give', async () => {
  const { estimate } = await invert(
    'return { depths: [0, 1], predicted: null, draws: Array.from({ length: 101 }, (_, k) => [k, 0, 0, 0, 0, 0]) };',
  );
  expect(estimate.at(0).s11).toBeCloseTo(50, 9);
  for (const member of ['fit', 'resolution', 'assumptions', 'without'])
    expect(estimate[member]).toBeUndefined();
});

it('warns of an input that the program did not use', async () => {
  const { estimate } = await invert(
    `return { ${spread}, assumptions: { inputs: ['survey'], smoothSurface: true } };`,
  );
  expect([estimate.warnings, estimate.without]).toEqual([['both.mjs did not use the readings'], undefined]);
});

it.each([
  ['return { depths: [0, 1], mean: [1], covariance: diagonal(1) }', /bad answer to "invert".*mean must have/],
  [`return { ${spread}, predicted: [1] }`, /a velocity for each of the 2 points/],
  [`return { ${spread}, prior: 1 }`, /unknown field "prior"/],
  [`return { ${spread}, assumptions: { inputs: ['baseline'] } }`, /"baseline", which it was not given/],
  ["await ask('velocities', { depths: [1, 2], stresses: [] })", /asked for "velocities": depths must start/],
  ["await ask('kernels', {})", /may ask for velocities or sensitivity/],
])('refuses %s', (body, message) => expect(invert(body)).rejects.toThrow(message));

it('stops a program that asks without end', () =>
  expect(
    invert(
      "for (; ; await new Promise((go) => setTimeout(go, 200))) await ask('velocities', { depths: [0, 1], stresses: [0, 0, 0, 0, 0, 0] });",
      {
        timeout: 3,
      },
    ),
  ).rejects.toThrow(/did not answer "invert" within 3 s/));
