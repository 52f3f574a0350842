import type { Stage } from '@raystress/core';
import { materialReaders } from './material/index.js';
import { dispersionStage } from './stages/dispersion.js';
import { profileStage } from './stages/profile.js';
import { readingsStage } from './stages/readings.js';
import { seriesStage } from './stages/series.js';
import { tableStage } from './stages/table.js';
import { waveformsStage } from './stages/waveforms.js';

export const stages: readonly Stage[] = [
  dispersionStage,
  profileStage,
  readingsStage,
  seriesStage,
  waveformsStage,
  tableStage,
  ...materialReaders,
];
