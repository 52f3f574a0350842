import {
  defineStage,
  forwardType,
  inPlaneComponents,
  input,
  listed,
  param,
  profileType,
  seriesType,
  shaped,
  sharedParams,
  voigtComponents,
} from '@raystress/core';
import { invertRecursive } from '../recursive/estimate.js';
import { estimateWith, pairProblem } from './shared.js';

export const recursiveStage = defineStage({
  name: 'invert/recursive',
  summary: "The paper's inversion: the surface stress from v0, then a polynomial in depth, order by order.",
  inputs: {
    forward: input.one(forwardType, 'A model with a series.'),
    series: input.one(seriesType, 'The fitted series, whose order is the degree of the polynomial.'),
    baseline: input.optional(
      seriesType,
      'The series of the same part in a known state. The surface fit is then to Δv0.',
    ),
    baselineProfile: input.optional(profileType, 'The stress in that state.'),
  },
  params: {
    groups: param.optional(
      param.list(
        'Groups of directions, solved apart and averaged. By default all are solved together by least squares.',
        sharedParams.directions,
        { maxItems: 100 },
      ),
    ),
    components: param.list(
      'The unknown components; the others are taken as zero.',
      param.choice('A component.', voigtComponents),
      {
        default: ['s11', 's22', 's12'],
        maxItems: 6,
      },
    ),
    depths: sharedParams.depths({ from: 0, to: 0.7, step: 0.01 }),
    variable: param.choice(
      "The variable of the reported coefficients: depth, or the paper's x3.",
      ['depth', 'x3'],
      'depth',
    ),
    frame: param.number(
      "The frame of the reported coefficients; the paper's is 90. The table stays in the material frame.",
      { unit: 'degrees', default: 0 },
    ),
  },
  output: estimateWith({
    ...shaped(['order', 'variable', 'frame', 'errorsExceedStressFrom']),
    ...shaped(['coefficients', 'standardErrors'], listed(inPlaneComponents)),
    groups: [listed(['directions', ...inPlaneComponents])],
  }),
  check: (_, connected) => pairProblem(connected, 'baseline', 'baselineProfile'),
  async run({ forward, series, baseline, baselineProfile }, params, context) {
    const estimate = await invertRecursive(forward, series, {
      ...params,
      baseline: baseline && baselineProfile && { series: baseline, profile: baselineProfile },
    });
    estimate.warnings.forEach(context.warn);
    return estimate;
  },
});
