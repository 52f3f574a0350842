import { defineStage, param, profileType } from '@raystress/core';
import { checkMarkProblem, checkMarkProfile } from '../check-mark.js';

const depth = (description: string) => param.number(description, { unit: 'mm', exclusiveMinimum: 0 });

export const checkMarkStage = defineStage({
  name: 'profile/check-mark',
  summary: 'A synthetic peened or burnished profile, from the landmarks of its mean stress.',
  inputs: {},
  params: {
    surface: param.number('At the surface; compression is negative.', { unit: 'MPa' }),
    peak: param.number('The greatest compression.', { unit: 'MPa' }),
    peakDepth: depth('Its depth.'),
    zeroDepth: depth('Where compression turns to tension.'),
    tail: param.optional(
      param.number('The greatest tension; by default 12 % of the peak.', { unit: 'MPa', minimum: 0 }),
    ),
    tailDepth: param.optional(depth('Its depth; by default 1.4 × zeroDepth.')),
    endDepth: param.optional(depth('Where the stress ends; by default 2.5 × tailDepth.')),
    deviatoric: param.number('Td = (σ2 − σ1)/2 at the surface. It fades to nothing at zeroDepth.', {
      unit: 'MPa',
      default: 0,
    }),
    zeta: param.number('The principal angle ζ.', { unit: 'degrees', default: 0 }),
  },
  output: profileType,
  check: checkMarkProblem,
  run(_, params, context) {
    context.markSynthetic();
    return checkMarkProfile(params);
  },
});
