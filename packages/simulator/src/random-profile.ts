// Random check-mark profiles, for judging an inversion. None is drawn from the prior of any inversion here.
import { fromPrincipal, tabulatedProfile, type StressProfile } from '@raystress/core';
import { distinct, linspace, pchip, seededRandom, type Random } from '@raystress/numerics';

export const profileFamilies = ['smooth', 'knotted', 'kinked'] as const;
export type ProfileFamily = (typeof profileFamilies)[number];

interface Landmarks {
  readonly surface: number;
  readonly peak: number;
  readonly zero: number;
}

/** Functions of the depth over the zero crossing's. */
type Shape = (x: number) => number;
const end = 4;

/** (1 − x)·(surface + slope·x)·exp(−(x/width)²), with the slope that gives the peak. */
function smoothShape({ surface, peak }: Landmarks, random: Random): Shape {
  const width = random.uniform(0.6, 0.9);
  const shape = (slope: number) => (x: number) =>
    (1 - x) * (surface + slope * x) * Math.exp(-((x / width) ** 2));
  let [low, high] = [-10_000, 0];
  for (let step = 0; step < 25; step++) {
    const middle = (low + high) / 2;
    if (Math.min(...linspace(0, 1, 101).map(shape(middle))) < peak) low = middle;
    else high = middle;
  }
  return shape(low);
}

/** Through the landmarks by a shape-preserving cubic, or by straight lines. */
function knottedShape({ surface, peak }: Landmarks, random: Random, straight: boolean): Shape {
  const xs = [0, random.uniform(0.15, 0.5), 1, random.uniform(1.25, 1.7), random.uniform(2.5, end)];
  const ys = [surface, peak, 0, -peak * random.uniform(0.05, 0.2), 0];
  const pieces = straight
    ? xs.slice(1).map((x, i) => pchip([xs[i], x], [ys[i], ys[i + 1]]))
    : [pchip(xs, ys)];
  return (x) => (pieces.find((_, i) => x <= xs[i + 1]) ?? pieces[pieces.length - 1]).at(x);
}

/**
 * Surface −100 … −300 MPa, peak down to −550, and a deviatoric part within ±110 whose ζ turns by up to 40°.
 * The zero crossing is uniform in `zeroDepth` (mm). Without a family, the seed picks one.
 */
export function randomProfile(
  seed: number,
  family?: ProfileFamily,
  zeroDepth: readonly number[] = [0.25, 1.3],
): StressProfile {
  const random = seededRandom(seed, 'profile');
  const picked = profileFamilies[Math.floor(random.uniform(0, profileFamilies.length))];
  const surface = random.uniform(-300, -100);
  const landmarks = {
    surface,
    peak: random.uniform(-550, surface - 30),
    zero: random.uniform(zeroDepth[0], zeroDepth[1]),
  };
  const kind = family ?? picked;
  const mean =
    kind === 'smooth' ? smoothShape(landmarks, random) : knottedShape(landmarks, random, kind === 'kinked');
  const [size, reach] = [random.uniform(-110, 110), random.uniform(0.3, 1)];
  const [zeta, turn] = [random.uniform(-90, 90), random.uniform(-40, 40)];
  const fade: Shape =
    kind === 'smooth'
      ? (x) => Math.exp(-((x / reach) ** 2))
      : (x) => Math.max(0, 1 - x / (1.5 * reach)) ** 1.5;
  const xs = distinct([...linspace(0, 1.5, 121), ...linspace(1.5, end, 51)]);
  return tabulatedProfile(
    xs.map((x) => x * landmarks.zero),
    xs.map((x) =>
      fromPrincipal({
        sigma1: mean(x) - size * fade(x),
        sigma2: mean(x) + size * fade(x),
        zeta: zeta + turn * Math.min(x, 1),
      }),
    ),
  );
}
