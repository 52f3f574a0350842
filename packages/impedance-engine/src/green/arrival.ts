// The skimming wave alone: u(x) = ∫ W(k)·G(k)·exp(ikx) dk/2π, along a line just below the real axis, under a smooth window
// W about the longitudinal wavenumber. The trapezoidal rule repeats u with a period, and the line's distance from the
// axis damps the repeats.
import type { SkimmingPath, SourceKind } from '@raystress/core';
import { logNormalCdf } from '@raystress/numerics/internal';
import type { Impedance } from './impedance.js';
import { loadedComponent, sourceStrength } from './source.js';
import { linspace } from '@raystress/numerics';

/** In t = k/k_L − 1: where the window falls to a half, the width of that fall, and where it is cut off. */
const window = { half: 0.45, edge: 0.16, end: 0.97 };
/** The period, in units of the farther distance, and Im k in units of its inverse. */
const contour = { period: 1.75, depth: 4.2 };
/** The phase is followed in steps of about this many wavelengths. */
const followStep = 1;

/** Where G is evaluated, and the weight of each value. */
export interface Contour {
  /** k_L, 1/mm. */
  readonly centre: number;
  readonly first: number;
  readonly step: number;
  /** Of every k. */
  readonly im: number;
  readonly weights: Float64Array;
}

/** `narrowing` shrinks the window where the shear waves are near. */
export function contourFor(
  centre: number,
  { to }: SkimmingPath,
  narrowing: number,
  source: SourceKind,
): Contour {
  const [step, im] = [(2 * Math.PI) / (contour.period * to), -contour.depth / to];
  const half = Math.floor((window.end * narrowing * centre) / step);
  const weights = new Float64Array(2 * (2 * half + 1));
  const [width, shift] = [window.edge * narrowing * centre, window.half * narrowing * centre];
  for (let j = 0; j <= 2 * half; j++) {
    const offset = (j - half) * step;
    const [rise, fall] = [shift, -shift].map((by) => halfErf((offset + by) / width, im / width));
    const [x, y] = [0, 1].map((part) => ((rise[part] - fall[part]) * step) / (2 * Math.PI));
    const [strengthRe, strengthIm] = sourceStrength(source, centre + offset, im);
    weights.set([x * strengthRe - y * strengthIm, x * strengthIm + y * strengthRe], 2 * j);
  }
  return { centre, first: centre - half * step, step, im, weights };
}

/** erf(x + iy)/2 for a small y, by its Taylor series: the nth derivative is (−1)ⁿ⁻¹·Hₙ₋₁(x)·exp(−x²)/√π. */
function halfErf(x: number, y: number): [number, number] {
  const parts: [number, number] = [
    Math.sign(x) * (0.5 - Math.exp(logNormalCdf(-Math.SQRT2 * Math.abs(x)))),
    0,
  ];
  let [before, hermite, scale] = [0, 1, (y * Math.exp(-x * x)) / Math.sqrt(Math.PI)];
  for (let n = 1; n < 24; n++) {
    // (−1)ⁿ⁻¹·iⁿ is i, 1, −i and −1 in turn.
    parts[n % 2] += (n % 4 === 1 || n % 4 === 2 ? 1 : -1) * hermite * scale;
    [before, hermite, scale] = [hermite, 2 * x * hermite - 2 * (n - 1) * before, (scale * y) / (n + 1)];
  }
  return parts;
}

/** Each of the contour's weights times exp(i(k − k_L)x). */
function weightsAt({ centre, first, step, im, weights }: Contour, x: number): Float64Array {
  const turned = new Float64Array(weights.length);
  const [turnRe, turnIm] = [Math.cos(step * x), Math.sin(step * x)];
  let re = Math.exp(-im * x) * Math.cos((first - centre) * x);
  let part = Math.exp(-im * x) * Math.sin((first - centre) * x);
  for (let at = 0; at < weights.length; at += 2) {
    turned[at] = re * weights[at] - part * weights[at + 1];
    turned[at + 1] = re * weights[at + 1] + part * weights[at];
    const next = re * turnRe - part * turnIm;
    part = re * turnIm + part * turnRe;
    re = next;
  }
  return turned;
}

export interface Passage {
  /** m/s. */
  readonly velocity: number;
  /** What it gains along the path, radians. */
  readonly phase: number;
  /** At the farther distance, mm. */
  readonly amplitude: number;
}

/** `fields` has u·exp(−i·k_L·x) at even steps along the path, as real and imaginary parts. `centre` is k_L. */
export function passageOf(
  fields: Float64Array,
  { frequency, from, to }: SkimmingPath,
  centre: number,
): Passage {
  let phase = centre * (to - from);
  for (let at = 2; at < fields.length; at += 2) {
    const [beforeRe, beforeIm, re, im] = fields.subarray(at - 2, at + 2);
    phase += Math.atan2(im * beforeRe - re * beforeIm, re * beforeRe + im * beforeIm);
  }
  return {
    velocity: (2000 * Math.PI * frequency * (to - from)) / phase,
    phase,
    amplitude: Math.hypot(...fields.subarray(-2)),
  };
}

export interface Arrival extends Passage {
  readonly fields: Float64Array;
  /** The velocity changes by the imaginary part of Σ response·δG, over the contour. */
  readonly response: Float64Array;
  /** For each k, the displacements under the source's load, and under a load on u3, as `Impedance.displace` leaves them. */
  readonly sent: Float64Array;
  readonly received: Float64Array;
}

/** The fields are kept through the first `kept` elements. */
export function arrivalOf(
  impedance: Impedance,
  line: Contour,
  path: SkimmingPath,
  source: SourceKind,
  kept: number,
): Arrival {
  const [count, stride] = [line.weights.length / 2, 6 * (kept + 1)];
  const sent = new Float64Array(count * stride);
  const received = source === 'normal' || kept === 0 ? sent : sent.slice();
  for (let j = 0; j < count; j++) {
    impedance.solve(line.first + j * line.step, line.im);
    impedance.displace(loadedComponent(source), kept, sent, j * stride);
    if (received !== sent) impedance.displace(2, kept, received, j * stride);
  }
  const fieldAt = (x: number) => {
    const weights = weightsAt(line, x);
    let [re, im] = [0, 0];
    for (let j = 0, at = 4; j < 2 * count; j += 2, at += stride) {
      re += weights[j] * sent[at] - weights[j + 1] * sent[at + 1];
      im += weights[j] * sent[at + 1] + weights[j + 1] * sent[at];
    }
    return { re, im, weights };
  };
  const length = path.to - path.from;
  const steps = Math.ceil((length * line.centre) / (2 * Math.PI * followStep));
  const along = linspace(path.from, path.to, steps + 1).map(fieldAt);
  const [near, far] = [along[0], along[steps]];
  const fields = Float64Array.from(along.flatMap(({ re, im }) => [re, im]));
  const passage = passageOf(fields, path, line.centre);
  const { velocity, phase } = passage;
  // δv = −(v/phase)·Im(δu/u at the farther distance − δu/u at the nearer).
  const response = new Float64Array(2 * count);
  for (const [{ re, im, weights }, sign] of [
    [far, -1],
    [near, 1],
  ] as const) {
    const scale = (sign * velocity) / phase / (re * re + im * im);
    for (let at = 0; at < response.length; at += 2) {
      response[at] += scale * (weights[at] * re + weights[at + 1] * im);
      response[at + 1] += scale * (weights[at + 1] * re - weights[at] * im);
    }
  }
  return { ...passage, fields, response, sent, received };
}
