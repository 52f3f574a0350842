// The inner loops of the prior's mixture, from ../wasm.
import { logNormalCdf, truncatedMean, Workspace, type Address } from '@raystress/numerics/internal';
import { binary, javaScript, type Kernels } from './wasm.generated.js';

let started: { space: Workspace<Kernels>; empty: Address } | undefined;

function start() {
  const space = new Workspace({ binary, javaScript }, { weighing: { logNormalCdf, truncatedMean } });
  return { space, empty: space.kernels.mark() };
}

export const workspace = (): Workspace<Kernels> => (started ??= start()).space;

/** The workspace, with the mixture that was in it given up. */
export function emptiedWorkspace(): Workspace<Kernels> {
  const { space, empty } = (started ??= start());
  space.kernels.release(empty);
  return space;
}
