/** It takes arrays only, so that the engine optimises it early and never again. */
// prettier-ignore
function addValues(nodes: Float64Array, terms: Float64Array, count: number, xs: Float64Array, out: Float64Array): void {
  for (let at = 0; at < xs.length; at++) {
    let value = 0;
    for (let i = count - 1; i >= 0; i--) value = terms[i] + (xs[at] - nodes[i]) * value;
    out[at] += value;
  }
}

/** An interpolating polynomial in Newton's form, whose values need no division. */
export class NewtonPolynomial {
  count = 0;
  readonly nodes: Float64Array;
  /** The values at the nodes, until `fit` makes them divided differences. */
  readonly terms: Float64Array;

  constructor(capacity: number) {
    this.nodes = new Float64Array(capacity);
    this.terms = new Float64Array(capacity);
  }

  fit(count: number): void {
    const { nodes, terms } = this;
    this.count = count;
    for (let order = 1; order < count; order++)
      for (let i = count - 1; i >= order; i--)
        terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
  }

  /** Adds a node at which the polynomial so far misses by `miss`. */
  extend(x: number, miss: number): void {
    let term = miss;
    for (let i = 0; i < this.count; i++) term /= x - this.nodes[i];
    this.nodes[this.count] = x;
    this.terms[this.count++] = term;
  }

  at(x: number): number {
    const { nodes, terms } = this;
    let value = 0;
    for (let i = this.count - 1; i >= 0; i--) value = terms[i] + (x - nodes[i]) * value;
    return value;
  }

  addValuesAt(xs: Float64Array, out: Float64Array): Float64Array {
    addValues(this.nodes, this.terms, this.count, xs, out);
    return out;
  }

  /** With nodes near Chebyshev's on [−1, 1], its error: the last Chebyshev coefficient, and a share of the one before. */
  tail(): number {
    const { nodes, terms, count } = this;
    let second = terms[count - 2];
    for (let i = 0; i < count - 1; i++) second -= terms[count - 1] * nodes[i];
    // Tₙ(x) = 2ⁿ⁻¹xⁿ + terms of degree n − 2 and below.
    return (Math.abs(terms[count - 1]) + 0.6 * Math.abs(second)) / 2 ** (count - 2);
  }
}
