// A declared size is a guess, so it has a heavy tail. Where an effect has only a few patterns that matter, the data
// cannot fix its size, and the stress can take up much of it: its sizes are then weighed with the prior's settings.
// Any other effect shows its size in its many amplitudes, and solver/resize.ts fits it.
import { sum } from '@raystress/numerics';
import { sliceDot } from '@raystress/numerics/internal';
import type { Nuisance } from './nuisance.js';

/** As multiples of the declared size. */
const largerSizes = [3, 10];
export const largestSize = 10;
/** The prior of ln size falls as size to the power of minus this. */
export const tailIndex = 1.5;
/** An effect has few patterns that matter if (Σ|p|²)²/Σ|p|⁴ is under this. */
const fewPatterns = 3.5;
/** Each amplitude that is weighed slows every setting. */
const mostWeighed = 48;

export interface Sizing {
  /** Its probability before any data. */
  readonly weight: number;
  /** The effects that are larger than declared, and by what factor. */
  readonly larger: readonly Nuisance[];
  readonly size: number;
  /** Of each amplitude that is weighed. */
  readonly variances: readonly number[];
}

function effectiveCount({ patterns }: Nuisance): number {
  const squares = patterns.map((pattern) => sliceDot(pattern, pattern));
  return sum(squares) ** 2 / sum(squares.map((square) => square * square));
}

/** The effects whose sizes are weighed. Those of the surface come first, since they can pass for the mean stress. */
export function weighedEffects(nuisances: readonly Nuisance[]): Nuisance[] {
  let room = mostWeighed;
  return nuisances
    .filter((nuisance) => nuisance.kind === 'effect' && effectiveCount(nuisance) < fewPatterns)
    .sort((a, b) => Number(b.origin === 'surface') - Number(a.origin === 'surface'))
    .filter(({ patterns: { length } }) => length <= room && (room -= length) >= 0);
}

/** As declared, then each effect larger on its own, and all of them together. `owners` has the effect of each amplitude. */
export function sizingsOf(weighed: readonly Nuisance[], owners: readonly Nuisance[]): Sizing[] {
  const groups = [...weighed.map((nuisance) => [nuisance]), ...(weighed.length > 1 ? [weighed] : [])];
  const sizings = [
    { larger: [], size: 1 },
    ...largerSizes.flatMap((size) => groups.map((larger) => ({ larger, size }))),
  ].map(({ larger, size }: Pick<Sizing, 'larger' | 'size'>) => ({
    larger,
    size,
    weight: size ** (-tailIndex * Math.min(2, larger.length)),
    variances: owners.map((owner) => (larger.includes(owner) ? size * size : 1)),
  }));
  const total = sum(sizings.map(({ weight }) => weight));
  return sizings.map((sizing) => ({ ...sizing, weight: sizing.weight / total }));
}
