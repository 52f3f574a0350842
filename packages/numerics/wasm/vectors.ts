import { Doubles } from './pointers';

/** total + a·b, in each lane. */
export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

export function sumOfLanes(values: v128): f64 {
  return f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
}

export function dot(a: Doubles, b: Doubles, count: i32): f64 {
  // Two sums, so that no addition waits for the one before it.
  let first = f64x2.splat(0);
  let second = first;
  for (; count >= 4; count -= 4, a = a.from(4), b = b.from(4)) {
    first = addProduct(first, a.two(0), b.two(0));
    second = addProduct(second, a.two(2), b.two(2));
  }
  let total = sumOfLanes(f64x2.add(first, second));
  for (let i = 0; i < count; i++) total += a[i] * b[i];
  return total;
}

/** target ← target + factor·source. */
export function addScaled(target: Doubles, source: Doubles, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  for (; count >= 2; count -= 2, target = target.from(2), source = source.from(2))
    target.setTwo(0, addProduct(target.two(0), factors, source.two(0)));
  if (count > 0) target[0] += factor * source[0];
}
