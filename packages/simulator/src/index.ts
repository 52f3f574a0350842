import type { Stage } from '@raystress/core';
import { checkMarkStage } from './stages/check-mark.js';
import { dispersionStage } from './stages/dispersion.js';
import { polynomialStage } from './stages/polynomial.js';
import { randomStage } from './stages/random.js';
import { readingsStage } from './stages/readings.js';
import { relaxedStage } from './stages/relaxed.js';
import { seriesStage } from './stages/series.js';
import { waveformsStage } from './stages/waveforms.js';

export { checkMarkProfile, type CheckMark } from './check-mark.js';
export { simulateDispersion, type SurveyNoise } from './dispersion.js';
export type { LineScan } from './line-scan.js';
export { randomProfile, type ProfileFamily } from './random-profile.js';
export { relaxProfile, type Relaxation } from './relax.js';
export { simulateWaveforms } from './waveforms.js';

export const stages: readonly Stage[] = [
  polynomialStage,
  checkMarkStage,
  relaxedStage,
  randomStage,
  seriesStage,
  dispersionStage,
  readingsStage,
  waveformsStage,
];
