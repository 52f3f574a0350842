// What an inversion's author gives at a list of depths, checked and brought to one layout.
import { InputError } from '../errors.js';
import { formatNumber } from '../format.js';
import { inPlaneComponents, type Stress } from '../stress.js';

/** MPa. A stress for each depth, or one list laid out as a Jacobian's row is: s11 at every depth, then s22, then s12. */
export type NodeStresses = readonly Stress[] | ArrayLike<number>;

/** MPa², over s11 at every depth, then s22, then s12: a list of rows, or the rows end to end. */
export type Covariance = readonly ArrayLike<number>[] | ArrayLike<number>;

/** The covariance of this many has 18 MB, and takes seconds to factor. */
const mostDepths = 500;
/** The inverse of an ill-conditioned matrix is symmetric to about this share of the sds' product. */
const asymmetry = 1e-4;

export const isSequence = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

const lengthOf = (value: unknown) => (isSequence(value) ? `it has ${value.length}` : 'it is no list');

/** Such as "s22 at 0.1 mm". */
export const unknownName = (depths: readonly number[], index: number): string =>
  `${inPlaneComponents[Math.floor(index / depths.length)]} at ${formatNumber(depths[index % depths.length])} mm`;

export function finiteValues(values: ArrayLike<unknown>, nameOf: (index: number) => string): Float64Array {
  const finite = new Float64Array(values.length);
  for (let i = 0; i < finite.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || !Number.isFinite(value))
      throw new InputError(
        `${nameOf(i)} must be a finite number, not ${typeof value === 'string' ? `"${value}"` : String(value)}`,
      );
    finite[i] = value;
  }
  return finite;
}

export function checkedDepths(given: ArrayLike<number>): number[] {
  if (!isSequence(given) || given.length < 2 || given.length > mostDepths)
    throw new InputError(`depths must be a list of 2 to ${mostDepths} numbers, and ${lengthOf(given)}`);
  const depths = [...finiteValues(given, (i) => `depths[${i}]`)];
  if (depths.some((depth) => depth < 0))
    throw new InputError('depths cannot be negative: they are in mm, and positive downwards');
  const late = depths.findIndex((depth, i) => depth <= depths[i - 1]);
  if (late > 0) throw new InputError(`depths must increase, but ${depths[late]} follows ${depths[late - 1]}`);
  if (depths[0] !== 0) throw new InputError(`depths must start at the surface, 0, not at ${depths[0]}`);
  return depths;
}

export function checkedStresses(what: string, depths: readonly number[], given: NodeStresses): Float64Array {
  const { length } = depths;
  const isByDepth = isSequence(given) && typeof given[0] === 'object' && given[0] !== null;
  if (!isSequence(given) || given.length !== (isByDepth ? length : 3 * length))
    throw new InputError(
      `${what} must have a stress for each of the ${length} depths, or ${3 * length} numbers ` +
        `(s11 at every depth, then s22, then s12), and ${lengthOf(given)}`,
    );
  const values = isByDepth
    ? inPlaneComponents.flatMap((name) => (given as readonly Stress[]).map((stress) => stress?.[name]))
    : given;
  return finiteValues(values, (i) => `in ${what}, ${unknownName(depths, i)}`);
}

/** By rows, and symmetric to the last bit. */
export function checkedCovariance(what: string, depths: readonly number[], given: Covariance): Float64Array {
  const size = 3 * depths.length;
  const rows = isSequence(given) && isSequence(given[0]) ? Array.from<unknown>(given) : undefined;
  const isSquare = rows
    ? rows.length === size && rows.every((row) => isSequence(row) && row.length === size)
    : isSequence(given) && given.length === size * size;
  if (!isSquare)
    throw new InputError(
      `${what} must have ${size} rows of ${size} numbers, for s11 at each of the ${depths.length} depths, then s22, ` +
        `then s12, and ${lengthOf(given)}${rows ? ` rows, the first of ${(rows[0] as unknown[]).length}` : ''}`,
    );
  const pair = (i: number, j: number) => `${unknownName(depths, i)} and ${unknownName(depths, j)}`;
  const matrix = finiteValues(
    rows?.flatMap((row) => Array.from(row as ArrayLike<unknown>)) ?? given,
    (k) => `in ${what}, the entry for ${pair(Math.floor(k / size), k % size)}`,
  );
  for (let i = 0; i < size; i++) {
    if (matrix[i * size + i] < 0)
      throw new InputError(`${what} gives ${unknownName(depths, i)} a negative variance`);
    for (let j = 0; j < i; j++) {
      const [lower, upper] = [matrix[i * size + j], matrix[j * size + i]];
      if (Math.abs(lower - upper) > asymmetry * Math.sqrt(matrix[i * size + i] * matrix[j * size + j]))
        throw new InputError(
          `${what} is not symmetric: it has ${formatNumber(lower, 6)} and ${formatNumber(upper, 6)} for ${pair(j, i)}`,
        );
      matrix[i * size + j] = matrix[j * size + i] = (lower + upper) / 2;
    }
  }
  return matrix;
}
