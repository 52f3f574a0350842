// The outer iteration. An effect with many patterns shows its own size, and path noise shows itself in the residuals.
// Each is given the size that the data show, and the problem is solved again.
import { defaultSpan, negligibleOnPath, pathPatterns, smoothPatterns } from '@raystress/core/internal';
import { distinct, mean, rootMeanSquare, sum } from '@raystress/numerics';
import { addScaled, multiplyVector, sliceDot } from '@raystress/numerics/internal';
import { pathScatter } from '../observations/path-scatter.js';
import { Layout } from '../unknowns/layout.js';
import type { Nuisance } from '../unknowns/nuisance.js';
import { tailIndex } from '../unknowns/sizings.js';
import { likeliest } from './fit.js';
import { iterate, type Problem, type Solution } from './iterate.js';
import { rayleighAmong, type Observation } from '../observations/observation.js';
import { joined } from '../observations/stations.js';

const maxRounds = 5;
/** A size is changed only by more than this factor. */
const leastChange = 1.3;
/** Path noise has some five patterns in each direction, so it is sought in no more directions than this. */
const mostPaths = 40;

export interface SizedSolution extends Solution {
  /** Whether the survey has the directions that it takes to tell path noise from a model that does not fit. */
  readonly showsPathNoise: boolean;
}

/** How many of these amplitudes the data determine: Σ (1 − posterior variance). */
function determinedBy(solution: Solution): (places: readonly number[]) => number {
  const { mixture, values, layout } = solution;
  let covariance: Float64Array | undefined;
  return (places) =>
    sum(
      places.map((place) => {
        covariance ??= mixture.posterior(likeliest(solution), values).covariance;
        const unit = new Float64Array(layout.size);
        unit[place] = 1;
        const { weights, variance } = mixture.reduction.onCore(unit);
        return 1 - variance - sliceDot(weights, multiplyVector(covariance, weights));
      }),
    );
}

/** Path noise is sought in the Rayleigh wave alone. */
const directionCount = (observations: readonly Observation[]) =>
  distinct(rayleighAmong(observations).map(({ point }) => point.direction)).length;

function scatterIn({ noise }: Solution, residuals: Float64Array): number | undefined {
  const rayleigh = noise.of('rayleigh');
  return rayleigh && pathScatter(rayleigh, residuals);
}

/** Of path noise: the sum of its squared amplitudes that lies in their mean over the directions. */
export function commonPart({ layout, unknowns, observations }: Solution, path: Nuisance): number {
  const places = layout.placesOf(path);
  const directions = directionCount(observations);
  const each = places.length / directions;
  const means = Array.from({ length: each }, (_, k) =>
    mean(places.filter((_place, at) => at % each === k).map((place) => unknowns[place])),
  );
  return directions * sum(means.map((value) => value * value));
}

const isResized = ({ layout }: Solution, nuisance: Nuisance) =>
  nuisance.kind === 'effect' && !layout.weighed.includes(nuisance);

const enlargedBy = (nuisance: Nuisance, step: number): Nuisance => ({
  ...nuisance,
  enlarged: step * (nuisance.enlarged ?? 1),
  patterns: nuisance.patterns.map((pattern) => pattern.map((value) => step * value)),
});

/** MacKay's step to the likeliest size, size² ← size²·Σa²/γ, with γ amplitudes determined and the tail's prior beside them. */
function resized(
  solution: Solution,
  nuisance: Nuisance,
  determined: (places: readonly number[]) => number,
): Nuisance {
  const { layout, unknowns } = solution;
  if (!isResized(solution, nuisance)) return nuisance;
  const { enlarged = 1, foundSd } = nuisance;
  const places = layout.placesOf(nuisance);
  const squares = sum(places.map((place) => unknowns[place] ** 2));
  // The stress seldom takes more than a third from what the data would determine without it, so most sizes need no closer look.
  const fewest =
    (2 / 3) *
    solution.mixture.reduction.determined(places.filter((place) => place >= layout.eliminated.start));
  if (!foundSd && enlarged === 1 && squares < leastChange ** 2 * (fewest + tailIndex)) return nuisance;
  const count = determined(places);
  // What all paths share is a misfit, and must not pass for path noise. A size that was never declared errs on the wide side.
  const step = foundSd
    ? Math.sqrt((squares - commonPart(solution, nuisance)) / Math.max(count - 2, count / 2))
    : Math.max(1 / enlarged, Math.sqrt(squares / (count + tailIndex)));
  const isKept =
    !(step > 0) || Math.abs(Math.log(step)) < Math.log(foundSd ? Math.sqrt(leastChange) : leastChange);
  return isKept ? nuisance : enlargedBy(nuisance, step);
}

/**
 * A misfit widens the noise, which hides from MacKay's step an effect that is far too small. So where the residuals
 * scatter, each effect is fitted to them freely. This gives it at the size that it then has, if that leaves little.
 */
function claimant(solution: Solution, nuisance: Nuisance, scatter: number): Nuisance {
  if (!isResized(solution, nuisance)) return nuisance;
  const left = solution.residuals.slice();
  const amplitudes = nuisance.patterns.map((pattern) => {
    const amplitude = sliceDot(pattern, left) / (sliceDot(pattern, pattern) || 1);
    addScaled(left, pattern, -amplitude);
    return amplitude;
  });
  const isExplained = (scatterIn(solution, left) ?? 0) < scatter / 3;
  const step = rootMeanSquare(amplitudes);
  return isExplained && step > leastChange ? enlargedBy(nuisance, step) : nuisance;
}

function foundPath({ observations, layout }: Solution, foundSd: number): Nuisance {
  const points = rayleighAmong(observations).map(({ point }) => point);
  const unmoved = new Float64Array(observations.length - points.length);
  let name = 'path';
  for (let n = 2; layout.nuisances.some((other) => other.name === name); n++) name = `path${n}`;
  return {
    name,
    kind: 'effect',
    origin: 'measurement',
    patterns: pathPatterns(points, smoothPatterns(points, foundSd, defaultSpan, negligibleOnPath))
      .flat()
      .map((pattern) => joined(pattern, unmoved)),
    persistence: observations[0].referenceShare > 0 ? 0.5 : 0,
    foundSd,
  };
}

export function solve(problem: Problem): SizedSolution {
  const { observations } = problem;
  const isSought = directionCount(observations) <= mostPaths;
  let solution = iterate(problem);
  for (let round = 1; ; round++) {
    const [found, { basis, nuisances }] = [solution, solution.layout];
    const determined = determinedBy(found);
    const scatter = isSought ? scatterIn(found, found.residuals) : undefined;
    const next = nuisances.map((nuisance) => {
      const claimed = scatter && round === 1 ? claimant(found, nuisance, scatter) : nuisance;
      return claimed === nuisance ? resized(found, nuisance, determined) : claimed;
    });
    const isSettled = next.every((nuisance, n) => nuisance === nuisances[n]);
    // A declared effect has the first claim on what the residuals show.
    if (scatter && (isSettled || round > 2) && !nuisances.some(({ foundSd }) => foundSd))
      next.push(foundPath(found, scatter));
    if (round > maxRounds || (isSettled && next.length === nuisances.length))
      return { ...found, showsPathNoise: scatter !== undefined };
    solution = iterate({ ...problem, layout: new Layout(basis, next) }, found);
  }
}
