// The frequency equations of an isotropic solid cylinder and sphere, with n = kR and k measured on the surface.
import { rootNear } from './fixtures.js';

/** x·J(ν − 1, x)/J(ν, x) by its continued fraction. A negative x² gives the same ratio of I. */
function besselRatio(order, square) {
  let ratio = 1e9;
  for (let j = 400 + Math.ceil(Math.sqrt(Math.abs(square))); j >= 0; j--)
    ratio = 2 * (order + j) - square / ratio;
  return ratio;
}

/** Each takes the squares of ωR/vp and ωR/vs. */
const equations = {
  around(n, p, s) {
    const [a, b] = [p, s].map((square) => besselRatio(n, square) - n);
    return (n * n - s / 2 - a) * (n * n - s / 2 - b) - n * n * (a - 1) * (b - 1);
  },
  // Pochhammer's.
  along(n, p, s) {
    const [a, b] = [p, s].map((square) => besselRatio(1, square - n * n));
    return (2 * n * n - s) ** 2 * a - 4 * n * n * (n * n - p) * b + 2 * (n * n - p) * s;
  },
  // Lamb's, with n = l + ½.
  sphere(n, p, s) {
    const [a, b] = [p, s].map((square) => besselRatio(n, square) - n - 0.5);
    const l2 = n * n - 0.25;
    return (l2 - s / 2 - 2 * a) * (l2 - 1 - s / 2 - b) - l2 * (a - 1) * (b - 1);
  },
};

export function besselVelocity(kind, { lambda, mu, density }, n) {
  const square = (v, modulus) => (n * n * v * v * density) / (1e9 * modulus);
  const guess = 0.93 * Math.sqrt((1e9 * mu) / density) * (kind === 'along' ? 1 : 1 + 1.8 / n);
  return rootNear((v) => equations[kind](n, square(v, lambda + 2 * mu), square(v, mu)), guess);
}
