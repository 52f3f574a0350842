// The two ways to state an estimate's uncertainty, each brought to a mean, a covariance and a source of draws.
import { seededRandom } from '@raystress/numerics';
import { addCombination, addScaled, gram, independentPatterns } from '@raystress/numerics/internal';
import { InputError } from '../errors.js';
import {
  checkedCovariance,
  checkedStresses,
  unknownName,
  type Covariance,
  type NodeStresses,
} from './node-values.js';

export interface Uncertainty {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  /** Independent errors of one sd each. */
  modes(): readonly Float64Array[];
  draw(count: number, seed: number): Iterable<Float64Array>;
}

/** With fewer, a 5 % tail rests on less than five draws. */
const fewestDraws = 100;
/** In correlations: the variance that the modes may leave out, and how far rounding may take them from the matrix. */
const [negligible, rounding] = [1e-8, 1e-3];

function endToEnd(rows: readonly Float64Array[], width: number): Float64Array {
  const matrix = new Float64Array(rows.length * width);
  rows.forEach((row, i) => matrix.set(row, i * width));
  return matrix;
}

/** The correlations are factored, so that a well-known stress keeps its error beside a poorly known one. */
function modesOf(covariance: Float64Array, size: number): Float64Array[] {
  const sds = Float64Array.from({ length: size }, (_, i) => Math.sqrt(covariance[i * size + i]));
  const correlation = (i: number, j: number) => covariance[i * size + j] / (sds[i] * sds[j] || Infinity);
  return independentPatterns(size, correlation, negligible).map((mode) => mode.map((x, i) => x * sds[i]));
}

export function gaussian(
  depths: readonly number[],
  givenMean: NodeStresses,
  givenCovariance: Covariance,
): Uncertainty {
  const mean = checkedStresses('mean', depths, givenMean);
  const covariance = checkedCovariance('covariance', depths, givenCovariance);
  const size = mean.length;
  const modes = modesOf(covariance, size);
  const rebuilt = modes.length > 0 ? gram(endToEnd(modes, size), size) : new Float64Array(size * size);
  const scaleOf = (k: number) =>
    Math.sqrt(covariance[Math.floor(k / size) * (size + 1)] * covariance[(k % size) * (size + 1)]);
  const wrong = covariance.findIndex((entry, k) => !(Math.abs(entry - rebuilt[k]) <= rounding * scaleOf(k)));
  if (wrong >= 0)
    throw new InputError(
      'covariance is not positive semi-definite, so no profiles can have it: its correlations contradict one another ' +
        `at ${unknownName(depths, wrong % size)}`,
    );
  return {
    mean,
    covariance,
    modes: () => modes,
    // In opposite pairs, so that their mean is the estimate's.
    *draw(count, seed) {
      const random = seededRandom(seed, 'draws');
      let amplitudes: number[] = [];
      for (let k = 0; k < count; k++) {
        amplitudes = k % 2 === 0 ? modes.map(() => random.normal()) : amplitudes.map((x) => -x);
        yield addCombination(mean.slice(), modes, amplitudes);
      }
    },
  };
}

export function sampled(depths: readonly number[], given: readonly NodeStresses[]): Uncertainty {
  if (!Array.isArray(given) || given.length < fewestDraws)
    throw new InputError(
      `draws must be a list of at least ${fewestDraws} whole profiles, since a verdict rests on their tails` +
        (Array.isArray(given) ? `, and it has ${given.length}` : ''),
    );
  const draws = given.map((draw: NodeStresses, k) => checkedStresses(`draws[${k}]`, depths, draw));
  const size = draws[0].length;
  // About the first, so that draws that are all alike have no variance at all.
  const deviations = draws.map((draw) => draw.map((value, i) => value - draws[0][i]));
  const shift = deviations.reduce<Float64Array>(
    (sum, one) => addScaled(sum, one, 1 / draws.length),
    new Float64Array(size),
  );
  for (const deviation of deviations) addScaled(deviation, shift, -1);
  const covariance = gram(endToEnd(deviations, size), size).map((sum) => sum / (draws.length - 1));
  let modes: Float64Array[] | undefined;
  return {
    mean: addScaled(shift, draws[0], 1),
    covariance,
    modes: () => (modes ??= modesOf(covariance, size)),
    // Shuffled, because neighbours in a chain are alike. None comes again before all have come.
    *draw(count, seed) {
      const random = seededRandom(seed, 'draws');
      const order = [...draws];
      for (let k = 0; k < count; k++) {
        const next = k % order.length;
        const picked = Math.floor(random.uniform(next, order.length));
        [order[next], order[picked]] = [order[picked], order[next]];
        yield order[next];
      }
    },
  };
}
