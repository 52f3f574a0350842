// Rayleigh's principle for curvature. To first order in κ at depth z, J = 1 − z·(κ along + κ across), the wavenumber
// grows by z·(κ along), and P and N appear.
import { stressFree, type CurvatureSensitivity, type Material, type SurveyPoint } from '@raystress/core';
import { perDirection } from '../wave-frame.js';
import { requirePoint, sortSurvey } from './axes.js';
import type { Element } from './element.js';
import { writeEnergyTerms } from './energy.js';
import { lawTableOf } from './law-table.js';
import { coefficient } from './layout.js';
import { mediumFactory, type Medium } from './medium.js';
import { groupVelocityOf } from './mode.js';
import { momentCount, rule } from './shapes.js';
import type { Job } from './solution.js';
import { flat, heading } from './surface.js';
import { solveSurvey } from './survey.js';
import { waveTerms, type WaveTerms } from './wave-terms.js';

const { T11, R13, density, P1, S11, N11, count: coefficientCount } = coefficient;

/** Adds a node's energy terms to their integrals: times the depth for a flat part's coefficients. */
function addNode(
  integrals: Float64Array,
  at: number,
  energies: Float64Array,
  weight: number,
  depth: number,
): void {
  for (let c = 0; c < P1; c++) integrals[at + c] += weight * depth * energies[c];
  for (let c = P1; c < coefficientCount; c++) integrals[at + c] += weight * energies[c];
}

/** The energy's change with κ, from the terms of a surface with unit curvature along or across the wave. */
function energySlope(
  { factors, fields, targets }: WaveTerms,
  along: boolean,
  integrals: Float64Array,
): number {
  let slope = 0;
  for (let t = 0; t < factors.length; t++) {
    const target = targets[t];
    const powerOfK = !along ? 0 : target < T11 ? 2 : target >= R13 && target < density ? 1 : 0;
    // S is of second order.
    const weight = target < P1 ? powerOfK - 1 : target < S11 || target >= N11 ? 1 : 0;
    slope += weight * factors[t] * integrals[fields[t] * coefficientCount + target];
  }
  return slope;
}

/** The job whose extras are dv/dκ along and across. */
function slopesJob(material: Material, medium: Medium): Job {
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
  const fieldsOf = new WeakMap<Element, Float64Array[]>();
  const surfaceFields = new Array<Float64Array>(momentCount).fill(medium.fieldsAt(0));
  const energies = new Float64Array(coefficientCount);
  const integrals = new Float64Array(states.length * coefficientCount);
  return {
    nodeDensity: 2.3,
    closeness: 1e-4,
    iterationTolerance: 1e-8,
    extraCount: 2,
    extrasTolerance: 1e-3,
    addExtras(mode, { direction }, out, at) {
      const [along, across] = bentTerms(direction);
      const scale = 1 / (2 * groupVelocityOf(mode) * mode.mass);
      integrals.fill(0);
      mode.mesh.forEach((element, e) => {
        if (medium.graded && !fieldsOf.has(element))
          fieldsOf.set(
            element,
            surfaceFields.map((_, q) => medium.fieldsAt(element.depthOf(q))),
          );
        const fields = fieldsOf.get(element) ?? surfaceFields;
        for (let q = 0; q < momentCount; q++) {
          writeEnergyTerms(mode, e, q, true, energies);
          const weight = (rule.weights[q] * (element.bottom - element.top)) / 2;
          for (let g = 0; g < states.length; g++)
            addNode(integrals, g * coefficientCount, energies, weight * fields[q][g], element.depthOf(q));
        }
      });
      out[at] = scale * energySlope(along, true, integrals);
      out[at + 1] = scale * energySlope(across, false, integrals);
    },
  };
}

export function curvatureSensitivityOf(
  material: Material,
): (points: readonly SurveyPoint[]) => CurvatureSensitivity {
  const medium = mediumFactory(material, flat)(stressFree);
  const job = slopesJob(material, medium);
  const solve = (points: readonly SurveyPoint[]) => solveSurvey(medium, sortSurvey(points), job).extras;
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
