/** Chebyshev–Lobatto nodes on [−1, 1], ascending. */
export function lobattoNodes(count: number): number[] {
  return Array.from({ length: count }, (_, i) => -Math.cos((Math.PI * i) / (count - 1)));
}

export interface LagrangeInterpolator {
  /** Writes the weight of each node's value in the interpolant at `x`. */
  weightsAt(x: number, out: Float64Array): void;
  /** The sizes of the interpolant's last and last but one Chebyshev coefficients. */
  tail(values: ArrayLike<number>): [number, number];
}

/** Barycentric interpolation through distinct nodes, which should lie near Chebyshev's on [−1, 1]. */
export function lagrangeInterpolator(nodes: readonly number[]): LagrangeInterpolator {
  const count = nodes.length;
  const barycentric = nodes.map(
    (x, i) => 1 / nodes.reduce((p, other, j) => (j === i ? p : p * (x - other)), 1),
  );
  const nodeSum = nodes.reduce((total, x) => total + x, 0);
  return {
    weightsAt(x, out) {
      let total = 0;
      for (let i = 0; i < count; i++) {
        // At a node, a tiny gap in place of zero gives that node all the weight.
        out[i] = barycentric[i] / (x - nodes[i] || 1e-100);
        total += out[i];
      }
      const scale = 1 / total;
      for (let i = 0; i < count; i++) out[i] *= scale;
    },
    tail(values) {
      let [leading, second] = [0, 0];
      for (let i = 0; i < count; i++) {
        leading += barycentric[i] * values[i];
        second += barycentric[i] * values[i] * (nodes[i] - nodeSum);
      }
      // Tₙ(x) = 2ⁿ⁻¹xⁿ + terms of degree n − 2 and below.
      return [Math.abs(leading) / 2 ** (count - 2), Math.abs(second) / 2 ** (count - 3)];
    },
  };
}
