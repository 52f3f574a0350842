// What a table of orientations and an EBSD map have in common.
import { InputError, type Orientations, type Warn } from '@raystress/core';
import { didYouMean, formatList, formatNumber } from '@raystress/core/internal';

export interface Phase {
  readonly id: number;
  readonly name: string;
  /** Undefined where the file does not say. */
  readonly isCubic?: boolean;
}

/** Columns of equal length. */
export interface OrientedPoints {
  /** Bunge's φ1, Φ and φ2, in radians. */
  readonly angles: readonly ArrayLike<number>[];
  readonly weights?: ArrayLike<number>;
  readonly positions?: { readonly x: ArrayLike<number>; readonly y: ArrayLike<number> };
}

/** The indexed points of a file, and how many others it has. */
export interface OrientationMap extends OrientedPoints {
  readonly phases: readonly Phase[];
  /** The phase of each point, where there can be several. */
  readonly phaseIds?: ArrayLike<number>;
  readonly unindexed: number;
  readonly lowConfidence: number;
  readonly synthetic?: boolean;
}

/** Without being named, a phase is taken only if it has this share of the indexed points. */
const dominantShare = 0.9;
/** With more than this share of the points lost, those that remain may favour some orientations. */
const mostLost = 0.2;

function choosePhase(
  counted: readonly (Phase & { count: number })[],
  wanted: string | number | undefined,
): Phase {
  const total = counted.reduce((all, { count }) => all + count, 0);
  const listing = formatList(
    counted.map(
      ({ id, name, count, isCubic }) =>
        `${id} "${name}" (${count} points${isCubic === false ? ', not cubic' : ''})`,
    ),
  );
  const matching = counted.filter(({ id, name, count }) =>
    wanted === undefined
      ? count >= dominantShare * total
      : String(id) === String(wanted) || name.toLowerCase() === String(wanted).toLowerCase(),
  );
  if (matching.length === 0 && typeof wanted === 'string')
    throw new InputError(
      `no point has the phase "${wanted}". ${didYouMean(
        wanted,
        counted.map(({ name }) => name),
      )}`,
    );
  if (matching.length !== 1)
    throw new InputError(
      `its phases are ${listing}. Choose one by its number, as in "phase: ${counted[0].id}".`,
    );
  if (matching[0].isCubic === false)
    throw new InputError(
      `the phase "${matching[0].name}" is not cubic, and the texture coefficients are those of cubic crystals. The file has ${listing}. ` +
        'For another crystal system, calibrate on a load test.',
    );
  return matching[0];
}

/** The points of one cubic phase: the one wanted, by name or number, or the one that nearly all points have. */
export function pointsOfPhase(
  map: OrientationMap,
  wanted: string | number | undefined,
  warn: Warn,
): { points: OrientedPoints } & Pick<Orientations, 'phase' | 'leftOut'> {
  const { phaseIds, unindexed, lowConfidence } = map;
  const indexed = map.angles[0].length;
  if (indexed === 0)
    throw new InputError(
      `no point can be used: ${unindexed} are not indexed, and ${lowConfidence} are below minConfidence.`,
    );
  if (!phaseIds) {
    if (wanted !== undefined) throw new InputError('"phase" is given, but the file has no phase column.');
    return { points: map };
  }
  const counts = new Map<number, number>();
  for (let i = 0; i < indexed; i++) counts.set(phaseIds[i], (counts.get(phaseIds[i]) ?? 0) + 1);
  const counted = [...counts]
    .map(([id, count]) => ({
      name: `phase ${id}`,
      ...map.phases.find((phase) => phase.id === id),
      id,
      count,
    }))
    .sort((a, b) => b.count - a.count);
  const { id, name, isCubic } = choosePhase(counted, wanted);
  if (isCubic === undefined && map.phases.length > 0)
    warn(`the symmetry of "${name}" is not given; it is taken to be cubic`);
  const kept = Uint32Array.from({ length: indexed }, (_, i) => i).filter((i) => phaseIds[i] === id);
  const otherPhases = indexed - kept.length;
  if (otherPhases > 0)
    warn(
      `${formatNumber((100 * otherPhases) / indexed, 2)} % of the indexed points are not "${name}", and are left out`,
    );
  const lost = (unindexed + lowConfidence) / (unindexed + lowConfidence + indexed);
  if (lost > mostLost)
    warn(
      `${formatNumber(100 * lost, 2)} % of the points are not indexed or below minConfidence; the rest may favour some orientations`,
    );
  const keep = (column: ArrayLike<number>) =>
    otherPhases > 0 ? Float64Array.from(kept, (i) => column[i]) : column;
  return {
    points: {
      angles: map.angles.map(keep),
      weights: map.weights && keep(map.weights),
      positions: map.positions && { x: keep(map.positions.x), y: keep(map.positions.y) },
    },
    phase: name,
    leftOut: { unindexed, lowConfidence, otherPhases },
  };
}

/** Angles in radians that were taken for degrees all lie within 2π degrees, which no real texture's do. */
export function looksLikeRadians(angles: readonly ArrayLike<number>[]): boolean {
  let largest = 0;
  for (const column of angles)
    for (let i = 0; i < column.length; i++) largest = Math.max(largest, Math.abs(column[i]));
  return largest > 0 && (largest * 180) / Math.PI < 6.3;
}
