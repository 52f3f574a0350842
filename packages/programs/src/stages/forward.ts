import { defineStage, forwardType } from '@raystress/core';
import { programModel } from '../forward.js';
import { checkProgram, programOf, programParams } from './shared.js';

export const forwardProgram = defineStage({
  name: 'forward/program',
  summary: 'A forward model of the Rayleigh wave that is another program, in any language.',
  inputs: {},
  params: programParams,
  output: forwardType,
  check: checkProgram,
  run: (_, params, context) => programModel(programOf('forward', params, context)),
});
