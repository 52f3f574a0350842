// Complex numbers as [real, imaginary]. A plain number is taken as real.
const lift = (x) => (typeof x === 'number' ? [x, 0] : x);
export const add = (...terms) => terms.map(lift).reduce(([a, b], [c, d]) => [a + c, b + d]);
export const times = (...factors) =>
  factors.map(lift).reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
export const less = (x, y) => add(x, times(-1, y));
export function over(x, y) {
  const [c, d] = lift(y);
  return times(x, [c, -d], 1 / (c * c + d * d));
}
export const exp = ([a, b]) => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
/** With a real part that is not negative. */
export function sqrt([a, b]) {
  const [size, angle] = [Math.hypot(a, b) ** 0.5, Math.atan2(b, a) / 2];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}
