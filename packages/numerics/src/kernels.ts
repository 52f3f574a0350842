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
}

let started: Workspace<Kernels> | undefined;

/** The `count` numbers that `compute` leaves at `out`, where they start as zeros. */
export function computed(
  count: number,
  compute: (workspace: Workspace<Kernels>, out: Address) => void,
): Float64Array {
  const workspace = (started ??= new Workspace<Kernels>(binary()));
  return workspace.scoped(() => {
    const out = workspace.kernels.zeros(count);
    compute(workspace, out);
    return workspace.read(out, count);
  });
}
