// A slow solver for a stressed, anisotropic cylinder curved along axis 2, in cylindrical coordinates and complex
// numbers. With ∇u = G·u + u′ ⊗ n, ′ along the outward normal n, and the traction on that normal Z·u:
//     Z′ = GᴴBG − ρω² − (Z − Sᴴ)·T⁻¹·(Z − S) − Z/r,   S = nᵀBG,   T = nᵀBn.
// It is integrated up to the surface by Runge–Kutta, where a free wave has det Z = 0.
import { inverse, Matrix } from 'ml-matrix';
import { rootNear } from './fixtures.js';
import { determinant, entries, tensorAt, times, transposed } from './riccati.js';

/** Nine real parts, then nine imaginary ones. */
function product(a, b) {
  const [ar, ai, br, bi] = [a.slice(0, 9), a.slice(9), b.slice(0, 9), b.slice(9)];
  const [ii, ir] = [times(ai, bi), times(ai, br)];
  return [...times(ar, br).map((x, i) => x - ii[i]), ...times(ar, bi).map((x, i) => x + ir[i])];
}
const adjoint = (a) => [...transposed(a.slice(0, 9)), ...transposed(a.slice(9)).map((x) => -x)];
const total = (values) => values.reduce((x, y) => x + y);

/** `radius` is negative for a bore. The velocity is at the wavenumber `k`, 1/mm; the start is at k·depth = `reach`. */
export function cylinderVelocity(material, inPlane, radius, direction, k, guess, reach = 30) {
  // d(r·σr)/dr = σθ, by Simpson's rule, which is exact for a cubic. It is held where the profile is.
  const radialAt = (depth) => {
    const z = Math.min(depth, inPlane.constantBelow);
    const [top, middle, bottom] = [0, z / 2, z].map((x) => inPlane.at(x).s22);
    return (-z * (top + 4 * middle + bottom)) / 6 / (radius - z);
  };
  const profile = { ...inPlane, at: (depth) => ({ ...inPlane.at(depth), s33: radialAt(depth) }) };
  const [axial, hoop] = [Math.sin, Math.cos].map((f) => k * f((direction * Math.PI) / 180));
  function stateAt(depth) {
    const r = radius - depth;
    const { b, density } = tensorAt(material, profile, depth);
    // For each of u's components, the entries [i, j, real, imaginary] of ∇j ui.
    const gradient = [0, 1, 2].map((c) => [
      [c, 0, 0, axial],
      [c, 1, 0, (hoop * radius) / r],
      ...[[], [[2, 1, -1 / r, 0]], [[1, 1, 1 / r, 0]]][c],
    ]);
    const normal = [0, 1, 2].map((c) => [[c, 2, 1, 0]]);
    const form = (left, right) =>
      [(x, y) => x[2] * y[2] + x[3] * y[3], (x, y) => x[2] * y[3] - x[3] * y[2]].flatMap((part) =>
        entries((p, q) =>
          total(left[p].flatMap((x) => right[q].map((y) => b(x[0], x[1], y[0], y[1]) * part(x, y)))),
        ),
      );
    const t = inverse(Matrix.from1DArray(3, 3, form(normal, normal).slice(0, 9))).to1DArray();
    return {
      r,
      density,
      q: form(gradient, gradient),
      s: form(normal, gradient),
      compliance: [...t, ...entries(() => 0)],
    };
  }
  const breaks = [...new Set([0, reach / k, ...profile.knots, ...material.knots])]
    .filter((z) => z <= reach / k)
    .sort((a, b) => b - a);
  const steps = breaks.slice(1).flatMap((top, i) => {
    const deepestWavenumber = k / (1 - breaks[i] / radius);
    const count = Math.ceil(((breaks[i] - top) * deepestWavenumber) / (k * top < 3 ? 0.1 : 0.3));
    const h = (breaks[i] - top) / count;
    return Array.from({ length: count }, (_, j) => ({
      h,
      at: [1e-9, 0.5, 1 - 1e-9].map((part) => stateAt(breaks[i] - (j + part) * h)),
    }));
  });
  return rootNear((velocity) => {
    const slope = (z, { r, density, q, s, compliance }) => {
      const gap = z.map((x, i) => x - s[i]);
      const flow = product(adjoint(gap), product(compliance, gap));
      const inertia = 1e-9 * density * (k * velocity) ** 2;
      return q.map((x, i) => x - (i < 9 && i % 4 === 0 ? inertia : 0) - flow[i] - z[i] / r);
    };
    let z = steps[0].at[0].q.map((_, i) => (i < 9 && i % 4 === 0 ? steps[0].at[0].q[8] / k : 0));
    for (const { h, at } of steps) {
      const ahead = (rate, share) => z.map((x, i) => x + share * h * rate[i]);
      const a = slope(z, at[0]);
      const b = slope(ahead(a, 0.5), at[1]);
      const c = slope(ahead(b, 0.5), at[1]);
      const d = slope(ahead(c, 1), at[2]);
      z = z.map((x, i) => x + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
    }
    return determinant(z);
  }, guess);
}
