import { defineStage, effectType, param } from 'raystress/core';

/** A film of couplant loads the surface, and slows the wave in proportion to its frequency. */
const couplant = defineStage({
  name: 'effect/couplant',
  summary: 'An unknown film on the surface.',
  inputs: {},
  params: { sd: param.number('The loss of velocity at 10 MHz.', { unit: 'm/s', minimum: 0 }) },
  output: effectType,
  run: (_, { sd }) => ({
    name: 'couplant',
    oneSided: true,
    patterns: ({ points }) => [points.map(({ frequency }) => (-sd * frequency) / 10)],
  }),
});

export const stages = [couplant];
