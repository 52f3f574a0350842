import { Doubles } from './pointers';

/** total + a·b, in each lane. */
export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

export function first(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0);
}

export function second(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 1);
}

export function sumOfLanes(lanes: v128): f64 {
  return first(lanes) + second(lanes);
}

export function dot(a: Doubles, b: Doubles, count: i32): f64 {
  // Two sums, so that no addition waits for the one before it.
  let even = f64x2.splat(0);
  let odd = even;
  for (; count >= 4; count -= 4, a = a.from(4), b = b.from(4)) {
    even = addProduct(even, a.two(0), b.two(0));
    odd = addProduct(odd, a.two(2), b.two(2));
  }
  let total = sumOfLanes(f64x2.add(even, odd));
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
