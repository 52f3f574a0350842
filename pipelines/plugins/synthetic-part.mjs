// Synthetic parts for the studies. None of their flaws has a shape that the inversion's priors are built from, and
// cold work goes through the exact solver as graded moduli. Its `seed` fixes a part.
import {
  defineStage,
  effectType,
  input,
  materialType,
  param,
  profileType,
  radians,
  tabulatedProfile,
} from 'raystress/core';
import { murnaghan } from 'raystress/material-model';
import { linspace, seededRandom } from 'raystress/numerics';
import { randomProfile, relaxProfile } from 'raystress/simulator';
import { layerDepthOf, meanAt, peakOf } from './landmarks.mjs';

const seed = param.integer('Fixes the part.');
const changed = param.number('The rms change since it was made, as a share of the sd.', {
  minimum: 0,
  default: 0,
});
const size = (description) => param.number(description, { minimum: 0, default: 0 });

/** Uniform with unit rms. */
const flat = (random) => random.uniform(-Math.sqrt(3), Math.sqrt(3));

export const coldWorked = defineStage({
  name: 'part/cold-worked',
  summary:
    'An isotropic alloy whose moduli differ by share·(1 − x²)², down to 0.6–1.2 times the depth of the layer.',
  inputs: { material: input.one(materialType, 'The alloy.'), profile: input.one(profileType, 'As made.') },
  params: { sd: size('Of the share at the surface.'), changed, healed: size('Added to that share.'), seed },
  output: materialType,
  run({ material, profile }, { sd, changed: change, healed = 0, seed: part }) {
    if (sd === 0) return material;
    const random = seededRandom(part, 'cold work');
    const bottom = layerDepthOf(profile) * random.uniform(0.6, 1.2);
    const share = sd * (random.normal() + change * random.normal()) + healed;
    const xs = linspace(0, 1, 9);
    const graded = (name) => xs.map((x) => material.constants[name] * (1 + share * (1 - x * x) ** 2));
    return murnaghan(material.constants, {
      depths: xs.map((x) => x * bottom),
      columns: { lambda: graded('lambda'), mu: graded('mu') },
    });
  },
});

export const flaws = defineStage({
  name: 'part/flaws',
  summary: 'An offset, texture, roughness as atan(kℓ) and mounting errors, each uniform with the rms given.',
  inputs: {},
  params: {
    offset: size('From the moduli, m/s.'),
    texture: size('Each harmonic, m/s.'),
    roughness: size('At 20 MHz, m/s.'),
    mounting: size('Each direction, anew in each survey, m/s.'),
    changed,
    survey: param.integer('Counts the surveys of this part.', { default: 0 }),
    seed,
  },
  output: effectType,
  run: (_, params) => ({
    name: 'flaws',
    patterns: () => [],
    draw({ points, velocity }) {
      const random = seededRandom(params.seed, 'flaws');
      const offset = params.offset * flat(random);
      const texture = [0, 1, 2, 3].map(() => params.texture * flat(random));
      const length = 0.005 * 20 ** random.uniform();
      const roughness = params.roughness * (Math.abs(flat(random)) + params.changed * random.normal());
      const slowing = (frequency) => Math.atan((2000 * Math.PI * frequency * length) / velocity);
      const mounted = new Map();
      const mountings = seededRandom(params.seed, `mounting ${params.survey}`);
      return points.map(({ direction, frequency }) => {
        if (!mounted.has(direction)) mounted.set(direction, params.mounting * flat(mountings));
        const angle = 2 * radians(direction);
        const waves = [Math.cos(angle), Math.sin(angle), Math.cos(2 * angle), Math.sin(2 * angle)];
        const textured = waves.reduce((total, wave, i) => total + texture[i] * wave, 0);
        return offset + textured + mounted.get(direction) - (roughness * slowing(frequency)) / slowing(20);
      });
    },
  }),
});

export const worn = defineStage({
  name: 'part/worn',
  summary:
    'Odd seeds keep 0.5 of the mean stress and even ones 0.9, and each 0.3–1 of the deviatoric stress.',
  inputs: { profile: input.one(profileType, 'As made.') },
  params: { surfaceLoss: size('The most that is lost besides, in the top 5–20 % of the layer.'), seed },
  output: profileType,
  run({ profile }, { surfaceLoss, seed: part }) {
    const { uniform } = seededRandom(part, 'wear');
    return relaxProfile(profile, {
      mean: part % 2 ? 0.5 : 0.9,
      deviatoric: uniform(0.3, 1),
      surfaceLoss: uniform(0, surfaceLoss),
      surfaceDepth: layerDepthOf(profile) * uniform(0.05, 0.2),
    });
  },
});

const deepPeak = defineStage({
  name: 'part/deep-peak',
  summary: 'A random profile whose surface has at most 0.58 of its peak, so that a loss can hide below it.',
  inputs: {},
  params: { seed },
  output: profileType,
  run(_, { seed: part }) {
    for (let trial = part; ; trial += 100_000) {
      const profile = randomProfile(trial);
      if (-meanAt(profile, 0) <= 0.58 * peakOf(profile)) return profile;
    }
  },
});

