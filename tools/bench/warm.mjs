import { surveyGrid } from 'raystress/core';
import { linspace, median } from 'raystress/numerics';
import { scaled } from './scale.mjs';

export const directions = linspace(0, 180, 13);
/** The paper's, and one with ten times the frequencies. */
export const [survey, largeSurvey] = [133, 1330].map((count) =>
  surveyGrid(directions, linspace(4, 70, count)),
);

/**
 * The median time of each job in ms, after as many calls to warm up. They take turns, so that their ratios hold.
 * `prepare` makes their input from a seed, and is not timed.
 */
export function timedInTurn(fullCount, prepare, jobs) {
  const count = scaled(fullCount);
  const rounds = Array.from({ length: 2 * count }, (_, seed) => {
    const input = prepare(seed);
    return jobs.map((job) => {
      const start = performance.now();
      job(input);
      return performance.now() - start;
    });
  });
  return jobs.map((_, j) => median(rounds.slice(count).map((times) => times[j])));
}
