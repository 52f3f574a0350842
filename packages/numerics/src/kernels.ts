// The loops over whole matrices, from ../wasm. Each call copies its numbers in and out.
import { binary, javaScript, type Kernels } from './wasm.generated.js';
import { Workspace, type Address } from './workspace.js';

let started: Workspace<Kernels> | undefined;

export const workspace = (): Workspace<Kernels> => (started ??= new Workspace({ binary, javaScript }));

/** The `count` numbers that `compute` leaves at `out`, where they start as zeros. */
export function computed(
  count: number,
  compute: (space: Workspace<Kernels>, out: Address) => void,
): Float64Array {
  const space = workspace();
  return space.scoped(() => {
    const out = space.kernels.zeros(count);
    compute(space, out);
    return space.read(out, count);
  });
}
