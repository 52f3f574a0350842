// The inner loops of the prior's mixture, from ../wasm.
import { logNormalCdf, truncatedMean, Workspace } from '@raystress/numerics/internal';
import { binary, javaScript, type Kernels } from './wasm.generated.js';

let started: Workspace<Kernels> | undefined;

export const workspace = (): Workspace<Kernels> =>
  (started ??= new Workspace({ binary, javaScript }, { weighing: { logNormalCdf, truncatedMean } }));
