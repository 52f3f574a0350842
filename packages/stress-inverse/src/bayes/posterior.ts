import type { Stress } from '@raystress/core';
import { covarianceRoot, sliceDot, seededRandom } from '@raystress/numerics';
import type { BayesSolution } from './iterate.js';
import type { Gaussian } from './mixture.js';

/** The mixture's spread is carried by this many settings, picked at even steps of cumulative weight. */
const representatives = 24;

interface Component extends Gaussian {
  readonly share: number;
}

/** The posterior: a mixture of Gaussians, one for each setting of the prior that the data support. */
export class Posterior {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  private readonly components: Component[] = [];

  /** Each of `shifts` is one standard deviation of a further, independent error of the unknowns. */
  constructor(
    private readonly solution: BayesSolution,
    shifts: readonly Float64Array[] = [],
  ) {
    const { mixture, weighing, basis } = solution;
    const { size } = basis;
    let [cumulative, picked] = [0, 0];
    weighing.weights.forEach((weight, h) => {
      cumulative += weight;
      const picks = Math.round(cumulative * representatives) - picked;
      picked += picks;
      if (picks > 0)
        this.components.push({ ...mixture.posterior(mixture.settings[h]), share: picks / representatives });
    });
    for (const { covariance } of this.components)
      for (const shift of shifts)
        for (let i = 0; i < size; i++)
          for (let j = 0; j < size; j++) covariance[i * size + j] += shift[i] * shift[j];
    this.mean = weighing.mean;
    const total = (this.covariance = new Float64Array(size * size));
    for (const { mean, covariance, share } of this.components) {
      const offset = mean.map((value, j) => value - this.mean[j]);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++)
          total[i * size + j] += share * (covariance[i * size + j] + offset[i] * offset[j]);
    }
  }

  *draw(depths: readonly number[], count: number, seed: number): Iterable<Stress[]> {
    const { basis } = this.solution;
    const random = seededRandom(seed, 'draws');
    const stencils = depths.map((depth) => basis.stencil(depth));
    const deviates = new Float64Array(basis.size);
    const unknowns = new Float64Array(basis.size);
    let [cumulative, drawn] = [0, 0];
    for (const { mean, covariance, share } of this.components) {
      const root = covarianceRoot(covariance, basis.size);
      let isSecond = false;
      for (cumulative += share; drawn < Math.round(cumulative * count); drawn++) {
        // Draws come in opposite pairs, which halves the work and steadies a median.
        if (isSecond) for (let j = 0; j < 3 * basis.count; j++) unknowns[j] = 2 * mean[j] - unknowns[j];
        else
          for (let j = 0; j < 3 * basis.count; j++) {
            deviates[j] = random.normal();
            unknowns[j] = mean[j] + sliceDot(root, deviates, j + 1, j * basis.size);
          }
        isSecond = !isSecond;
        yield stencils.map((stencil) => basis.stressAt(unknowns, stencil));
      }
    }
  }
}
