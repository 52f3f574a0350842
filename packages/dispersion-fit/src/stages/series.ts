import {
  defineStage,
  dispersionType,
  input,
  intervalProblem,
  param,
  seriesType,
  sharedParams,
} from '@raystress/core';
import { fitSeries } from '../fit-series.js';

export const seriesStage = defineStage({
  name: 'fit/series',
  summary: 'Fits v0 … vn to each direction by weighted least squares, with covariance and residuals.',
  inputs: { data: input.one(dispersionType, 'The survey.') },
  params: {
    order: sharedParams.order('The last term.'),
    window: param.optional(
      sharedParams.interval('The frequencies to fit, ends included; by default all.', 'MHz'),
    ),
  },
  output: seriesType,
  check: ({ window }) => intervalProblem('window', window),
  run: ({ data }, { order, window }, context) => fitSeries(data, order, window, context.warn),
});
