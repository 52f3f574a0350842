import {
  defineStage,
  forwardType,
  input,
  profileType,
  seriesType,
  sharedParams,
  stressFree,
} from '@raystress/core';
import { seriesOf } from '@raystress/core/internal';

export const seriesStage = defineStage({
  name: 'simulate/series',
  summary: 'The coefficients v0 … vn of a profile in each direction.',
  inputs: {
    forward: input.one(forwardType, 'The model, whose order is used.'),
    profile: input.optional(profileType, 'Without it, no stress.'),
  },
  params: { directions: sharedParams.directions },
  output: seriesType,
  run({ forward, profile = stressFree }, { directions }, context) {
    context.markSynthetic();
    const series = seriesOf(forward);
    return {
      order: series.order,
      directions: directions.map((direction) => ({
        direction,
        coefficients: series.coefficients(profile, direction, series.order),
      })),
    };
  },
});
