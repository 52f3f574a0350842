// From the sensitivity to each field at each sample, to that to each basis function of each stress.
import type { BasisFunction } from '@raystress/numerics';
import { radialShapes } from '../exact/radial-stress.js';
import type { DepthSteps } from './depth-steps.js';

export class StressShapes {
  /** For each sample: the change of each field with its stress, and the basis functions that are not zero. */
  private readonly samples: {
    slopes: Float64Array;
    values: [index: number, value: number][];
    radial?: Float64Array;
  }[];

  constructor(
    private readonly steps: DepthSteps,
    private readonly basis: readonly BasisFunction[],
  ) {
    const { medium } = steps;
    const radial = medium.hasRadialStress
      ? radialShapes(medium.surface, basis, medium.stressEnd).at
      : undefined;
    this.samples = steps.samples.map(({ depth }) => {
      const slopes = new Float64Array(medium.fieldCount);
      medium.writeFieldSlopes(depth, slopes);
      const values = basis.flatMap((shape, j): [number, number][] =>
        depth >= shape.support[0] && depth <= shape.support[1] ? [[j, shape.at(depth)]] : [],
      );
      return { slopes, values, radial: radial?.(depth) };
    });
  }

  /** Adds to one row of a Jacobian. */
  addTo(row: Float64Array, bySample: Float64Array): void {
    const { medium } = this.steps;
    const byStress = new Float64Array(4);
    this.samples.forEach(({ slopes, values, radial }, p) => {
      byStress.fill(0);
      for (let field = 0; field < medium.fieldCount; field++) {
        const stress = medium.stressOf(field);
        if (stress >= 0) byStress[stress] += slopes[field] * bySample[p * medium.fieldCount + field];
      }
      for (const [j, value] of values)
        for (let c = 0; c < 3; c++) row[c * this.basis.length + j] += byStress[c] * value;
      for (let at = 0; radial && at < radial.length; at++) row[at] += byStress[3] * radial[at];
    });
  }
}
