// What the envelope's residuals show beyond the traces' noise. Grains and other waves add to every trace alike, as noise
// does. Errors of position and of the trigger turn each phase alike, however strong the trace.
import { sum } from '@raystress/numerics';
import type { Envelope } from './envelope.js';

export interface Scatter {
  /** What the noise's variance must be multiplied by. */
  readonly noiseFactor: number;
  /** Of each trace's phase, whatever its strength: rad². */
  readonly phaseVariance: number;
}

/** With this much freedom, the traces' own scatter replaces the stated error of position. */
const enoughFreedom = 4;
/** Added noise gives the larger error, so it is assumed unless the phases' is likelier by this much in the logarithm. */
const likelierBy = 2;

/** `statedPhaseSd` is what the stated error of a position does to its phase, rad. */
export function scatterOf({ samples, freedom, sharesAt }: Envelope, statedPhaseSd: number): Scatter {
  const stated = freedom < enoughFreedom ? statedPhaseSd ** 2 : 0;
  if (freedom === 0) return { noiseFactor: 1, phaseVariance: stated };
  // For each residual, the variance that it has from the noise, and from a phase variance of one.
  const parts = samples.map(({ position, residual }, j) => {
    const squares = sharesAt(position).map((share, i) => (Number(i === j) - share) ** 2);
    return {
      square: residual ** 2,
      noise: sum(squares.map((square, i) => square * samples[i].variance)),
      phase: sum(squares.map((square, i) => square * samples[i].fitted.size ** 2)),
    };
  });
  const total = (of: (part: (typeof parts)[number], j: number) => number) => sum(parts.map(of));
  const ratio =
    total(({ square }, j) => square / samples[j].variance) /
    total(({ noise }, j) => noise / samples[j].variance);
  if (ratio < 1 + 2 * Math.sqrt(2 / freedom)) return { noiseFactor: 1, phaseVariance: stated };

  let phaseVariance = 0;
  for (let pass = 0; pass < 6; pass++) {
    const weights = samples.map(
      ({ variance, fitted }) => (fitted.size / (variance + phaseVariance * fitted.size ** 2)) ** 2,
    );
    const excess = total(({ square, noise }, j) => weights[j] * (square - noise));
    phaseVariance = Math.max(0, excess / total(({ phase }, j) => weights[j] * phase));
  }
  const misfit = (noiseFactor: number, ofPhase: number) =>
    total(({ square, noise, phase }) => {
      const variance = noiseFactor * noise + ofPhase * phase;
      return (square / variance + Math.log(variance)) / 2;
    });
  // A variance from few residuals is raised to its expected true value.
  const caution = freedom / Math.max(freedom / 2, freedom - 2);
  return misfit(1, phaseVariance) + likelierBy < misfit(ratio, 0)
    ? { noiseFactor: 1, phaseVariance: Math.max(stated, caution * phaseVariance) }
    : { noiseFactor: caution * ratio, phaseVariance: stated };
}
