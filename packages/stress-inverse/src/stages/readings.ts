import { defineStage, input, readingsType, withObliqueReadings } from '@raystress/core';
import { invertReadings } from '../bayes/from-readings.js';
import { depths, estimateWith, layerDepth, layerDepthProblem, priorShape } from './shared.js';

export const readingsStage = defineStage({
  name: 'invert/readings',
  summary:
    'A whole profile with error bands from a few X-ray readings, to serve as a baseline or reference profile.',
  inputs: {
    readings: withObliqueReadings(
      input.one(readingsType, 'At three depths or more, which should pass the peak.'),
    ),
  },
  params: { layerDepth: layerDepth("the readings' depths"), depths: depths('1.5 times the deepest reading') },
  output: estimateWith({ prior: priorShape }),
  check: (params) => layerDepthProblem(params.layerDepth),
  run({ readings }, params, context) {
    const estimate = invertReadings(readings, params);
    estimate.warnings.forEach(context.warn);
    return estimate;
  },
});
