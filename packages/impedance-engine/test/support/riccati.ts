// A slow solver that shares no code with the product's: it integrates the complex Riccati equation up to the surface
//     dY/d(k·x3) = Q − ρv² − (Y + iR)·T⁻¹·(Y − iRᵀ)
// by Runge–Kutta, and finds the velocity at which det Y = 0 there.
import { inverse, Matrix } from 'ml-matrix';
import { rootNear } from './fixtures.js';

const voigt = (i, j) => (i === j ? i : 6 - i - j);
export const entries = (f) => [
  f(0, 0),
  f(0, 1),
  f(0, 2),
  f(1, 0),
  f(1, 1),
  f(1, 2),
  f(2, 0),
  f(2, 1),
  f(2, 2),
];
export const times = (a, b) =>
  entries((i, k) => a[3 * i] * b[k] + a[3 * i + 1] * b[3 + k] + a[3 * i + 2] * b[6 + k]);
export const transposed = (a) => entries((i, k) => a[3 * k + i]);

/** B_ijkl in the material frame, GPa, and the density. */
export function tensorAt(material, profile, depth) {
  const law = material.at(depth);
  const given = profile.at(depth);
  const stress = ['s11', 's22', 's33', 's23', 's13', 's12'].map((name) => given[name] ?? 0);
  const stiffness = law.stiffness.map((value, at) =>
    stress.reduce((total, s, c) => total + s * law.stiffnessSlopes[c][at], value),
  );
  const b = (i, j, k, l) =>
    stiffness[6 * voigt(i, j) + voigt(k, l)] + (i === k ? stress[voigt(j, l)] / 1000 : 0);
  return { b, density: stress.reduce((total, s, c) => total + s * law.densitySlopes[c], law.density) };
}

/** For a wave along n = (sin θ, cos θ, 0). */
export function matricesAt(material, profile, direction, depth) {
  const { b, density } = tensorAt(material, profile, depth);
  const contract = (p, q) =>
    entries((i, k) => entries((j, l) => b(i, j, k, l) * p[j] * q[l]).reduce((x, y) => x + y));
  const [n, up] = [
    [Math.sin((direction * Math.PI) / 180), Math.cos((direction * Math.PI) / 180), 0],
    [0, 0, 1],
  ];
  return {
    q: contract(n, n),
    r: contract(n, up),
    tInverse: inverse(Matrix.from1DArray(3, 3, contract(up, up))).to1DArray(),
    density,
  };
}

/** Y is nine real parts, then nine imaginary ones. */
function slope(y, { q, r, tInverse, density }, velocity) {
  const [re, im] = [y.slice(0, 9), r.map((value, i) => y[9 + i] + value)];
  const [a, b] = [times(re, tInverse), times(im, tInverse)];
  const [ar, bi, br, ai] = [
    times(a, transposed(re)),
    times(b, transposed(im)),
    times(b, transposed(re)),
    times(a, transposed(im)),
  ];
  return [
    ...q.map((value, i) => value - (i % 4 === 0 ? 1e-9 * density * velocity ** 2 : 0) - ar[i] - bi[i]),
    ...ai.map((value, i) => value - br[i]),
  ];
}

export function determinant(y) {
  const [xr, yr, zr, xi, yi, zi] = [1, 2, 5, 10, 11, 14].map((i) => y[i]);
  const triple = (xr * zr - xi * zi) * yr + (xr * zi + xi * zr) * yi;
  return (
    y[0] * y[4] * y[8] +
    2 * triple -
    y[0] * (zr * zr + zi * zi) -
    y[4] * (yr * yr + yi * yi) -
    y[8] * (xr * xr + xi * xi)
  );
}

/** `guess` picks the root; `reach` is the k·depth at which the integration starts. */
export function riccatiVelocity(material, profile, { direction, frequency }, guess, reach = 40) {
  const wavenumberAt = (velocity) => (2000 * Math.PI * frequency) / velocity;
  const bottom = reach / wavenumberAt(guess);
  const breaks = [...new Set([0, bottom, ...profile.knots, ...material.knots])]
    .filter((z) => z <= bottom)
    .sort((a, b) => b - a);
  const steps = breaks.slice(1).flatMap((top, i) => {
    const count = Math.max(
      breaks.length > 30 ? 4 : 12,
      Math.ceil(((breaks[i] - top) * wavenumberAt(guess)) / 0.08),
    );
    const h = (breaks[i] - top) / count;
    return Array.from({ length: count }, (_, j) => ({
      h,
      at: [1e-9, 0.5, 1 - 1e-9].map((part) =>
        matricesAt(material, profile, direction, Math.max(0, breaks[i] - (j + part) * h)),
      ),
    }));
  });
  const surfaceDeterminant = (velocity) => {
    let y = [...entries((i, k) => (i === k ? steps[0].at[0].q[8] : 0)), ...entries(() => 0)];
    for (const { h, at } of steps) {
      const s = h * wavenumberAt(velocity);
      const ahead = (rate, share) => y.map((value, i) => value + share * s * rate[i]);
      const a = slope(y, at[0], velocity);
      const b = slope(ahead(a, 0.5), at[1], velocity);
      const c = slope(ahead(b, 0.5), at[1], velocity);
      const d = slope(ahead(c, 1), at[2], velocity);
      y = y.map((value, i) => value + (s * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
    }
    return determinant(y);
  };
  return rootNear(surfaceDeterminant, guess);
}
