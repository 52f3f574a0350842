// One frequency of one line: the phase gained along its path, or why it cannot be trusted.
import { formatNumber } from '@raystress/core/internal';
import { extent, sum } from '@raystress/numerics';
import { fitEnvelope, type Envelope, type EnvelopeOptions } from './envelope.js';
import { readArrival, type MovingGate, type Reading, type Stretch } from './first-arrival.js';
import { followGate, misplacement } from './follow-gate.js';
import type { NominalSpeeds, Path } from './path.js';
import { covarianceOf, phaseGain, type PhaseGain } from './phase-gain.js';
import { scatterOf, type Scatter } from './scatter.js';

export interface LineSettings {
  readonly speeds: NominalSpeeds;
  /** When the pulse leaves the source, µs. */
  readonly departure: number;
  readonly positionSd: number;
  readonly sourceLength?: number;
}

export interface Measured extends PhaseGain {
  readonly path: Path;
  /** m/s. */
  readonly velocity: number;
  /** The sd of the phase's error that no averaging takes away, rad. */
  readonly systematic: number;
}

type Refusal = { readonly reason: string };

const envelopeDegree = 4;
/** All along the path the envelope must be this many sds from zero, or noise could carry it round the other side. */
const clearance = 4;
/** Where it falls below this share of its greatest size, so could the gate's own error. */
const deepestDip = 0.03;
/** Between two neighbours, the range's velocities may differ by this many cycles. The rest is left to a layer's bending. */
const cyclesPerGap = 0.6;
/** How far any gate is from the arrival as a forward model defines it, rad: 0.5 m/s over 16 wavelengths. */
const gateError = 0.008;
/** A second way to the phase differs by chance within this many sds. */
const chanceSds = 2;
const shorterGate = 0.7;

/** The least ratio along the path of the envelope to the sd of its noise. */
function weakestRatio({ course, samples, sharesAt }: Envelope, { noiseFactor }: Scatter): number {
  const ratios = course.map(({ position, size }) => {
    const variance = sum(sharesAt(position).map((share, j) => share * share * samples[j].variance));
    return size / Math.sqrt(noiseFactor * variance);
  });
  return extent(ratios)[0];
}

function weakness(envelope: Envelope, scatter: Scatter): string | undefined {
  const ratio = weakestRatio(envelope, scatter);
  if (ratio >= clearance) {
    const [least, greatest] = extent(envelope.course.map(({ size }) => size));
    return least < deepestDip * greatest
      ? 'it fades almost to nothing along its path, where a cycle could be lost'
      : undefined;
  }
  if (weakestRatio(envelope, { ...scatter, noiseFactor: 1 }) >= clearance && scatter.noiseFactor > 4)
    return 'it is hidden by scatter from trace to trace, which averaging will not lessen; skimming.delay may be off, or other waves in the way';
  // The ratio is itself off by about one, so the advice aims two beyond the limit. One that needs more may be noise alone.
  const times = [4, 16].find((shots) => ratio * Math.sqrt(shots) >= clearance + 2);
  return `too weak to count its cycles; average ${times ? `${times} times as many shots` : '64 times as many shots or more'}`;
}

function gapFault(readings: readonly Reading[], { to }: Path, frequency: number, speeds: NominalSpeeds) {
  const positions = readings.map(({ position }) => position).filter((position) => position <= to);
  const widest = extent(positions.slice(1).map((position, j) => position - positions[j]))[1];
  const allowed = cyclesPerGap / (frequency * (1 / speeds.least - 1 / speeds.greatest));
  return widest > allowed
    ? `its cycles cannot be counted between positions more than ${formatNumber(allowed, 2)} mm apart; narrow skimming.velocityRange or add positions`
    : undefined;
}

/** `stretches` are by ascending position. */
export function measurePoint(
  all: readonly Stretch[],
  frequency: number,
  path: Path,
  { speeds, departure, positionSd, sourceLength }: LineSettings,
): Measured | Refusal {
  const stretches = all.filter(({ position }) => position >= path.from && position <= path.reach);
  const gate = followGate(stretches, frequency, departure, path, speeds);
  const readings = readArrival(stretches, gate);
  const gap = gapFault(readings, path, frequency, speeds);
  if (gap) return { reason: gap };
  const side = misplacement(stretches, gate);
  if (side)
    return {
      reason: `the signal comes ${side} than the gate's middle; check skimming.delay, and that no other wave is in the way`,
    };
  const options: EnvelopeOptions = { degree: envelopeDegree, sourceLength, spreading: 2 };
  const envelope = fitEnvelope(readings, gate, path, options);
  const scatter = scatterOf(envelope, 2 * Math.PI * frequency * gate.slowness * positionSd);
  const faint = weakness(envelope, scatter);
  if (faint) return { reason: faint };
  const gain = phaseGain(readings, gate, path, envelope, scatter);
  const velocity = (2000 * Math.PI * frequency * (path.to - path.from)) / gain.phase;
  if (!(velocity >= 1000 * speeds.least && velocity <= 1000 * speeds.greatest))
    return { reason: 'the best velocity lies outside skimming.velocityRange' };

  // What another reasonable choice changes, beyond what the noise would, is an error of the choice.
  const excessOf = (otherGate: MovingGate, change: Partial<EnvelopeOptions>) => {
    const read = otherGate === gate ? readings : readArrival(stretches, otherGate);
    const other = phaseGain(
      read,
      otherGate,
      path,
      fitEnvelope(read, otherGate, path, { ...options, ...change }),
      scatter,
    );
    const chance = covarianceOf(gain, gain) + covarianceOf(other, other) - 2 * covarianceOf(gain, other);
    return Math.sqrt(Math.max(0, (other.phase - gain.phase) ** 2 - chanceSds ** 2 * chance));
  };
  const errors = [
    excessOf({ ...gate, half: shorterGate * gate.half }, {}),
    excessOf(gate, { degree: envelopeDegree + 2 }),
    sourceLength === undefined ? 0 : excessOf(gate, { spreading: 3 }),
  ];
  if (extent(errors)[1] > Math.PI / 2)
    return {
      reason:
        'its count of cycles depends on how it is gated; the pulse may be too long, or skimming.delay off',
    };
  return { ...gain, path, velocity, systematic: Math.hypot(gateError, ...errors) };
}
