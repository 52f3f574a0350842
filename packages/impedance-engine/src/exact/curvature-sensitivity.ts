// Rayleigh's principle for curvature. To first order in κ at depth z, J = 1 − z·(κ along + κ across), the wavenumber
// grows by z·(κ along), and P and N appear.
import { stressFree, type CurvatureSensitivity, type Material, type SurveyPoint } from '@raystress/core';
import type { Address } from '@raystress/numerics/internal';
import { perDirection } from '../wave-frame.js';
import { requirePoint, sortSurvey } from './axes.js';
import { nodeDepth, type Element } from './element.js';
import { elementRule, withKernels, workspace } from './kernels.js';
import { lawTableOf } from './law-table.js';
import { coefficient, momentCount } from './layout.js';
import { mediumFactory, type Medium } from './medium.js';
import { lastGroupVelocity } from './mode.js';
import type { Job } from './solution.js';
import { flat, heading } from './surface.js';
import { solveSurvey } from './survey.js';
import { waveTerms, type WaveTerms } from './wave-terms.js';

const { T11, R13, density, P1, S11, N11, count: coefficientCount } = coefficient;

/** For each of an element's nodes: its depth, and its weight times each of the first `count` fields. */
function weightedFields(element: Element, medium: Medium, count: number): number[] {
  const numbers: number[] = [];
  for (let q = 0; q < momentCount; q++) {
    const depth = nodeDepth(element, q);
    const weight = (elementRule.weights[q] * (element.bottom - element.top)) / 2;
    const fields = medium.fieldsAt(depth);
    numbers.push(depth);
    for (let g = 0; g < count; g++) numbers.push(weight * fields[g]);
  }
  return numbers;
}

/** The energy's change with κ, from the terms of a surface with unit curvature along or across the wave. */
function energySlope(
  { factors, fields, targets }: WaveTerms,
  along: boolean,
  integrals: Float64Array,
): number {
  let slope = 0;
  for (let t = 0; t < factors.length; t++) {
    const target: coefficient = targets[t];
    const powerOfK = !along ? 0 : target < T11 ? 2 : target >= R13 && target < density ? 1 : 0;
    // S is of second order.
    const weight = target < P1 ? powerOfK - 1 : target < S11 || target >= N11 ? 1 : 0;
    slope += weight * factors[t] * integrals[fields[t] * coefficientCount + target];
  }
  return slope;
}

/** What makes the job whose extras are dv/dκ along and across. */
function slopesJob(material: Material, medium: Medium): () => Job {
  const { states } = lawTableOf(material);
  const bentTerms = perDirection((direction) =>
    [direction, direction + 90].map((bend) => {
      const axes = [
        { curvature: 1, along: heading(bend) },
        { curvature: 0, along: heading(bend + 90) },
      ];
      return waveTerms(states, direction, { ...flat, axes });
    }),
  );
  return () => {
    const memory = workspace();
    const { kernels } = memory;
    const nodesOf = new Map<Element, Address>();
    const size = states.length * coefficientCount;
    const integrals = kernels.reserve(size);
    return {
      nodeDensity: 2.3,
      closeness: 1e-4,
      iterationTolerance: 1e-8,
      extraCount: 2,
      extrasTolerance: 1e-3,
      writeExtras({ mesh, mass }, { direction }, out, at) {
        const [along, across] = bentTerms(direction);
        const scale = 1 / (2 * lastGroupVelocity() * mass);
        memory.peek(integrals, size).fill(0);
        mesh.forEach((element, e) => {
          const nodes = nodesOf.get(element) ?? memory.write(weightedFields(element, medium, states.length));
          nodesOf.set(element, nodes);
          kernels.addCurvatureEnergies(e, nodes, states.length, integrals);
        });
        out[at] = scale * energySlope(along, true, memory.peek(integrals, size));
        out[at + 1] = scale * energySlope(across, false, memory.peek(integrals, size));
      },
    };
  };
}

export function curvatureSensitivityOf(
  material: Material,
): (points: readonly SurveyPoint[]) => CurvatureSensitivity {
  const medium = mediumFactory(material, flat)(stressFree);
  const job = slopesJob(material, medium);
  const solve = (points: readonly SurveyPoint[]) =>
    withKernels(() => solveSurvey(medium, sortSurvey(points), job()).extras);
  // A uniform solid has no length of its own: one frequency serves, and the slopes fall as 1/f.
  const scaled = (points: readonly SurveyPoint[]) => {
    const directions = [...new Set(points.map(({ direction }) => direction))];
    const places = new Map(directions.map((direction, i) => [direction, 2 * i]));
    const atUnitFrequency = solve(directions.map((direction) => ({ direction, frequency: 1 })));
    const slopes = new Float64Array(2 * points.length);
    points.forEach(({ direction, frequency }, i) => {
      requirePoint(direction, frequency);
      for (let side = 0; side < 2; side++)
        slopes[2 * i + side] = atUnitFrequency[(places.get(direction) ?? NaN) + side] / frequency;
    });
    return slopes;
  };
  return (points) => {
    const slopes = medium.graded ? solve(points) : scaled(points);
    const [along, across] = [0, 1].map((side) =>
      new Float64Array(points.length).map((_, i) => slopes[2 * i + side]),
    );
    return { along, across };
  };
}
