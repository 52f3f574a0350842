// The mixture's inner loops, from ../../../wasm.
import { logNormalCdf, truncatedMean, Workspace, type Address } from '@raystress/numerics/internal';
import { binary } from '../../wasm.generated.js';

// prettier-ignore
interface Kernels {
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

export type MixtureWorkspace = Workspace<Kernels>;

let started: { workspace: MixtureWorkspace; empty: Address } | undefined;

/** The workspace, with all that was in it given up. */
export function emptiedWorkspace(): MixtureWorkspace {
  if (!started) {
    const workspace = new Workspace<Kernels>(binary(), { weighing: { logNormalCdf, truncatedMean } });
    started = { workspace, empty: workspace.kernels.mark() };
  }
  started.workspace.kernels.release(started.empty);
  return started.workspace;
}
