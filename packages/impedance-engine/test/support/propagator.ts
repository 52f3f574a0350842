// Waves in uniform layers on a half-space, by Stroh's transfer matrices, with no mesh. Up a layer, in s = k·x3,
//     d(u, t)/ds = [[−iT⁻¹Rᵀ, T⁻¹], [Q − ρv² − R·T⁻¹·Rᵀ, −iR·T⁻¹]]·(u, t).
// A mirror surface makes this real once u3 and t3 are divided by i. Three solutions that die downwards are carried up,
// kept orthonormal, and a free wave is a combination of them with no traction. It has no poles, whatever is slower.
import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { rootNear } from './fixtures.js';
import { entries, matricesAt, times, transposed } from './riccati.js';

function strohMatrix({ q, r, tInverse, density }, velocity) {
  const [left, right] = [times(tInverse, transposed(r)), times(r, tInverse)];
  const timesMinusI = (a) => entries((i, k) => (i === 2 ? -1 : 1) * a[3 * i + k]);
  const condensed = times(r, left).map(
    (x, i) => q[i] - x - (i % 4 === 0 ? 1e-9 * density * velocity ** 2 : 0),
  );
  const blocks = [timesMinusI(left), tInverse, condensed, timesMinusI(right)];
  const stroh = new Matrix(6, 6);
  blocks.forEach((block, b) =>
    stroh.setSubMatrix(Matrix.from1DArray(3, 3, block), b < 2 ? 0 : 3, 3 * (b % 2)),
  );
  return stroh;
}

function exponential(a) {
  let result = Matrix.eye(6);
  for (let n = 24; n > 0; n--) result = a.mmul(result).div(n).add(Matrix.eye(6));
  return result;
}

function orthonormal(columns) {
  const done = [];
  for (const column of columns) {
    for (const other of done) column.sub(other.clone().mul(other.dot(column)));
    done.push(column.div(column.norm()));
  }
  return done;
}

/**
 * The velocity nearest `guess`, and the share of the surface's motion that is across the wave. The profile must be
 * constant between its knots.
 */
export function propagatorWave(material, profile, { direction, frequency }, guess) {
  const tops = [...new Set([0, ...material.knots, ...profile.knots])].sort((a, b) => b - a);
  const layers = tops.map((top, i) => ({
    thickness: tops[i - 1] - top,
    matrices: matricesAt(material, profile, direction, top + 1e-9),
  }));
  const atSurface = (velocity) => {
    let columns = [0, 1, 2].map((c) =>
      Matrix.columnVector([0, 1, 2, 3, 4, 5].map((i) => (i === c ? 1 : 30 * (i === c + 3)))),
    );
    for (const [i, { thickness, matrices }] of layers.entries()) {
      const span = i === 0 ? 160 : (thickness * 2000 * Math.PI * frequency) / velocity;
      const count = Math.ceil(span / 2);
      const transfer = exponential(strohMatrix(matrices, velocity).mul(span / count));
      for (let step = 0; step < count; step++)
        columns = orthonormal(columns.map((column) => transfer.mmul(column)));
    }
    const rows = new Matrix(columns.map((column) => column.to1DArray()));
    return { motion: rows.subMatrix(0, 2, 0, 2), traction: rows.subMatrix(0, 2, 3, 5) };
  };
  const velocity = rootNear((v) => determinant(atSurface(v).traction), guess, 0.01);
  const { motion, traction } = atSurface(velocity);
  const [mix] = new SingularValueDecomposition(traction).leftSingularVectors
    .subMatrix(0, 2, 2, 2)
    .transpose()
    .to2DArray();
  const [x, y, z] = Matrix.rowVector(mix).mmul(motion).to1DArray();
  const angle = (direction * Math.PI) / 180;
  return { velocity, transverse: (x * Math.cos(angle) - y * Math.sin(angle)) ** 2 / (x * x + y * y + z * z) };
}
