import { spawnSync } from 'node:child_process';
import { defineStage, dispersionType, readingsType } from '@raystress/core';
import { workspace } from '@raystress/runner/testing';
import { stages } from '../../src/index.js';

/** A program in Node. `methods` is the source of an object of functions, whose results are its answers. */
export const script = (methods) => `
import { spawn } from 'node:child_process';
import { appendFileSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const receive = async () => JSON.parse((await lines.next()).value ?? process.exit());
const send = (message) => console.log(JSON.stringify({ id: request.id, ...message }));
const ask = async (method, params) => (send({ method, params }), (await receive()).result);
const note = (file, value) => appendFileSync(file, JSON.stringify(value) + '\\n');
const methods = ${methods};
note('pids', process.pid);
let request;
for (;;) {
  request = await receive();
  note('requests', request);
  const describe = () => ({ protocol: 1, methods: Object.keys(methods) });
  const result = await { describe, ...methods }[request.method](request.params);
  if (result) send({ result });
}`;

/** 3000 m/s, less a hundredth for each MPa of s11 at the surface. */
export const velocities = `velocities: ({ profile, points }) =>
  ({ velocities: points.frequency.map(() => 3000 - profile.s11[0] / 100) })`;

export const points = [5, 10].map((frequency) => ({ direction: 30, frequency }));
const skimming = [{ direction: 0, frequency: 3, from: 20, to: 40, velocity: 6200 }];
const readings = [{ depth: 0, component: 'normal', direction: 45, value: -200, sd: 10 }];

const source = (name, output, value) =>
  defineStage({ name, summary: 'Fixed.', inputs: {}, params: {}, output, run: () => value });
const sources = [
  source('test/data', dispersionType, {
    points: points.map((point) => ({ ...point, velocity: 3002, sd: 0.5 })),
    skimming,
  }),
  source('test/readings', readingsType, readings),
];

export const step = (use, file, params = {}) => ({
  use,
  with: { interpreter: process.execPath, script: file, ...params },
});

/** A process that is dead and not yet collected does not run. */
export function isRunning(pid) {
  const { stdout, error } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' });
  if (error) throw error;
  return /^[^Z]/.test(stdout.trim());
}

export function programs(files) {
  let value;
  const keeping = (stage) => ({ ...stage, run: (...args) => (value = stage.run(...args)) });
  const space = workspace(files, [...stages.map(keeping), ...sources]);
  /** The value, not the JSON, of the last program among these steps. */
  const valueOf = (steps) => space.run(steps).then(() => value);
  return {
    ...space,
    valueOf,
    noted: (file) =>
      space
        .text(file)
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    model: (params) => valueOf({ model: step('forward/program', 'model.mjs', params) }),
  };
}
