/** Truncated power series: element m is the coefficient of xᵐ. A result is as long as its first operand. */
export type Series = readonly number[];

export function constant(value: number, order: number): number[] {
  return Array.from({ length: order + 1 }, (_, m) => (m === 0 ? value : 0));
}

/** Σ factor·series. */
export function combine(...terms: (readonly [number, Series])[]): number[] {
  return terms[0][1].map((_, m) => terms.reduce((total, [factor, series]) => total + factor * series[m], 0));
}

export function multiply(a: Series, b: Series): number[] {
  return a.map((_, m) => {
    let total = 0;
    for (let j = 0; j <= m; j++) total += a[j] * b[m - j];
    return total;
  });
}

export function divide(a: Series, b: Series): number[] {
  const quotient: number[] = [];
  for (let m = 0; m < a.length; m++) {
    let rest = a[m];
    for (let j = 0; j < m; j++) rest -= quotient[j] * b[m - j];
    quotient.push(rest / b[0]);
  }
  return quotient;
}

export function squareRoot(a: Series): number[] {
  const root = [Math.sqrt(a[0])];
  for (let m = 1; m < a.length; m++) {
    let rest = a[m];
    for (let j = 1; j < m; j++) rest -= root[j] * root[m - j];
    root.push(rest / (2 * root[0]));
  }
  return root;
}

/** The series of exp(rate·x). */
export function exponential(rate: number, order: number): number[] {
  const series = [1];
  for (let m = 1; m <= order; m++) series.push((series[m - 1] * rate) / m);
  return series;
}

/** Cut, or padded with zeros, to `order`. */
export function truncate(a: Series, order: number): number[] {
  return Array.from({ length: order + 1 }, (_, m) => a[m] ?? 0);
}

export function evaluate(a: Series, x: number): number {
  let value = 0;
  for (let m = a.length - 1; m >= 0; m--) value = value * x + a[m];
  return value;
}

export function derivative(a: Series): number[] {
  return a.slice(1).map((coefficient, m) => coefficient * (m + 1));
}
