import { Matrix, SingularValueDecomposition } from 'ml-matrix';

type Rows = readonly (readonly number[])[];

function decompose(rows: Rows): SingularValueDecomposition {
  // ml-matrix never returns from a decomposition of NaN.
  if (!rows.every((row) => row.every(Number.isFinite))) throw new RangeError('the matrix is not finite');
  // Zero rows change no solution, and make the right singular vectors complete.
  const missing = Math.max(0, rows[0].length - rows.length);
  const padding = Array.from({ length: missing }, () => rows[0].map(() => 0));
  return new SingularValueDecomposition(new Matrix([...rows.map((row) => [...row]), ...padding]));
}

/** Unit vectors that `rows` maps to less than `tolerance` times its largest singular value. */
export function nullSpace(rows: Rows, tolerance: number): number[][] {
  const { diagonal, rightSingularVectors } = decompose(rows);
  return diagonal.flatMap((value, j) =>
    value <= tolerance * diagonal[0] ? [rightSingularVectors.getColumn(j)] : [],
  );
}

/**
 * The matrix G for which x = G·y minimises Σ ((design·x − y)ᵢ / sdᵢ)². The design must have full column rank;
 * its columns are scaled to unit length before the singular value decomposition.
 */
export function leastSquaresOperator(design: Rows, sds?: readonly number[]): number[][] {
  const weighted = design.map((row, i) => row.map((value) => value / (sds?.[i] ?? 1)));
  const norms = weighted[0].map((_, j) => Math.sqrt(weighted.reduce((total, row) => total + row[j] ** 2, 0)));
  const svd = decompose(weighted.map((row) => row.map((value, j) => value / norms[j])));
  return svd.rightSingularVectors
    .divRowVector(svd.diagonal)
    .mmul(svd.leftSingularVectors.transpose())
    .to2DArray()
    .map((row, j) => row.map((value, i) => value / (norms[j] * (sds?.[i] ?? 1))));
}
