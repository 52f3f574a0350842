// Rayleigh's principle for curvature. To first order in κ at depth z, J = 1 − z·(κ along + κ across), the wavenumber
// grows by z·(κ along), and P and N appear.
import { stressFree, type CurvatureSensitivity, type Material, type SurveyPoint } from '@raystress/core';
import { sliceDot } from '@raystress/numerics';
import { perDirection } from '../wave-frame.js';
import { energyOf, writeEnergyTerms } from './energy.js';
import { lawTableOf } from './law-table.js';
import { coefficient } from './layout.js';
import { mediumFactory, type Medium } from './medium.js';
import { groupVelocityOf, type Mode } from './mode.js';
import { momentCount, rule } from './shapes.js';
import { flat, heading } from './surface.js';
import { requirePoints, solveSurvey } from './survey.js';
import { sumTerms, waveTerms, type WaveTerms } from './wave-terms.js';

const { Q11, T11, R13, density, P1, S11, N11, count } = coefficient;

/** The function that gives a flat mode's dv/dκ along and across. */
function modeSlopes(material: Material, medium: Medium): (mode: Mode, terms: WaveTerms) => Float64Array {
  const { states } = lawTableOf(material);
  const bentTerms = perDirection((direction) =>
    [direction, direction + 90].map((bend) =>
      waveTerms(states, direction, {
        ...flat,
        axes: [
          { curvature: 1, along: heading(bend) },
          { curvature: 0, along: heading(bend + 90) },
        ],
      }),
    ),
  );
  const [energies, along, across] = [0, 1, 2].map(() => new Float64Array(count));
  const part = (from: number, to: number, of: Float64Array = along) =>
    sliceDot(of, energies, to - from, from, from);
  const bending = (of: Float64Array) => part(P1, S11, of) + part(N11, count, of);
  return (mode, { direction }) => {
    const [alongTerms, acrossTerms] = bentTerms(direction);
    const slopes = new Float64Array(2);
    mode.mesh.forEach((element, e) => {
      for (let q = 0; q < momentCount; q++) {
        const depth = element.depthOf(q);
        if (medium.graded || e + q === 0) {
          const fields = medium.fieldsAt(depth);
          along.set(sumTerms(alongTerms, fields));
          across.set(sumTerms(acrossTerms, fields));
        }
        writeEnergyTerms(mode, e, q, true, energies);
        const weight = (rule.weights[q] * (element.bottom - element.top)) / 2;
        const volume = -depth * energyOf(along, 0, energies, false);
        const wavenumber = depth * (2 * part(Q11, T11) + part(R13, density));
        slopes[0] += weight * (volume + wavenumber + bending(along));
        slopes[1] += weight * (volume + bending(across));
      }
    });
    const scale = 1 / (2 * groupVelocityOf(mode) * mode.mass);
    return slopes.map((slope) => scale * slope);
  };
}

export function curvatureSensitivity(
  material: Material,
  points: readonly SurveyPoint[],
): CurvatureSensitivity {
  requirePoints(points);
  const medium = mediumFactory(material, flat)(stressFree);
  // A uniform solid has no length of its own: one frequency serves, and the slopes fall as 1/f.
  const solved = medium.graded ? points : points.map(({ direction }) => ({ direction, frequency: 1 }));
  const { extras } = solveSurvey(medium, solved, {
    nodeDensity: 2.7,
    closeness: 1e-5,
    iterationTolerance: 1e-9,
    extraCount: 2,
    extras: modeSlopes(material, medium),
  });
  const [along, across] = [0, 1].map((side) =>
    new Float64Array(points.length).map(
      (_, i) => (extras[2 * i + side] * solved[i].frequency) / points[i].frequency,
    ),
  );
  return { along, across };
}
