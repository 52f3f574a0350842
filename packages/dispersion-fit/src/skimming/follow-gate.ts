// Finds the slowness at which the gate travels with the first arrival, and checks that it holds the arrival's middle.
import { linspace, sum } from '@raystress/numerics';
import { gateOverlap, readArrival, type MovingGate, type Stretch } from './first-arrival.js';
import type { NominalSpeeds, Path } from './path.js';

/** Half a gate, in periods, and at most as a share of the time by which the shear head wave is behind at `from`. */
export const halfGate = { periods: 4.5, ofLag: 0.58 };
/** A first gate finds an arrival that is this many periods off its centre. */
const capturePeriods = 2;
/** Traces count alike in the search once their phases are surer than this, rad². */
const searchVariance = 0.05;

/** The slowness among `candidates` that best aligns the phases which `gate` reads, and how well it does. */
function align(stretches: readonly Stretch[], gate: MovingGate, candidates: readonly number[]) {
  const energy = gateOverlap(gate, gate);
  const phasors = readArrival(stretches, gate).map(({ position, re, im, density }) => ({
    position,
    phase: Math.atan2(im, re),
    weight: 1 / (searchVariance + (density * energy) / (2 * (re * re + im * im))),
  }));
  let best = { slowness: gate.slowness, strength: 0 };
  for (const slowness of candidates) {
    const wavenumber = 2 * Math.PI * gate.frequency * (slowness - gate.slowness);
    let [re, im] = [0, 0];
    for (const { position, phase, weight } of phasors) {
      re += weight * Math.cos(phase + wavenumber * position);
      im += weight * Math.sin(phase + wavenumber * position);
    }
    const strength = Math.hypot(re, im);
    if (strength > best.strength) best = { slowness, strength };
  }
  return best;
}

export function followGate(
  stretches: readonly Stretch[],
  frequency: number,
  departure: number,
  { from, reach }: Path,
  { least, greatest, shear }: NominalSpeeds,
): MovingGate {
  const gateAt = (slowness: number): MovingGate => ({
    frequency,
    departure,
    slowness,
    half: Math.min(halfGate.periods / frequency, halfGate.ofLag * from * (1 / shear - slowness)),
  });
  const spread = (1 / least - 1 / greatest) * frequency * reach;
  const edges = linspace(1 / greatest, 1 / least, 1 + Math.ceil(spread / (2 * capturePeriods)));
  const finds = edges
    .slice(1)
    .map((edge, i) => align(stretches, gateAt((edges[i] + edge) / 2), linspace(edges[i], edge, 101)));
  return gateAt(finds.reduce((best, find) => (find.strength > best.strength ? find : best)).slowness);
}

/** The arrival's group delay must be within this share of half a gate from its centre, where the gate is still flat. */
const greatestLag = 0.3;
/** Under this many times the noise's power, the group delay says nothing. */
const leastPower = 4;

/** Which way the arrival lies, if it is off the gate's middle. A gate that cuts it gives a wrong phase with little scatter. */
export function misplacement(
  stretches: readonly Stretch[],
  gate: MovingGate,
): 'earlier' | 'later' | undefined {
  const [plain, timed] = [0, 1].map((moment) => readArrival(stretches, gate, moment));
  const product = (others: typeof plain) =>
    sum(plain.map(({ re, im }, j) => re * others[j].re + im * others[j].im));
  const noise = gateOverlap(gate, gate) * sum(plain.map(({ density }) => density));
  const lag = product(timed) / product(plain);
  if (product(plain) < leastPower * noise || Math.abs(lag) <= greatestLag * gate.half) return undefined;
  return lag < 0 ? 'earlier' : 'later';
}
