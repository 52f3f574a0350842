// The JavaScript build has no SIMD. Each loop that uses it has a scalar form too, with the same order of operations.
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
  // Four sums, so that no addition waits for the one before it.
  let total: f64;
  if (ASC_FEATURE_SIMD) {
    let even = f64x2.splat(0);
    let odd = even;
    for (; count >= 4; count -= 4, a = a.from(4), b = b.from(4)) {
      even = addProduct(even, a.two(0), b.two(0));
      odd = addProduct(odd, a.two(2), b.two(2));
    }
    total = sumOfLanes(f64x2.add(even, odd));
  } else {
    // prettier-ignore
    let s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0;
    for (; count >= 4; count -= 4, a = a.from(4), b = b.from(4)) {
      s0 += a[0] * b[0];
      s1 += a[1] * b[1];
      s2 += a[2] * b[2];
      s3 += a[3] * b[3];
    }
    total = s0 + s2 + (s1 + s3);
  }
  for (let i = 0; i < count; i++) total += a[i] * b[i];
  return total;
}

/** target ← target + factor·source. */
export function addScaled(target: Doubles, source: Doubles, factor: f64, count: i32): void {
  if (ASC_FEATURE_SIMD) {
    const factors = f64x2.splat(factor);
    for (; count >= 2; count -= 2, target = target.from(2), source = source.from(2))
      target.setTwo(0, addProduct(target.two(0), factors, source.two(0)));
    if (count > 0) target[0] += factor * source[0];
  } else for (let i = 0; i < count; i++) target[i] += factor * source[i];
}
