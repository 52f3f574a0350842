import { defineStage, estimateType, input } from '@raystress/core';
import { conformanceType } from '../checklist.js';
import { checkEstimate } from '../estimate/check-estimate.js';
import { withWarnings } from './shared.js';

export const estimateCheck = defineStage({
  name: 'check/estimate',
  summary: 'Whether an estimate keeps its contract: shapes, units, seeding, and draws against its sds.',
  inputs: { estimate: input.one(estimateType, 'The estimate to check.') },
  params: {},
  output: conformanceType,
  run: ({ estimate }, _, context) => withWarnings(checkEstimate(estimate), context),
});
