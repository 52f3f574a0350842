import { formatNumber } from '../format.js';
import { listed, type PortType } from '../stage/port.js';
import type { StressProfile } from './profile.js';

export interface Comparison {
  /** Depths, mm. */
  readonly window: readonly number[];
  /** MPa, over the three in-plane components. */
  readonly rms: number;
  readonly max: number;
  /** The share of the truth inside the 95 % bands; null where there are no bands. */
  readonly coverage: number | null;
  readonly estimate: StressProfile;
  readonly truth: StressProfile;
}

export const comparisonType: PortType<Comparison> = {
  name: 'comparison',
  fields: ['rms', 'max', 'coverage', 'window'],
  shapes: listed(['window']),
  labels: {
    rms: { label: 'Rms error', unit: 'MPa' },
    max: { label: 'Largest error', unit: 'MPa' },
    coverage: { label: 'Share of the truth in the bands' },
    window: { label: 'Depth compared', unit: 'mm' },
  },
  toJson: ({ rms, max, coverage, window }) => ({ rms, max, coverage, window }),
  describe: ({ rms, max, coverage, window }) => [
    `${formatNumber(rms)} MPa rms and ${formatNumber(max)} at most from the truth over ${window.join('–')} mm` +
      (coverage === null ? '' : `; the bands hold ${Math.round(100 * coverage)} % of it`),
  ],
};
