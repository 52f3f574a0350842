// Whether an estimate's draws, bands and error modes tell of one uncertainty. A page shows the bands, and a verdict counts the draws.
import { inPlaneComponents, type Stress, type StressEstimate } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { mean, rootMeanSquare, standardDeviation, sum } from '@raystress/numerics';
import { demand, needs, skip } from '../checklist.js';
import { demandNear, difference, finiteList, largest } from '../numbers.js';

const count = 2000;
/** How many standard errors a statistic of the draws may be off. */
const chance = 5;
/** What error modes may leave out, MPa. */
const negligibleError = 1;

export const trialDepths = ({ reach }: StressEstimate): number[] =>
  [0, 0.013, 0.06, 0.17, 0.43, 1].map((share) => share * reach);

export const componentsOf = (stresses: readonly Stress[]): number[] =>
  stresses.flatMap((stress) => inPlaneComponents.map((name) => stress[name]));

const placeName = (depths: readonly number[], k: number) =>
  `${inPlaneComponents[k % 3]} at ${formatNumber(depths[Math.floor(k / 3)])} mm`;

/** For each draw, the three components at each depth in turn. */
export function drawsOf(
  estimate: StressEstimate,
  depths: readonly number[],
  many: number,
  seed = 1,
): number[][] {
  const draws = Array.from(estimate.draw(depths, many, seed), (draw) =>
    finiteList('the stresses of a draw', componentsOf(draw), 3 * depths.length),
  );
  demand(draws.length === many, `it gave ${draws.length} draws for ${many}`);
  return draws;
}

function statedSds(estimate: StressEstimate, depths: readonly number[]): number[] {
  if (!estimate.hasErrors) skip('it has no errors');
  return componentsOf(depths.map((depth) => estimate.sdAt(depth)));
}

export function checkSeeding(estimate: StressEstimate): void {
  if (!estimate.hasErrors) skip('it has no errors');
  const [first, again, other] = [1, 1, 2].map((seed) =>
    drawsOf(estimate, trialDepths(estimate), 10, seed).flat(),
  );
  demandNear('one seed gave two sets of draws', again, first, 0);
  demand(largest(difference(other, first)) > 0, 'two seeds gave the same draws');
}

export function checkDraws(estimate: StressEstimate): void {
  const depths = trialDepths(estimate);
  const sds = statedSds(estimate, depths);
  const best = componentsOf(depths.map((depth) => estimate.at(depth)));
  const draws = drawsOf(estimate, depths, count);
  sds.forEach((sd, k) => {
    const values = draws.map((draw) => draw[k]);
    const rounding = 1e-6 * largest(sds);
    const centre = mean(values);
    const squares = values.map((value) => (value - centre) ** 2);
    // Draws may come in opposite pairs, and heavy tails make a variance less certain.
    const [centreError, varianceError] = [sd, standardDeviation(squares)].map(
      (x) => x / Math.sqrt(count / 2),
    );
    demand(
      Math.abs(mean(squares) - sd ** 2) <= chance * varianceError + 0.02 * sd ** 2 + rounding ** 2,
      `the draws of ${placeName(depths, k)} have an sd of ${formatNumber(Math.sqrt(mean(squares)))} MPa, and sdAt says ${formatNumber(sd)}`,
    );
    demand(
      Math.abs(centre - best[k]) <= chance * centreError + rounding,
      `the draws of ${placeName(depths, k)} lie about ${formatNumber(centre)} MPa, and the estimate is ${formatNumber(best[k])}`,
    );
  });
}

/** Noise that is drawn anew at each depth has the right sds, and a peak that is far too deep. */
export function checkWholeProfiles(estimate: StressEstimate): void {
  const depths = [0.1, 0.100001].map((share) => share * estimate.reach);
  const sds = statedSds(estimate, depths);
  const jumps = drawsOf(estimate, depths, 20).flatMap((draw) => difference(draw.slice(0, 3), draw.slice(3)));
  demand(
    rootMeanSquare(jumps) <= 0.2 * rootMeanSquare(sds),
    'a draw jumps between neighbouring depths, and so is no whole profile',
  );
}

export function checkErrorModes(estimate: StressEstimate): void {
  const depths = trialDepths(estimate);
  const sds = statedSds(estimate, depths);
  const modes = needs(estimate.errorModes?.(depths), 'errorModes').map((mode) =>
    finiteList('the stresses of an error mode', componentsOf(mode), sds.length),
  );
  sds.forEach((sd, k) =>
    demandNear(
      `the error modes of ${placeName(depths, k)} do not add up to its sd`,
      [Math.sqrt(sum(modes.map((mode) => mode[k] ** 2)))],
      [sd],
      0.05 * sd + negligibleError,
    ),
  );
}

export function checkErrorSources(estimate: StressEstimate): void {
  const depth = trialDepths(estimate)[2];
  const sources = needs(estimate.errorSources?.([{ depth, weight: 1 }]), 'errorSources');
  for (const { name, variance, persistence } of sources)
    demand(
      variance >= 0 && Math.abs(persistence) <= 1,
      `the source "${name}" needs a variance of zero or more, and a persistence that is a correlation`,
    );
  const sd = standardDeviation(drawsOf(estimate, [depth], count).map(([s11, s22]) => (s11 + s22) / 2));
  const total = Math.sqrt(sum(sources.map(({ variance }) => variance)));
  demand(
    total <= 1.25 * sd,
    `its sources add up to an sd of ${formatNumber(total)} MPa at ${formatNumber(depth)} mm, and the whole is ${formatNumber(sd)}`,
  );
}
