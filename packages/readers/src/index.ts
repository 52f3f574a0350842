import type { InputFile, Stage, Warn } from '@raystress/core';
import type { Inspection } from './inspect/inspection.js';
import { materialReaders } from './material/index.js';
import { dispersionStage } from './stages/dispersion.js';
import { profileStage } from './stages/profile.js';
import { readingsStage } from './stages/readings.js';
import { seriesStage } from './stages/series.js';
import { tableStage } from './stages/table.js';
import { waveformsStage } from './stages/waveforms.js';

export type { Inspection } from './inspect/inspection.js';

/** What a file holds, and the stage that would read it. */
export async function inspect(file: InputFile, warn: Warn): Promise<Inspection> {
  return (await import('./inspect/index.js')).inspect(file, warn);
}

export const stages: readonly Stage[] = [
  dispersionStage,
  profileStage,
  readingsStage,
  seriesStage,
  waveformsStage,
  tableStage,
  ...materialReaders,
];
