// The loops over whole matrices, from ../wasm. Each call copies its numbers in and out.
import { binary } from './wasm.generated.js';
import { Workspace, type Address } from './workspace.js';

// prettier-ignore
interface Kernels {
  multiplyTransposed(a: Address, rows: number, b: Address, columns: number, length: number, symmetric: boolean, out: Address): void;
  addMatrixVector(a: Address, rows: number, x: Address, length: number, out: Address): void;
  transpose(a: Address, rows: number, width: number, out: Address): void;
  gram(a: Address, rows: number, width: number, out: Address): void;
  correlate(covariance: Address, n: number, spent: number, rows: Address, count: number): void;
  eigenvalueSpread(matrix: Address, root: Address, nearAxis: number, deviates: Address, count: number, beyond: number, out: Address): void;
}

let started: Workspace<Kernels> | undefined;

export const workspace = (): Workspace<Kernels> => (started ??= new Workspace<Kernels>(binary()));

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
