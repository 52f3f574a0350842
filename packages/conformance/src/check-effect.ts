import { stressFree, type Effect, type EffectSurvey, type ForwardModel } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { mean, rootMeanSquare, seededRandom, sum } from '@raystress/numerics';
import { conformanceOf, demand, needs, runChecks, skip, type Conformance } from './checklist.js';
import { demandNear, difference, finiteList, largest } from './numbers.js';
import { trialPaths, trialPoints, type TrialSurvey } from './trials.js';

export interface EffectTrial extends TrialSurvey {
  /** The model that it will be used with, for its material and its second wave. */
  readonly forward?: ForwardModel;
}

const origins = [undefined, 'surface', 'part', 'measurement'];
/** Their rms is then known to about 4 %. */
const draws = 400;
/** An effect is added to the velocities as a small change. */
const largestShare = 0.1;

function surveysFor(effect: Effect, trial: EffectTrial): EffectSurvey[] {
  const { forward } = trial;
  const points = trialPoints(trial);
  const velocity = forward ? mean(forward.velocities(stressFree, points)) : 2900;
  const model = effect.understands?.includes('skimming') ? forward?.skimming : undefined;
  const skimming = model && {
    paths: trialPaths,
    velocity: mean(model.arrivals(stressFree, trialPaths).velocities),
    model,
  };
  return [false, true].flatMap((isChange) => {
    const survey = { points, velocity, isChange, material: forward?.material };
    return skimming ? [survey, { ...survey, skimming }] : [survey];
  });
}

const sizeOf = ({ points, skimming }: EffectSurvey) => points.length + (skimming?.paths.length ?? 0);

function patternsOf(effect: Effect, survey: EffectSurvey): number[][] {
  const patterns: unknown = effect.patterns(survey);
  demand(Array.isArray(patterns), '"patterns" must return a list of patterns');
  return patterns.map((pattern, k) => finiteList(`pattern ${k}`, pattern, sizeOf(survey)));
}

/** The prior's rms at each point, m/s. */
function sdsOf(effect: Effect, survey: EffectSurvey): number[] {
  const patterns = patternsOf(effect, survey);
  return Array.from({ length: sizeOf(survey) }, (_, i) => Math.sqrt(sum(patterns.map((one) => one[i] ** 2))));
}

function checkRepeatable(effect: Effect, survey: EffectSurvey): void {
  const [first, second] = [0, 1].map(() => patternsOf(effect, survey).flat());
  demandNear('the same survey gave other patterns', second, first, 0);
  const count = survey.points.length;
  const sds = sdsOf(effect, survey).slice(0, count);
  const reversed = sdsOf(effect, { ...survey, points: [...survey.points].reverse() }).slice(0, count);
  demandNear("its size depends on the points' order", reversed.reverse(), sds, 0.02 * largest(sds));
}

function drawOf(effect: Effect, survey: EffectSurvey, seed: number): number[] {
  const drawn = needs(effect.draw?.bind(effect), 'draw')(survey, seededRandom(seed, 'conformance'));
  return finiteList('a draw', drawn, sizeOf(survey));
}

function checkSeeding(effect: Effect, survey: EffectSurvey): void {
  const [first, again, ...others] = [1, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((seed) =>
    drawOf(effect, survey, seed),
  );
  demandNear('one seed gave two draws; take all randomness from the argument "random"', again, first, 0);
  demand(
    largest(sdsOf(effect, survey)) === 0 || others.some((other) => largest(difference(other, first)) > 0),
    'all seeds give the same draw',
  );
}

/** A simulation must try the inversion on what its prior expects. */
function checkDraws(effect: Effect, survey: EffectSurvey): void {
  const drawn = Array.from({ length: draws }, (_, seed) => drawOf(effect, survey, seed));
  const sds = sdsOf(effect, survey);
  const found = sds.map((_, i) => rootMeanSquare(drawn.map((draw) => draw[i])));
  demandNear('the rms of its draws is not that of its patterns, in m/s', found, sds, 0.25 * largest(sds));
  if (!effect.oneSided || survey.isChange) return;
  const [first] = patternsOf(effect, survey);
  const along = drawn.map((draw) => sum(draw.map((value, i) => value * first[i])));
  demand(
    mean(along) >= 0.3 * rootMeanSquare(along),
    'it is one-sided, and its draws do not take the sign of its first pattern',
  );
}

/** Whether an effect keeps its contract, in a survey and as a change since a reference. */
export function checkEffect(effect: Effect, trial: EffectTrial = {}): Conformance {
  const surveys = surveysFor(effect, trial);
  const inEach = (check: (effect: Effect, survey: EffectSurvey) => unknown) => () =>
    surveys.forEach((survey) => check(effect, survey));
  return conformanceOf(
    runChecks({
      shapes: inEach(patternsOf),
      declaration() {
        demand(typeof effect.name === 'string' && effect.name !== '', 'it needs a name');
        demand(origins.includes(effect.origin), `its origin must be surface, part or measurement`);
      },
      units: inEach((_, survey) => {
        const size = largest(sdsOf(effect, survey));
        demand(
          size < largestShare * survey.velocity,
          `a pattern is a small change of velocity in m/s, and these reach ${formatNumber(size)}`,
        );
      }),
      repeatable: inEach(checkRepeatable),
      seeding: inEach(checkSeeding),
      draws: inEach(checkDraws),
      // Where it has been told of the second wave, the checks above have covered it.
      ...(effect.understands?.includes('skimming') &&
        !trial.forward?.skimming && {
          skimming: () => skip('no forward model with the second wave was given'),
        }),
    }),
  );
}
