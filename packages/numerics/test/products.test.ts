// The dense kernels against ml-matrix. Odd sizes leave a row, a column and a lane without a partner.
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../src/index.js';
import * as n from '../src/internal.js';

const { normal } = seededRandom(1);
const random = (rows, columns) =>
  Matrix.from1DArray(rows, columns, Array.from({ length: rows * columns }, normal));
const flat = (matrix) => new Float64Array(matrix.to1DArray());
const expectSame = (found, matrix) =>
  expect([...found]).toEqual(matrix.to1DArray().map((value) => expect.closeTo(value, 11)));

describe.each([
  [1, 1, 1],
  [4, 2, 8],
  [5, 3, 7],
  [2, 9, 14],
])('with %d and %d rows of %d', (rows, others, width) => {
  const [a, b, x] = [random(rows, width), random(others, width), random(width, 1)];

  it('multiplies and transposes', () => {
    expectSame(n.multiplyTransposed(flat(a), flat(b), width), a.mmul(b.transpose()));
    expectSame(n.multiplyTransposed(flat(a), flat(a), width, true), a.mmul(a.transpose()));
    expectSame(n.gram(flat(a), width), a.transpose().mmul(a));
    expectSame(n.multiplyVector(flat(a), flat(x)), a.mmul(x));
    expectSame(n.transpose(flat(a), width), a.transpose());
  });

  it('adds a block on the diagonal', () => {
    const [matrix, block] = [new Float64Array((rows + 3) ** 2).fill(1), random(rows, rows)];
    n.addBlock(matrix, rows + 3, 2, flat(block), -2);
    expectSame(
      matrix,
      Matrix.zeros(rows + 3, rows + 3)
        .setSubMatrix(block, 2, 2)
        .mul(-2)
        .add(1),
    );
  });

  it('turns unit deviates into ones with a covariance, which is singular', () => {
    const covariance = a.transpose().mmul(a);
    const deviates = flat(Matrix.eye(width));
    n.correlateInPlace(flat(covariance), width, deviates);
    const drawn = Matrix.from1DArray(width, width, deviates);
    expect(drawn.transpose().mmul(drawn).sub(covariance).abs().max()).toBeLessThan(1e-6);
  });
});

it('gives nothing for rows of no length', () => {
  const none = new Float64Array(0);
  expect([n.multiplyTransposed(none, none, 0), n.multiplyVector(none, none), n.transpose(none, 0)]).toEqual([
    none,
    none,
    none,
  ]);
});

it('grows its memory for a large matrix, and gives it back after each call', () => {
  const ones = new Float64Array(2 ** 22).fill(1);
  // Kept, these would take more than the 2 GB that there are.
  for (let call = 0; call < 70; call++)
    expect(n.multiplyVector(ones, ones.subarray(0, 2 ** 20))[3]).toBe(2 ** 20);
});

it('multiplies long rows in parts', () => {
  // Rows of 1, of i and of (−1)ⁱ, for i below an odd count.
  const count = 300_001;
  const rows = new Float64Array(3 * count).map(
    (_, at) => [1, at % count, 1 - 2 * ((at % count) % 2)][Math.floor(at / count)],
  );
  const [ones, ramp] = [rows.subarray(0, count), (count * (count - 1)) / 2];
  expect([...n.multiplyTransposed(rows, ones, count)]).toEqual([count, ramp, 1]);
  expect([...n.multiplyTransposed(rows, rows, count, true).subarray(6)]).toEqual([1, (count - 1) / 2, count]);
});

it('refuses shapes that do not fit', () => {
  const [six, two] = [new Float64Array(6), new Float64Array(2)];
  expect(() => n.multiplyTransposed(six, two, 2, true)).toThrow('3 by 1 is not symmetric');
  expect(() => n.transpose(six, 4)).toThrow('6 numbers do not make rows of 4');
});
