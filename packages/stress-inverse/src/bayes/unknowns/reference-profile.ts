import type { StressProfile } from '@raystress/core';
import { errorModesOf } from '@raystress/core/internal';
import type { LinearSystem } from '../solver/linear-system.js';
import type { Nuisance } from './nuisance.js';

/** Stress that the reference state had beyond its profile was taken for bias, and so taken out of the data. */
export function referenceProfileNuisance(system: LinearSystem, profile: StressProfile): Nuisance {
  const { layout } = system;
  return {
    name: 'referenceProfile',
    kind: 'referenceProfile',
    patterns: errorModesOf(profile, layout.basis.samples).map((mode) =>
      system.stressSignal(layout.unknownsOf(mode)).map((value) => -value),
    ),
    persistence: 1,
  };
}
