import { defineStage, effectType, forwardType, input } from '@raystress/core';
import { checkEffect } from '../check-effect.js';
import { conformanceType } from '../checklist.js';
import { frequencies, withWarnings } from './shared.js';

export const effectCheck = defineStage({
  name: 'check/effect',
  summary: 'Whether an effect keeps its contract: shapes, units, seeding, and draws against its patterns.',
  inputs: {
    effect: input.one(effectType, 'The effect to check.'),
    forward: input.optional(
      forwardType,
      'The model that it is used with, for its material and its second wave.',
    ),
  },
  params: { frequencies },
  output: conformanceType,
  run: ({ effect, forward }, params, context) =>
    withWarnings(checkEffect(effect, { ...params, forward }), context),
});
