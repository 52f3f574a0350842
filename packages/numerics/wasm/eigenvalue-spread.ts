// How the eigenvalues and the axis of an uncertain symmetric 2 × 2 matrix are spread, from draws of its entries.
import { mark, release, reserve } from './arena';
import { Doubles } from './pointers';

/** The value that `beyond` of the draws lie beyond, on the side of `sign`. */
function tailValue(draws: Doubles, count: i32, beyond: i32, sign: f64): f64 {
  const extremes = reserve(beyond + 1);
  for (let at = 0; at <= beyond; at++) extremes[at] = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = sign * draws[i];
    if (value <= extremes[beyond]) continue;
    let at = beyond;
    for (; at > 0 && extremes[at - 1] < value; at--) extremes[at] = extremes[at - 1];
    extremes[at] = value;
  }
  return (sign * (extremes[beyond - 1] + extremes[beyond])) / 2;
}

function standardDeviation(draws: Doubles, count: i32): f64 {
  let total = 0.0;
  for (let i = 0; i < count; i++) total += draws[i];
  let squares = 0.0;
  for (let i = 0, mean = total / count; i < count; i++) squares += (draws[i] - mean) * (draws[i] - mean);
  return sqrt(squares / (count - 1));
}

/**
 * Each of `count` triples z of `deviates` gives the matrix s + root·z, in the order s11, s22, s12. `out` gets the sd and the
 * two tails of the greater eigenvalue, the lesser, half of the second less the first, and the axis. That is in degrees, and
 * is taken within 90° of `nearAxis`.
 */
// prettier-ignore
export function eigenvalueSpread(s: Doubles, root: Doubles, nearAxis: f64, deviates: Doubles, count: i32, beyond: i32, out: Doubles): void {
  const marked = mark();
  const draws = reserve(4 * count);
  for (let i = 0, z = deviates; i < count; i++, z = z.from(3)) {
    const s11 = s[0] + root[0] * z[0];
    const s22 = s[1] + root[3] * z[0] + root[4] * z[1];
    const s12 = s[2] + root[6] * z[0] + root[7] * z[1] + root[8] * z[2];
    const mean = (s11 + s22) / 2, half = (s11 - s22) / 2;
    const radius = sqrt(half * half + s12 * s12);
    // Adding zero turns −0 into 0.
    const axis = (Math.atan2(s12 + 0, half + 0) * 90) / Math.PI;
    draws[i] = mean + radius;
    draws[count + i] = mean - radius;
    draws[2 * count + i] = -radius;
    draws[3 * count + i] = axis - 180 * Math.round((axis - nearAxis) / 180);
  }
  for (let q = 0, own = draws; q < 4; q++, own = own.from(count)) {
    out[3 * q] = standardDeviation(own, count);
    out[3 * q + 1] = tailValue(own, count, beyond, -1);
    out[3 * q + 2] = tailValue(own, count, beyond, 1);
  }
  release(marked);
}
