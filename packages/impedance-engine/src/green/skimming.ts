// The apparent velocity of the skimming longitudinal wave, and its sensitivities, from the surface's Green's function.
import {
  stressFree,
  type SkimmingModel,
  type SkimmingPath,
  type SourceKind,
  type StressProfile,
  type Warn,
  axisOf,
} from '@raystress/core';
import { groupBy, type BasisFunction, distinct } from '@raystress/numerics';
import { coefficient } from '../exact/layout.js';
import { waveTerms, type WaveTerms } from '../exact/wave-terms.js';
import { perDirection, requireAcoustoelastic, stateLayout } from '../wave-frame.js';
import { coefficientKernels } from './arrival-sensitivity.js';
import { arrivalOf, contourFor } from './arrival.js';
import { DepthSteps } from './depth-steps.js';
import type { HalfSpace } from './half-space.js';
import { elementsOf, Impedance } from './impedance.js';
import { checkPath } from './path-limits.js';
import { StressShapes } from './stress-shapes.js';
import { sliceDot, tabulate, transpose } from '@raystress/numerics/internal';
import { interpolator, sampledDirections, type Solved } from './few-directions.js';

/** The wave senses a depth of about √(λx)/2. The medium is taken as it is to this many times that, and the chord's depth. */
const fresnelDepths = 2;
/** Two directions whose coefficients differ by less than this, in Pa, are one problem. The density has no direction. */
const sameWithin = 1;
const absorbingElements = 12;
/** A change of stiffness may end at any depth, so it is integrated between these: from 2 µm to 200 mm. */
const changeDepths = Array.from({ length: 52 }, (_, i) => 0.002 * 1.25 ** i);

/** For one path: the change of velocity with the mean and the slope of each coefficient over each step. */
type Visit = (index: number, steps: DepthSteps, kernels: Float64Array) => void;

/** For each step and each source of `terms`, the change of velocity with its mean and its slope. */
function bySource(
  { factors, sources, targets }: WaveTerms,
  kernels: Float64Array,
  sourceCount: number,
): Float64Array {
  const steps = kernels.length / (2 * coefficient.count);
  const found = new Float64Array(2 * steps * sourceCount);
  for (let step = 0; step < steps; step++)
    for (let t = 0; t < factors.length; t++)
      for (let part = 0; part < 2; part++)
        found[2 * (step * sourceCount + sources[t]) + part] +=
          factors[t] * kernels[2 * (step * coefficient.count + targets[t]) + part];
  return found;
}

/** For each of the steps' samples and each field, the change of velocity with that field's value there. */
function bySample(
  { samples }: DepthSteps,
  terms: WaveTerms,
  kernels: Float64Array,
  fieldCount: number,
): Float64Array {
  const metrics = samples[0].metric.length;
  const sources = bySource(terms, kernels, metrics * fieldCount);
  const found = new Float64Array(samples.length * fieldCount);
  samples.forEach(({ step, ofMean, ofSlope, metric }, p) => {
    for (let m = 0, at = 2 * step * metrics * fieldCount; m < metrics; m++)
      for (let field = 0; field < fieldCount; field++, at += 2)
        found[p * fieldCount + field] += metric[m] * (ofMean * sources[at] + ofSlope * sources[at + 1]);
  });
  return found;
}

