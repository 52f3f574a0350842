import {
  defineStage,
  dispersionType,
  estimateType,
  forwardType,
  input,
  readingsType,
  withObliqueReadings,
} from '@raystress/core';
import { invertByProgram } from '../inversion.js';
import { methodsOf } from '../program.js';
import { checkProgram, programOf, programParams } from './shared.js';

export const invertProgram = defineStage({
  name: 'invert/program',
  summary: 'An inversion of the Rayleigh wave that is another program, in any language.',
  inputs: {
    forward: input.one(forwardType, 'The model, which the program may ask for velocities and sensitivities.'),
    data: input.one(dispersionType, 'The survey.'),
    readings: withObliqueReadings(input.optional(readingsType, 'Stresses measured by other means.')),
  },
  params: programParams,
  output: estimateType,
  check: checkProgram,
  run({ forward, data, readings = [] }, params, context) {
    const program = programOf('invert', params, context);
    methodsOf(program, 'invert');
    const estimate = invertByProgram(program, forward, { survey: data.points, readings });
    estimate.warnings.forEach(context.warn);
    return estimate;
  },
});
