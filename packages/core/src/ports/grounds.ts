// What an estimate rests on, as far as a verdict needs to know it. Nothing here speaks of how it was computed.
import type { Stress } from '../stress.js';
import type { EffectSurvey } from './effect.js';
import type { StressProfile } from './profile.js';
import type { StressReading } from './readings.js';

export type StressPart = 'mean' | 'deviatoric';

/** Which depths (mm) the data speak of. */
export interface Resolution {
  /** Whether the data, which may be a reading, fix this part of the stress here. */
  resolves(part: StressPart, depth: number): boolean;
  /** Whether they would, were no effect unknown. Where they would not, nothing tests what the prior expects. */
  reaches(part: StressPart, depth: number): boolean;
}

/**
 * The inputs that speak of the part. `baseline` is its shape as made, where the prior expects that. `rayleigh` and
 * `skimming` are the halves of a survey that has both waves.
 */
export const estimateInputs = ['survey', 'rayleigh', 'skimming', 'readings', 'baseline'] as const;
export type EstimateInput = (typeof estimateInputs)[number];

export const inputWords: Readonly<Record<EstimateInput, string>> = {
  survey: 'survey',
  rayleigh: 'Rayleigh wave',
  skimming: 'skimming wave',
  readings: 'readings',
  baseline: 'baseline',
};

export interface Assumptions {
  /** Those that it was made from. */
  readonly inputs: readonly EstimateInput[];
  /** Whether roughness and cold work would be read as stress. */
  readonly smoothSurface: boolean;
  /** The thinnest and the thickest layer that it allows, mm. */
  readonly layerDepth?: readonly number[];
  /** The readings that it was given. */
  readonly readings?: readonly StressReading[];
  /** Whether the constants come from a load test. */
  readonly calibrated?: boolean;
  /** The greatest stress that the material can carry, MPa. */
  readonly stressLimit?: number;
}

/** A weighted sum of the mean stress at these depths (mm), such as stands for the peak. */
export type Probe = readonly { readonly depth: number; readonly weight: number }[];

export interface ErrorSource {
  /** As an error budget lists it. */
  readonly name: string;
  /** `measurement` is an effect that is new in each survey, and `part` one that belongs to the part. */
  readonly kind:
    'noise' | 'reference' | 'readings' | 'offset' | 'constants' | 'referenceProfile' | 'measurement' | 'part';
  /** What it adds to the probe's variance, MPa². */
  readonly variance: number;
  /** Of the reference profile: how each of its `errorModes` moves the probe, MPa. */
  readonly moves?: readonly number[];
  /** The correlation of this error between two estimates of one part, if its name and `identity` are the same in both. */
  readonly persistence: number;
  /** Tells one survey or set of readings from another, by its content. */
  readonly identity?: string;
}

/** The known state that a survey was measured against. */
export interface ReferenceState {
  readonly profile: StressProfile;
  /** For each of the estimate's draws with this count and seed, the amplitudes that the profile's `errorModes` had. */
  drawErrors(count: number, seed: number): Iterable<Float64Array>;
}

/** The estimate as it would be on other data. */
export interface ChangedEstimate {
  at(depth: number): Stress;
  /** How far from a probe's mean its tail of this probability starts, MPa: `side` 1 is less compression, and −1 more. */
  tail(probe: Probe, probability: number, side: 1 | -1): number;
}

/** How an estimate answers to a change of its survey. `points` may be fewer than were measured, and span the same. */
export interface SurveyResponse extends EffectSurvey {
  /** The lowest and the highest that were measured, MHz. */
  readonly frequencies: readonly number[];
  /** For each of `points`, m/s per 1/mm of further convex curvature in all directions. */
  curvature?(): Float64Array;
  /** For a change (m/s) at each of `points`, then any skimming paths: the estimate with any amount of it taken out. */
  less(change: Float64Array): (amount: number) => ChangedEstimate;
}
