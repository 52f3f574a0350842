import {
  defineStage,
  param,
  polynomialProfile,
  profileType,
  sharedParams,
  stressFrom,
  toWaveFrame,
  voigtComponents,
} from '@raystress/core';

const coefficients = (name: string) =>
  param.optional(
    param.numbers(`Coefficients of ${name}, from the constant up.`, { unit: 'MPa/mmᵐ', maxItems: 21 }),
  );

export const polynomialStage = defineStage({
  name: 'profile/polynomial',
  summary: 'A synthetic profile with a polynomial for each component. One left out is zero.',
  inputs: {},
  params: {
    s11: coefficients('s11'),
    s22: coefficients('s22'),
    s12: coefficients('s12'),
    s33: coefficients('s33'),
    s23: coefficients('s23'),
    s13: coefficients('s13'),
    variable: param.choice(
      "The variable: depth, or the paper's x3, which is minus the depth.",
      ['depth', 'x3'],
      'depth',
    ),
    frame: sharedParams.frame,
    maxDepth: param.optional(
      param.number('Below this the profile holds its value. forward/exact needs it.', {
        unit: 'mm',
        exclusiveMinimum: 0,
      }),
    ),
  },
  output: profileType,
  run(_, params, context) {
    context.markSynthetic();
    const length = Math.max(1, ...voigtComponents.map((name) => params[name]?.length ?? 0));
    const sign = params.variable === 'x3' ? -1 : 1;
    const terms = Array.from({ length }, (_, m) =>
      toWaveFrame(
        stressFrom((name) => sign ** m * (params[name]?.[m] ?? 0)),
        -params.frame,
      ),
    );
    return polynomialProfile(terms, params.maxDepth);
  },
});
