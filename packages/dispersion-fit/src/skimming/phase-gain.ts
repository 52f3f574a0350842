// The phase that the arrival gains along a path, with how each trace's errors enter it.
import type { Envelope } from './envelope.js';
import { gateCentre, gateOverlap, type MovingGate, type Reading } from './first-arrival.js';
import type { Path } from './path.js';
import type { Scatter } from './scatter.js';

/** One trace's part in the error of the phase. */
interface Influence {
  /** Its noise n, scaled to a density of one, adds size·Im(n·exp(i·angle)), with n's phase counted from the gate's centre. */
  readonly size: number;
  readonly angle: number;
  /** What one sd of its own phase adds. */
  readonly ofPhase: number;
}

export interface PhaseGain {
  /** rad. */
  readonly phase: number;
  readonly gate: MovingGate;
  /** By position. */
  readonly influences: ReadonlyMap<number, Influence>;
}

export function phaseGain(
  readings: readonly Reading[],
  gate: MovingGate,
  { from, to }: Path,
  { samples, course, sharesAt }: Envelope,
  { noiseFactor, phaseVariance }: Scatter,
): PhaseGain {
  const [near, far] = [course[0], course[course.length - 1]];
  const [nearShares, farShares] = [from, to].map(sharesAt);
  const influences = samples.map(({ position, factor, fitted }, j): [number, Influence] => {
    // δ(phase) = Im Σ (share at `from`/envelope there − share at `to`/envelope there)·δ(sample).
    const [re, im] = [Math.cos, Math.sin].map(
      (part) =>
        (nearShares[j] * part(-near.angle)) / near.size - (farShares[j] * part(-far.angle)) / far.size,
    );
    const [size, angle] = [Math.hypot(re, im), Math.atan2(im, re)];
    return [
      position,
      {
        size: size * factor.size * Math.sqrt(noiseFactor * readings[j].density),
        angle: angle + factor.angle,
        ofPhase: size * fitted.size * Math.cos(angle + fitted.angle) * Math.sqrt(phaseVariance),
      },
    ];
  });
  return {
    phase: 2 * Math.PI * gate.frequency * gate.slowness * (to - from) + near.angle - far.angle,
    gate,
    influences: new Map(influences),
  };
}

/** Of the random errors of two phases from the same traces, rad². */
export function covarianceOf(a: PhaseGain, b: PhaseGain): number {
  const overlap = gateOverlap(a.gate, b.gate);
  const omega = Math.PI * (a.gate.frequency + b.gate.frequency);
  let total = 0;
  for (const [position, first] of a.influences) {
    const second = b.influences.get(position);
    if (!second) continue;
    const turn =
      first.angle - second.angle + omega * (gateCentre(a.gate, position) - gateCentre(b.gate, position));
    total += (first.size * second.size * overlap * Math.cos(turn)) / 2 + first.ofPhase * second.ofPhase;
  }
  return total;
}
