import { defineStage, forwardType, input } from '@raystress/core';
import { conformanceType } from '../checklist.js';
import { checkForwardModel } from '../forward/check-forward.js';
import { frequencies, withWarnings } from './shared.js';

export const forwardCheck = defineStage({
  name: 'check/forward',
  summary: 'Whether a forward model keeps its contract: shapes, units, frames and sensitivities.',
  inputs: {
    forward: input.one(forwardType, 'The model to check.'),
    reference: input.optional(
      forwardType,
      'A trusted model of the same material, to show a wrong sign or axis.',
    ),
  },
  params: { frequencies },
  output: conformanceType,
  run: ({ forward, reference }, params, context) =>
    withWarnings(checkForwardModel(forward, { ...params, reference }), context),
});
