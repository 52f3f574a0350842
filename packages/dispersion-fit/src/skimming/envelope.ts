// The arrival is exp(−ikx)·x^−3/2 times an envelope, which a layer bends slowly. A polynomial in √x through the
// envelope at all the traces fixes it at the path's ends far better than the two traces there do.
import { lineSourceField } from '@raystress/core/internal';
import { dot, linspace, sum } from '@raystress/numerics';
import { leastSquaresOperator } from '@raystress/numerics/internal';
import { gateOverlap, type MovingGate, type Reading } from './first-arrival.js';
import type { Path } from './path.js';

/** A complex number, by its size and its angle. */
export interface Polar {
  readonly size: number;
  readonly angle: number;
}

export interface EnvelopeOptions {
  /** The most that the polynomial may have. */
  readonly degree: number;
  readonly sourceLength?: number;
  /** The power of distance by which a point source's arrival fades: 2, unless a layer changes it. */
  readonly spreading: number;
}

export interface EnvelopeSample {
  readonly position: number;
  /** What a reading was multiplied by, to give the envelope. */
  readonly factor: Polar;
  /** The variance that noise gives to the real or the imaginary part of the envelope here. */
  readonly variance: number;
  readonly fitted: Polar;
  /** What the fit leaves, across the fitted value: a phase times its size. */
  readonly residual: number;
}

export interface Envelope {
  readonly samples: readonly EnvelopeSample[];
  /** The number of positions, less that of the polynomial's terms. */
  readonly freedom: number;
  /** The share of each sample in the fitted value at a position. */
  readonly sharesAt: (position: number) => number[];
  /** In steps from `from` to `to`. The angles are followed continuously. */
  readonly course: readonly (Polar & { readonly position: number })[];
}

const courseSteps = 48;
/** Positions count as one, in setting the degree, where they are closer than this share of the path. */
const clusterShare = 1 / 12;

/** Undoes the fading with distance, and the difference between a source of this length and an endless one. */
function factorAt(position: number, wavenumber: number, { sourceLength, spreading }: EnvelopeOptions): Polar {
  if (sourceLength === undefined) return { size: position ** 1.5, angle: 0 };
  const { amplitude, phase } = lineSourceField(wavenumber, position, sourceLength, spreading);
  // By stationary phase, an endless line gives x^(½ − p)·exp(i(p − ¾)/2kx), but for a constant.
  return {
    size: position ** (2 - spreading) / amplitude,
    angle: (spreading - 0.75) / (2 * wavenumber * position) - phase,
  };
}

function clusterCount(readings: readonly Reading[], gap: number): number {
  let [count, last] = [0, -Infinity];
  for (const { position } of readings) if (position - last >= gap) [count, last] = [count + 1, position];
  return count;
}

/** The readings are by ascending position, and hold both ends of the path. */
export function fitEnvelope(
  readings: readonly Reading[],
  gate: MovingGate,
  { from, to }: Path,
  options: EnvelopeOptions,
): Envelope {
  const wavenumber = 2 * Math.PI * gate.frequency * gate.slowness;
  const energy = gateOverlap(gate, gate);
  const factors = readings.map(({ position }) => factorAt(position, wavenumber, options));
  const variances = readings.map(({ density }, j) => (factors[j].size ** 2 * density * energy) / 2);
  const values = readings.map(({ re, im }, j) => ({
    size: factors[j].size * Math.hypot(re, im),
    angle: factors[j].angle + Math.atan2(im, re),
  }));

  const terms = Math.min(options.degree + 1, clusterCount(readings, clusterShare * (to - from)));
  const powersAt = (position: number) => {
    const scaled = (2 * (Math.sqrt(position / from) - 1)) / (Math.sqrt(to / from) - 1) - 1;
    return Array.from({ length: terms }, (_, power) => scaled ** power);
  };
  // The weights are the same whatever each trace's own noise, whose estimate is itself noisy, and means nothing if there is none.
  const operator = leastSquaresOperator(
    readings.map(({ position }) => powersAt(position)),
    factors.map(({ size }) => size),
  );
  const [re, im] = [Math.cos, Math.sin].map((part) => {
    const parts = values.map(({ size, angle }) => size * part(angle));
    return operator.map((row) => dot(row, parts));
  });
  const fittedAt = (position: number): Polar => {
    const [x, y] = [re, im].map((coefficients) => dot(coefficients, powersAt(position)));
    return { size: Math.hypot(x, y), angle: Math.atan2(y, x) };
  };

  let followed = fittedAt(from).angle;
  return {
    freedom: readings.length - terms,
    samples: readings.map(({ position }, j) => {
      const fitted = fittedAt(position);
      const residual = values[j].size * Math.sin(values[j].angle - fitted.angle);
      return { position, factor: factors[j], variance: variances[j], fitted, residual };
    }),
    sharesAt(position) {
      const powers = powersAt(position);
      return readings.map((_, j) => sum(powers.map((power, n) => power * operator[n][j])));
    },
    course: linspace(from, to, courseSteps + 1).map((position) => {
      const { size, angle } = fittedAt(position);
      followed = angle + 2 * Math.PI * Math.round((followed - angle) / (2 * Math.PI));
      return { position, size, angle: followed };
    }),
  };
}
