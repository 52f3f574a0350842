// One wave's part in the fit. Each wave has its own noise, and its own stress-free level.
import { axisOf, InputError } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { groupBy, mean, standardDeviation, sum } from '@raystress/numerics';
import { isSkimming, type EitherPoint } from './coupon.js';
import { loadLines } from './load-lines.js';
import { misfitJudge, type MisfitJudge } from './misfit.js';

/** A guess whose velocity is further off than this share is of another metal, or a distance or delay is wrong. */
const farthestGuess = 0.15;

/** Its functions take a value for each point of the whole test. */
export interface WavePart {
  readonly isSkimming: boolean;
  /** Its points' indices in the test. */
  readonly members: readonly number[];
  readonly lineCount: number;
  readonly judge: MisfitJudge;
  /** The mean over its load lines, of values that are the same along each. */
  levelOf(values: readonly number[]): number;
  /** Of the level of `offsets`, where every sd is multiplied by `scale`. */
  levelSd(offsets: readonly number[], scale: number): number;
}

/** The Rayleigh wave's and then the skimming wave's, of those that the test has. */
export function waveParts(points: readonly EitherPoint[], sds: readonly number[]): WavePart[] {
  return [...groupBy(points.keys(), (i) => isSkimming(points[i]))].map(([isSecond, members]) => {
    const own = <T>(values: readonly T[]) => members.map((i) => values[i]);
    const ownLines = loadLines(own(points));
    const judge = misfitJudge(own(points), own(sds), ownLines);
    const lines = ownLines.map((line) => line.map((j) => members[j]));
    const firsts = lines.map(([first]) => first);
    const axes = [...groupBy(firsts, (i) => axisOf(points[i].direction)).values()];
    const noise = Math.sqrt(sum(lines.map((line) => 1 / sum(line.map((i) => sds[i] ** -2))))) / lines.length;
    return {
      isSkimming: isSecond,
      members,
      lineCount: lines.length,
      judge: (residuals, columns) => judge(own(residuals), columns.map(own)),
      levelOf: (values) => mean(firsts.map((i) => values[i])),
      levelSd(offsets, scale) {
        const byAxis = axes.map((axis) => mean(axis.map((i) => offsets[i])));
        return Math.max(
          scale * noise,
          axes.length > 1 ? standardDeviation(byAxis) / Math.sqrt(axes.length) : 0,
        );
      },
    };
  });
}

/** A warning, with its wave unless that is the Rayleigh wave. */
export const ofWave = (part: Pick<WavePart, 'isSkimming'>, warning: string): string =>
  part.isSkimming ? `for the skimming wave, ${warning}` : warning;

export function requireNearGuess(
  part: WavePart,
  unloaded: readonly number[],
  offsets: readonly number[],
): void {
  const [level, offset] = [part.levelOf(unloaded), part.levelOf(offsets)];
  if (Math.abs(offset) <= farthestGuess * level) return;
  const mayBeSkimming = !part.isSkimming && offset > 2 * farthestGuess * level;
  throw new InputError(
    ofWave(
      part,
      `the load test has about ${formatNumber(level + offset)} m/s, and the material ${formatNumber(level)} m/s. ` +
        "Start from the alloy's own moduli and density, and check the test's distance and delay" +
        (mayBeSkimming ? '. Rows of the skimming wave must say so in "wave"' : ''),
    ),
  );
}
