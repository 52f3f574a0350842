import { withContext } from '@raystress/core/internal';
import { describePoint } from '../wave-frame.js';
import type { SortedSurvey } from './axes.js';
import { CurveSolver } from './curve.js';
import { FanSolver } from './fan.js';
import type { Medium } from './medium.js';
import { ModeSolver } from './mode-solver.js';
import { NodeSolver } from './node-solver.js';
import type { Job, Solution } from './solution.js';

export function located(cause: unknown, direction: number, frequency: number): Error {
  return withContext(`${describePoint(direction, frequency)}, `, cause);
}

/** Gives each point what was found for the first with its axis and frequency. */
function fillRepeats({ velocities, extras, omitted }: Solution, firsts: Int32Array, size: number): void {
  for (let point = 0; point < firsts.length; point++) {
    const first = firsts[point];
    if (first === point) continue;
    velocities[point] = velocities[first];
    if (size > 0) extras.copyWithin(point * size, first * size, (first + 1) * size);
    const reason = omitted.get(first);
    if (reason !== undefined) omitted.set(point, reason);
  }
}

/** It runs within `withKernels`, as the making of its job does. */
export function solveSurvey(medium: Medium, { fans, firsts }: SortedSurvey, job: Job): Solution {
  const solution: Solution = {
    velocities: new Float64Array(firsts.length).fill(NaN),
    extras: new Float64Array(firsts.length * job.extraCount),
    mixed: [],
    omitted: new Map(),
  };
  const nodes = new NodeSolver(new ModeSolver(medium, job.iterationTolerance));
  try {
    for (const fan of fans)
      new FanSolver(fan, new CurveSolver(nodes, fan, job, solution), job, solution).solve();
  } catch (cause) {
    throw located(cause, nodes.direction, Number(nodes.frequency.toPrecision(10)));
  }
  fillRepeats(solution, firsts, job.extraCount);
  return solution;
}
