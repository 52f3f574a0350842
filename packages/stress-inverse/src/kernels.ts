// The inner loops of the prior's mixture, from ../wasm.
import { logNormalCdf, truncatedMean, Workspace, type Address } from '@raystress/numerics/internal';
import { binary } from './wasm.generated.js';

// prettier-ignore
export interface Kernels {
  begin(design: Address, rank: number, size: number, oneSidedStart: number, oneSidedCount: number): void;
  project(start: number, length: number, covariance: Address, width: number): Address;
  factor(mean: Address, meanVariance: number, deviatoric: Address, deviatoricVariance: number, weight: number): Address;

  whiten(settings: Address, count: number, values: Address, out: Address): void;
  evidenceTerms(settings: Address, count: number, whitened: Address, change: Address, terms: Address): void;
  weigh(settings: Address, count: number, terms: Address, amount: number, moved: Address, weights: Address, mean: Address, clearances: Address): number;

  posterior(setting: Address, values: Address, mean: Address, covariance: Address): void;
  follow(setting: Address, weights: Address, row: Address): number;
  traceOfInverse(setting: Address): number;
}

let started: { space: Workspace<Kernels>; empty: Address } | undefined;

function start() {
  const space = new Workspace<Kernels>(binary(), { weighing: { logNormalCdf, truncatedMean } });
  return { space, empty: space.kernels.mark() };
}

export const workspace = (): Workspace<Kernels> => (started ??= start()).space;

/** The workspace, with the mixture that was in it given up. */
export function emptiedWorkspace(): Workspace<Kernels> {
  const { space, empty } = (started ??= start());
  space.kernels.release(empty);
  return space;
}