const hiddenLoss = defineStage({
  name: 'part/hidden-loss',
  summary: "It keeps 0.85–1 at the surface, which fades to 0.4 over a quarter to a half of the peak's depth.",
  inputs: { profile: input.one(profileType, 'As made.') },
  params: { seed },
  output: profileType,
  run({ profile }, { seed: part }) {
    const { uniform } = seededRandom(part, 'hidden loss');
    const peakDepth = profile.depths.reduce((a, b) => (meanAt(profile, b) < meanAt(profile, a) ? b : a));
    return relaxProfile(profile, {
      mean: 0.4,
      surfaceKept: uniform(0.85, 1),
      surfaceDepth: peakDepth * uniform(0.25, 0.5),
    });
  },
});

/** The profile with each stress replaced by `change(stress, depth)`, on rows that are fine near the surface. */
function changedProfile(profile, change) {
  const depths = linspace(0, 1, 241).map((x) => x * x * profile.constantBelow);
  return tabulatedProfile(
    depths,
    depths.map((depth) => change(profile.at(depth), depth)),
  );
}

/** Each takes the worn part and its random numbers. */
const mishaps = {
  /** Tension of 100–400 MPa at the surface, which gives way to the old stress within 20–80 µm. */
  ground(profile, { uniform }) {
    const [tension, skin] = [uniform(100, 400), uniform(0.02, 0.08)];
    return changedProfile(profile, ({ s11, s22, s12 }, depth) => {
      const share = Math.exp(-((depth / skin) ** 2));
      return {
        s11: s11 + share * (tension - s11),
        s22: s22 + share * (0.6 * tension - s22),
        s12: (1 - share) * s12,
      };
    });
  },
  'another part': (_, { uniform }) => randomProfile(Math.floor(uniform(1e6, 2e6))),
  'never treated': (profile) => relaxProfile(profile, { mean: 0 }),
  /** A new layer of 0.15–0.4 mm takes over wherever it is the more compressive. */
  'peened again'(profile, { uniform }) {
    const fresh = randomProfile(Math.floor(uniform(1e6, 2e6)), undefined, [0.15, 0.4]);
    return changedProfile(profile, (stress, depth) => {
      const added =
        Math.min(0, meanAt(fresh, depth) - Math.min(0, meanAt(profile, depth))) *
        Number(meanAt(fresh, depth) < 0);
      return { s11: stress.s11 + added, s22: stress.s22 + added, s12: stress.s12 };
    });
  },
  /** The baseline given is that of a process whose layer is 1.2–1.6 times deeper, or shallower. */
  'wrong baseline'(profile, { uniform }) {
    const ratio = uniform(1.2, 1.6) ** (uniform() < 0.5 ? 1 : -1);
    return changedProfile(profile, (_, depth) => profile.at(ratio * depth));
  },
};

const mishap = defineStage({
  name: 'part/mishap',
  summary: 'A part that is no longer its baseline relaxed.',
  inputs: { profile: input.one(profileType, 'The worn part.') },
  params: { kind: param.choice('What befell it.', Object.keys(mishaps)), seed },
  output: profileType,
  run: ({ profile }, { kind, seed: part }) => mishaps[kind](profile, seededRandom(part, kind)),
});

const aged = defineStage({
  name: 'part/aged',
  summary: 'Its peak keeps exp(−(t/τ)ᵐ), with m in 0.2–0.8, and reaches 60 % after 300–3,000 hours.',
  inputs: { profile: input.one(profileType, 'As made.') },
  params: { hours: param.number('The exposure t.'), seed },
  output: { ...profileType, toJson: ({ crossing }) => ({ crossing }), fields: ['crossing'] },
  run({ profile }, { hours, seed: part }) {
    const { uniform } = seededRandom(part, 'ageing');
    const [exponent, crossing, deviatoricRate] = [uniform(0.2, 0.8), 300 * 10 ** uniform(), uniform(0.5, 2)];
    const kept = 0.6 ** ((hours / crossing) ** exponent);
    const shaped = relaxProfile(profile, {
      mean: 1,
      deviatoric: kept ** (deviatoricRate - 1),
      surfaceLoss: uniform(0, 0.6) * (1 - kept),
      surfaceDepth: layerDepthOf(profile) * uniform(0.05, 0.2),
    });
    return { ...relaxProfile(shaped, { mean: (kept * peakOf(profile)) / peakOf(shaped) }), crossing };
  },
});

export const mismeasured = defineStage({
  name: 'part/mismeasured',
  summary: 'The profile some 3 % off: by 2 % in size, by 1.5 % in depth, and by a wave of 1.5 % rms.',
  inputs: { profile: input.one(profileType, 'As made.') },
  params: { seed },
  output: profileType,
  run({ profile }, { seed: part }) {
    const { normal, uniform } = seededRandom(part, 'mismeasured');
    const [scale, stretch, wave] = [0.02 * normal(), 0.015 * normal(), 0.015 * Math.SQRT2 * normal()];
    const [phase, period] = [uniform(0, 2 * Math.PI), layerDepthOf(profile) * uniform(0.7, 2)];
    return tabulatedProfile(
      profile.depths.map((depth) => depth * (1 + stretch)),
      profile.depths.map((depth) => {
        const factor = 1 + scale + wave * Math.sin(phase + (2 * Math.PI * depth) / period);
        const { s11, s22, s12 } = profile.at(depth);
        return { s11: factor * s11, s22: factor * s22, s12: factor * s12 };
      }),
    );
  },
});

export const stages = [coldWorked, flaws, worn, deepPeak, hiddenLoss, mishap, aged, mismeasured];