/** `fineness` divides every step of depth. */
export function skimmingModel(part: HalfSpace, source: SourceKind, fineness = 1): Required<SkimmingModel> {
  function solve(
    profile: StressProfile,
    paths: readonly SkimmingPath[],
    warn?: Warn,
    breaks: readonly number[] = [],
    visit?: Visit,
  ) {
    const narrowings = paths.map((path) => checkPath(part, path, warn));
    const medium = part.mediumOf(profile);
    const [velocities, amplitudes] = [0, 1].map(() => new Float64Array(paths.length));
    for (const members of groupBy(
      paths.keys(),
      (i) => `${paths[i].frequency} ${paths[i].from} ${paths[i].to}`,
    ).values()) {
      const { frequency, to } = paths[members[0]];
      // The steps are the same for any survey that has this path.
      const wavelength = part.speeds(0).longitudinal / frequency;
      const depth = (fresnelDepths * Math.sqrt(wavelength * to)) / 2 + (part.curvature * to * to) / 8;
      const steps = new DepthSteps(
        medium,
        { wavelength, depth, layeredTo: part.layeredTo, fineness: fineness * part.fineness },
        breaks,
      );
      const omega = 2 * Math.PI * frequency;
      const centreAlong = (direction: number) => omega / part.speeds(direction).longitudinal;
      // Repeats, opposite directions, and every direction of an isotropic state share one solution.
      const known: { coefficients: Float64Array; solved: Solved }[] = [];
      const solveAlong = (i: number, direction = paths[i].direction): Solved => {
        const coefficients = steps.coefficients(medium.terms(direction));
        const twin = known.find((other) =>
          other.coefficients.every((value, at) => Math.abs(value - coefficients[at]) < sameWithin),
        );
        if (twin) return twin.solved;
        const centre = centreAlong(direction);
        const line = contourFor(centre, paths[i], narrowings[i], source);
        const range = [0.9 * Math.sqrt(-2 * centre * line.im), 1.9 * centre] as const;
        const elements = elementsOf(steps.lengths, { range, count: absorbingElements });
        const impedance = new Impedance(elements, coefficients, part.terms, [omega, 0]);
        const arrival = arrivalOf(impedance, line, paths[i], source, visit ? elements.length : 0);
        const { velocity, phase, amplitude, fields } = arrival;
        const kernels = visit && coefficientKernels(arrival, line, elements, part.terms, omega);
        known.push({ coefficients, solved: { velocity, phase, amplitude, fields, kernels } });
        return known[known.length - 1].solved;
      };
      const hasMany =
        distinct(members.map((i) => axisOf(paths[i].direction))).length > sampledDirections.length + 1;
      const isIsotropic = sampledDirections.every(
        (direction) => Math.abs(centreAlong(direction) / centreAlong(0) - 1) < 1e-12,
      );
      const samples =
        hasMany && isIsotropic ? sampledDirections.map((direction) => solveAlong(members[0], direction)) : [];
      const between = known.length > 1 ? interpolator(samples, centreAlong(0)) : undefined;
      for (const i of members) {
        const found = between?.(paths[i]) ?? solveAlong(i);
        [velocities[i], amplitudes[i]] = [found.velocity, found.amplitude];
        if (found.kernels) visit?.(i, steps, found.kernels);
      }
    }
    return { velocities, amplitudes };
  }

  let unstressed: { key: string; amplitudes: Float64Array } | undefined;
  /** Few callers want the amplitudes, and they take a second solution. */
  function relative(paths: readonly SkimmingPath[], { velocities, amplitudes }: ReturnType<typeof solve>) {
    return {
      velocities,
      get amplitudes() {
        const key = paths
          .map(({ direction, frequency, from, to }) => [direction, frequency, from, to])
          .join();
        if (unstressed?.key !== key) unstressed = { key, amplitudes: solve(stressFree, paths).amplitudes };
        const plain = unstressed.amplitudes;
        return amplitudes.map((amplitude, i) => amplitude / plain[i]);
      },
    };
  }

  return {
    arrivals: (profile, paths, warn) => relative(paths, solve(profile, paths, warn)),

    sensitivity(profile, paths, basis: readonly BasisFunction[]) {
      requireAcoustoelastic(part.material);
      const jacobian = new Float64Array(paths.length * 3 * basis.length);
      const breaks = basis.flatMap(({ support, knots }) => [...support, ...knots]).filter(Number.isFinite);
      const tables = new Map<DepthSteps, StressShapes>();
      const solved = solve(profile, paths, undefined, breaks, (i, steps, kernels) => {
        const { medium } = steps;
        const shapes = tables.get(steps) ?? new StressShapes(steps, basis);
        tables.set(steps, shapes);
        shapes.addTo(
          jacobian.subarray(3 * basis.length * i),
          bySample(steps, medium.terms(paths[i].direction), kernels, medium.fieldCount),
        );
      });
      return Object.assign(relative(paths, solved), { jacobian });
    },

    stiffnessSensitivity(paths, changes) {
      const distinctChanges = [...new Set(changes.map(({ stiffness }) => stiffness))];
      const states = distinctChanges.map((stiffness) => {
        const state = new Float64Array(stateLayout.size);
        state.set(stiffness);
        return state;
      });
      const termsOf = perDirection((direction) => waveTerms(states, direction, part.surface));
      const found = changes.map(() => new Float64Array(paths.length));
      const shares = new Map<DepthSteps, Float64Array[]>();
      solve(stressFree, paths, undefined, changeDepths, (i, steps, kernels) => {
        const atSamples =
          shares.get(steps) ??
          changes.map((change) => tabulate(steps.samples, ({ depth }) => change.share(depth)));
        shares.set(steps, atSamples);
        const byField = transpose(
          bySample(steps, termsOf(paths[i].direction), kernels, states.length),
          states.length,
        );
        const count = steps.samples.length;
        changes.forEach(({ stiffness }, c) => {
          found[c][i] = sliceDot(atSamples[c], byField, count, 0, count * distinctChanges.indexOf(stiffness));
        });
      });
      return found;
    },
  };
}
