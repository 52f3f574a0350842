// The undeclared effects that a margin is stated for, each at a size of one, on every wave that the survey has.
import type { SurveyResponse } from '@raystress/core';
import {
  atFrequencies,
  coldWorkOnBoth,
  coldWorkShapes,
  inverseWavenumber,
  layerRange,
  reachRange,
  roughnessLengths,
  roughnessOnBoth,
  roughnessShapes,
  roundNumber,
  skimmingCurvature,
  skimmingRoughness,
  surveySize,
} from '@raystress/core/internal';

/** δv/v·kR on a sphere, for a model that does not know its own. Metals are within a tenth of it. */
const sphereSlope = 1.9;

// The families' extremes: for each length the sharpest knee, and from depth to depth a step and an exponential in turn.
const isExtremeRoughness = (shape: number) => shape % 3 === 2;
const isExtremeColdWork = (shape: number) => shape % 8 === 3 || shape % 8 === 4;

export function marginPatterns(response: SurveyResponse) {
  const { points, skimming, velocity, frequencies, material } = response;
  const roughnessFrequency = roundNumber(Math.sqrt(frequencies[0] * frequencies[1]));
  const ends = points.length > 0 ? frequencies.map((frequency) => ({ direction: 0, frequency })) : [];
  const depths = layerRange(reachRange({ ...response, points: ends }));
  const edges = [0, points.length, surveySize(response)];
  return {
    roughnessFrequency,
    roughness: roughnessShapes(1 / inverseWavenumber(velocity, roughnessFrequency), roughnessLengths, 4)
      .filter((_, shape) => isExtremeRoughness(shape))
      .flatMap((shape) =>
        (skimming ? skimmingRoughness : [0]).map((ratio) => roughnessOnBoth(response, shape, -1, ratio)),
      ),
    coldWork: skimming
      ? coldWorkOnBoth(response, skimming, [depths, 8], isExtremeColdWork).flat()
      : coldWorkShapes(depths, 8, material)
          .filter((_, shape) => isExtremeColdWork(shape))
          .map((shape) => Float64Array.from(atFrequencies(points, velocity, shape, velocity))),
    curvature: [
      Float64Array.from([
        ...(response.curvature?.() ?? atFrequencies(points, velocity, (k) => sphereSlope / k, velocity)),
        ...(skimming ? skimmingCurvature(response, skimming) : []),
      ]),
    ],
    offset: [0, 1]
      .filter((w) => edges[w] < edges[w + 1])
      .map((w) => new Float64Array(edges[2]).fill(1, edges[w], edges[w + 1])),
  };
}
