/**
 * Truncated power series in four variables: ε = 1/k, the depth z, w = v²/v0² − 1, and the size η of a
 * perturbation, which is kept to first order. A series is an array with one coefficient for each monomial.
 */
export interface Monomial {
  readonly epsilon: number;
  readonly depth: number;
  readonly w: number;
  readonly eta: number;
  /** The pairs of monomials whose product this one is, flattened. */
  readonly factors: readonly number[];
  /** The monomial that ε·∂/∂z turns into this one, or −1. */
  readonly beforeDerivative: number;
}

const known = new Map<string, Monomial[]>();

/** The monomials up to a total degree, ordered so that the recursion finds all it needs before each. */
export function monomials(degree: number, perturbed: boolean): readonly Monomial[] {
  const cached = known.get(`${degree},${perturbed}`);
  if (cached) return cached;
  const powers: number[][] = [];
  for (let eta = 0; eta <= Number(perturbed); eta++)
    for (let epsilon = 0; eta + epsilon <= degree; epsilon++)
      for (let depth = 0; eta + epsilon + depth <= degree; depth++)
        for (let w = 0; eta + epsilon + depth + w <= degree; w++) powers.push([epsilon, depth, w, eta]);
  const places = new Map(powers.map((power, i) => [power.join(), i]));
  const list = powers.map((power): Monomial => {
    const [epsilon, depth, w, eta] = power;
    const factors = powers.flatMap((part, i) =>
      part.every((p, axis) => p <= power[axis])
        ? [i, places.get(part.map((p, axis) => power[axis] - p).join()) ?? 0]
        : [],
    );
    return {
      epsilon,
      depth,
      w,
      eta,
      factors,
      beforeDerivative: places.get([epsilon - 1, depth + 1, w, eta].join()) ?? -1,
    };
  });
  known.set(`${degree},${perturbed}`, list);
  return list;
}

/** The product of two series, at the surface z = 0. */
export function multiplyAtSurface(
  terms: readonly Monomial[],
  a: readonly number[],
  b: readonly number[],
): number[] {
  return terms.map(({ factors, depth }) => {
    let total = 0;
    if (depth === 0) for (let i = 0; i < factors.length; i += 2) total += a[factors[i]] * b[factors[i + 1]];
    return total;
  });
}
