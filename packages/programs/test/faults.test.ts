import { stressFree } from '@raystress/core';
import { expect, it, vi } from 'vitest';
import { isRunning, points, programs, script, velocities } from './support/programs.js';

const child = `note('pids', spawn(process.execPath, ['-e', 'setTimeout(() => {}, 200000)'], { stdio: 'inherit' }).pid)`;

/** It starts a process of its own and then does this, when it is asked about one point. */
const misbehaving = (act) =>
  programs({
    'model.mjs': script(`{ velocities({ points }) {
      if (points.frequency.length > 1) return { velocities: [1, 2] };
      ${child};
      writeSync(2, 'solving\\nthe matrix is singular\\n');
      ${act};
    } }`),
  });

it.each([
  ['a crash', 'process.exit(7)', /ended \(exit code 7\) while it was asked for "velocities"/],
  ['a kill', 'process.kill(process.pid, "SIGKILL")', /ended \(SIGKILL\)/],
  ['a hang', 'process.on("SIGTERM", () => {}); for (;;);', /did not answer "velocities" within 5 s/, 5],
  [
    'stray output',
    'console.log("step 1"); return { velocities: [1] }',
    /printed "step 1", which is no answer/,
  ],
  ['stray JSON', 'console.log("{}")', /printed "\{\}"/],
  ['two answers', 'writeSync(1, `{"id":${request.id},"result":{}}\\nagain\\n`)', /printed "again"/],
  ["another request's answer", 'send({ id: 0, result: {} })', /which is no answer/],
  ['NaN', 'console.log(`{"id":${request.id},"result":{"velocities":[NaN]}}`)', /NaN or Infinity/],
  ['a flood', 'process.stdout.write("x".repeat(201e6))', /more than 200 million characters/],
  ['a question', 'send({ method: "help" })', /asked for "help": it may ask for nothing/],
])(
  'tells of %s with its last words, leaves no process, and starts afresh',
  async (_, act, message, timeout) => {
    const space = misbehaving(act);
    const model = await space.model({ timeout });
    const error = await (async () => model.velocities(stressFree, points.slice(1)))().catch((cause) => cause);
    expect(error).toMatchObject({ name: 'ComputationError', message: expect.stringMatching(message) });
    expect(error.message).toMatch(/^model\.mjs .*Its last words:\n {2}solving\n {2}the matrix is singular$/);
    expect(space.noted('pids')).toHaveLength(2);
    await vi.waitFor(() => expect(space.noted('pids').filter(isRunning)).toEqual([]), { timeout: 30_000 });
    expect([...model.velocities(stressFree, points)]).toEqual([1, 2]);
  },
);

it.each([
  ['({ velocities: [1] })', /bad answer to "velocities": velocities must be a list of 2 numbers, and has 1/],
  ['({ velocities: [1, null] })', /velocities\[1\] must be a finite number, not null/],
  ['({ velocities: [1, -1] })', /must be above zero/],
  ['({ velocity: [1, 2] })', /unknown field "velocity". Expected one of: velocities/],
  ['[1, 2]', /must be a mapping of velocities/],
  ['send({ error: { message: "no root" } })', /model\.mjs: no root\.$/],
])('refuses the answer %s', async (answer, message) => {
  const model = await programs({ 'model.mjs': script(`{ velocities: () => ${answer} }`) }).model();
  expect(() => model.velocities(stressFree, points)).toThrow(message);
});

it.each([
  [{ interpreter: 'node -v' }, `{ ${velocities} }`, /"node -v" was not found.*flags go in "options"/],
  [{ script: 'absent.py' }, '{}', /absent\.py/],
  [{ interpreter: undefined, options: ['-u'] }, '{}', /"options" are for an "interpreter"/],
  [{}, '{ invert() {} }', /has no method "velocities", which this stage needs; it has invert/],
  [
    {},
    '{ describe: () => ({ protocol: 2, methods: [] }) }',
    /speaks protocol 2, and this Raystress speaks 1/,
  ],
  [{}, '{ describe: () => send({ error: { message: "no gain", input: true } }) }', /model\.mjs: no gain/],
])('gives an input error for %j with %s', async (params, methods, message) => {
  await expect(programs({ 'model.mjs': script(methods) }).model(params)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

it('quotes a syntax error', async () => {
  await expect(programs({ 'model.mjs': 'let let;' }).model()).rejects.toThrow(
    /ended \(exit code 1\) while it was asked for "describe"[^]*model\.mjs:1[^]*SyntaxError/,
  );
});
