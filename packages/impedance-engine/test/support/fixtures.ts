// Materials built by hand, so that these tests need no other plugin.
import { polynomialProfile } from '@raystress/core';

/** The tensor's indices for each of Voigt's. */
export const pairs = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
];
const delta = (i, j) => Number(i === j);
const voigtMatrix = (entry) => Float64Array.from(pairs.flatMap((a) => pairs.map((b) => entry(...a, ...b))));

/** Murnaghan's solid. `cubic` (GPa) is added to C11, C22 and C33, as a texture would. */
export function lawOf({ lambda, mu, density, l = 0, m = 0, n = 0, cubic = 0 }) {
  const bulk = 3 * lambda + 2 * mu;
  const [beta3, beta4] = [(m - n / 2 + lambda) / mu, (n / 2 + 2 * mu) / mu];
  const beta1 = (2 * l - 2 * m + n - lambda - 2 * lambda * beta3) / bulk;
  const beta2 = (2 * (m - n / 2 - mu - lambda * beta4)) / bulk;
  const identity = (i, j, p, q) => (delta(i, p) * delta(j, q) + delta(i, q) * delta(j, p)) / 2;
  return {
    density,
    stiffness: voigtMatrix(
      (i, j, p, q) =>
        lambda * delta(i, j) * delta(p, q) +
        2 * mu * identity(i, j, p, q) +
        cubic * delta(i, j) * delta(j, p) * delta(p, q),
    ),
    stiffnessSlopes: pairs.map(([a, b]) => {
      const t = (i, j) => Number((i === a && j === b) || (i === b && j === a)) / 1000;
      const trace = delta(a, b) / 1000;
      return voigtMatrix(
        (i, j, p, q) =>
          trace * (beta1 * delta(i, j) * delta(p, q) + beta2 * identity(i, j, p, q)) +
          beta3 * (t(i, j) * delta(p, q) + delta(i, j) * t(p, q)) +
          (beta4 / 2) *
            (delta(i, p) * t(j, q) + delta(i, q) * t(j, p) + delta(j, p) * t(i, q) + delta(j, q) * t(i, p)),
      );
    }),
    densitySlopes: pairs.map(([a, b]) => (-delta(a, b) * density) / (1000 * bulk)),
  };
}

function materialOf(at, knots, jumps) {
  const { stiffness, stiffnessSlopes, densitySlopes } = at(0);
  const none = {
    density: 0,
    stiffness: stiffness.map(() => 0),
    stiffnessSlopes: stiffnessSlopes.map((slopes) => slopes.map(() => 0)),
    densitySlopes: densitySlopes.map(() => 0),
  };
  const taylor = (order) => [at(0), ...new Array(order).fill(none)];
  return { acoustoelastic: true, constants: {}, knots, jumps, at, taylor };
}

/** Uniform layers from the top down, each with a `thickness` but the last. */
export function layered(...layers) {
  const laws = layers.map(lawOf);
  let depth = 0;
  const jumps = layers.slice(0, -1).map(({ thickness }) => (depth += thickness));
  const at = (z) => laws[jumps.filter((jump) => jump <= z).length];
  return materialOf(at, jumps.length > 0 ? [0, ...jumps] : [], jumps);
}

export const aluminium = { lambda: 54.308, mu: 27.174, l: -252.2, m: -324.9, n: -351.2, density: 2810 };
export const steel = { lambda: 115.8, mu: 79.9, l: -248, m: -623, n: -714, density: 7800 };
export const alloy = layered(aluminium);

export function cubicCrystal(c11, c12, c44, density) {
  return { ...layered({ lambda: c12, mu: c44, cubic: c11 - c12 - 2 * c44, density }), acoustoelastic: false };
}

export const peened = polynomialProfile(
  [
    { s11: -190, s22: -270, s12: 80 },
    { s11: -1400, s22: -1000, s12: -220 },
    { s11: 2700, s22: 2050, s12: 210 },
    { s11: -1050, s22: -700, s12: -70 },
  ],
  1,
);

export const at = (direction, frequency) => [{ direction, frequency }];

export function largestGap(a, b) {
  if (a.length === 0 || a.length !== b.length) throw new Error(`${a.length} values against ${b.length}`);
  return Array.from(a).reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}

export function warningsOf(model, profile, points) {
  const warnings = [];
  model.velocities(profile, points, (message) => warnings.push(message));
  return warnings;
}

/** The largest gap between a model's Jacobian and its central differences, over the Jacobian's largest entry. */
export function jacobianError(model, profile, points, basis, step = 20) {
  const { jacobian } = model.sensitivity(profile, points, basis);
  const differences = ['s11', 's22', 's12'].flatMap((name) =>
    basis.map((spline) => {
      const [up, down] = [step, -step].map((amount) => {
        const stressAt = (z) => ({ ...profile.at(z), [name]: profile.at(z)[name] + amount * spline.at(z) });
        const knots = [...new Set([...profile.knots, ...spline.knots])].sort((a, b) => a - b);
        return model.velocities({ ...profile, knots, at: stressAt }, points);
      });
      return up.map((value, i) => (value - down[i]) / (2 * step));
    }),
  );
  const byPoint = points.flatMap((_, i) => differences.map((column) => column[i]));
  return largestGap(jacobian, byPoint) / Math.max(...byPoint.map(Math.abs));
}

/** The secant method, from just below `guess`. */
export function rootNear(f, guess, offset = 0.2) {
  let [previous, current] = [guess - offset, guess - offset / 3].map((x) => ({ x, value: f(x) }));
  for (let step = 0; step < 30 && Math.abs(current.x - previous.x) > 1e-6; step++) {
    const x = current.x - (current.value * (current.x - previous.x)) / (current.value - previous.value);
    [previous, current] = [current, { x, value: f(x) }];
  }
  return current.x;
}
