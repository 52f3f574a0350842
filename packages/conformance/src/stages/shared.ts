import { param, type StageContext } from '@raystress/core';
import type { Conformance } from '../checklist.js';
import { trialFrequencies } from '../trials.js';

export const frequencies = param.numbers('Where it is tried.', {
  unit: 'MHz',
  exclusiveMinimum: 0,
  minItems: 2,
  maxItems: 50,
  default: trialFrequencies,
});

export function withWarnings(result: Conformance, { warn }: StageContext): Conformance {
  for (const { name, status, message } of result.checks)
    if (status === 'failed') warn(`the check "${name}" failed: ${message}`);
  return result;
}
