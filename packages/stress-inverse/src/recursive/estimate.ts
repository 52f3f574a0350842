import {
  inPlaneComponents,
  polynomialProfile,
  toWaveFrame,
  type DispersionSeries,
  type EstimateRow,
  type ForwardModel,
  type Stress,
  type StressComponent,
  type StressEstimate,
} from '@raystress/core';
import { estimateRow, formatNumber, seriesOf, standardDeviations } from '@raystress/core/internal';
import { dot, extent, linspace, seededRandom } from '@raystress/numerics';
import { covarianceRoot, sliceDot } from '@raystress/numerics/internal';

import type { Baseline } from './solve.js';
import { stressOf } from './surface-stress.js';

export interface RecursiveOptions {
  /** Directions to solve together; the groups' results are averaged. By default all, by least squares. */
  readonly groups?: readonly (readonly number[])[];
  readonly baseline?: Baseline;
  /** The unknowns, by default the three in-plane ones. The others are taken as zero. */
  readonly components?: readonly StressComponent[];
  readonly depths?: readonly number[];
  /** The variable and frame that the coefficients are reported in. The profile is always in the material frame. */
  readonly variable?: 'depth' | 'x3';
  readonly frame?: number;
}

/** The first depth at which the standard error is larger than the stress anywhere above it. */
function whereErrorsExceedStress(rows: readonly EstimateRow[]): number | undefined {
  let greatest = 0;
  return rows
    .toSorted((a, b) => a.depth - b.depth)
    .find(({ s11, s22, s12 }, _, [top]) => {
      const sd = Math.hypot(s11.sd, s22.sd, s12.sd);
      // An error that has grown large inflates the estimate too, so only well-known stresses set the scale.
      const stress = Math.hypot(s11.value, s22.value, s12.value);
      if (stress > 3 * sd || s11 === top.s11) greatest = Math.max(greatest, stress);
      return sd > Math.max(greatest, 1);
    })?.depth;
}

/** The paper's inversion: a polynomial in depth of the series' order, with errors propagated from the fit. */
export async function invertRecursive(
  model: ForwardModel,
  series: DispersionSeries,
  options: RecursiveOptions = {},
): Promise<StressEstimate> {
  const {
    groups,
    baseline,
    components = inPlaneComponents,
    depths = linspace(0, 0.7, 71),
    variable = 'depth',
    frame = 0,
  } = options;
  // Its libraries are slow to load, and most runs do not need them.
  const { solveRecursively } = await import('./solve.js');
  const { terms, groupTerms, covariance, surfaceFit } = await solveRecursively(
    seriesOf(model),
    series,
    components,
    groups,
    baseline,
  );
  const count = components.length;
  const profileOf = (flat: readonly number[]) =>
    polynomialProfile(terms.map((_, m) => stressOf(components, flat.slice(m * count, (m + 1) * count))));
  const profile = profileOf(terms.flat());
  const covarianceAt = (depth: number) => {
    const map = inPlaneComponents.map((name) =>
      terms.flatMap((_, m) => components.map((c) => (c === name ? depth ** m : 0))),
    );
    return map.flatMap((left) =>
      map.map((right) =>
        dot(
          left,
          left.map((_, row) => dot(covariance.getRow(row), right)),
        ),
      ),
    );
  };

  const reported = [...new Set([...inPlaneComponents, ...components])];
  const inReportFrame = (values: readonly number[]): Stress =>
    toWaveFrame(stressOf(components, values), frame);
  const byComponent = (each: (name: StressComponent, power: number) => number) =>
    Object.fromEntries(reported.map((name) => [name, terms.map((_, m) => each(name, m))]));
  const coefficientsOf = (solution: number[][]) =>
    byComponent((name, m) => (variable === 'x3' ? (-1) ** m : 1) * (inReportFrame(solution[m])[name] ?? 0));
  const standardError = (name: StressComponent, m: number) => {
    const weights = components.map(
      (_, c) => inReportFrame(components.map((_, other) => Number(other === c)))[name] ?? 0,
    );
    return Math.sqrt(
      dot(
        weights,
        weights.map((_, c) => dot(weights, covariance.getRow(m * count + c).slice(m * count))),
      ),
    );
  };

  const hasErrors = series.directions.every((row) => row.covariance);
  const rows = depths.map((depth) => estimateRow(depth, profile.at(depth), covarianceAt(depth)));
  const unreliableFrom = whereErrorsExceedStress(rows);
  return {
    ...profile,
    method: 'recursive',
    depths,
    rows,
    hasErrors,
    reach: Math.max(1e-6, extent(depths)[1]),
    surfaceFit,
    doubt: 'the bands leave out how far the profile is from a polynomial',
    warnings:
      unreliableFrom === undefined
        ? []
        : [
            `from ${formatNumber(unreliableFrom)} mm down, the standard errors exceed the stress: the profile there is noise; invert/bayes copes with noisy data`,
          ],
    details: {
      order: series.order,
      variable,
      frame,
      coefficients: coefficientsOf(terms),
      standardErrors: hasErrors ? byComponent(standardError) : undefined,
      groups: groupTerms.map((solution, g) => ({
        directions: groups?.[g] ?? series.directions.map(({ direction }) => direction),
        ...coefficientsOf(solution),
      })),
      errorsExceedStressFrom: unreliableFrom ?? null,
    },
    sdAt: (depth) => standardDeviations(covarianceAt(depth)),
    *draw(at, draws, seed) {
      const random = seededRandom(seed, 'draws');
      const size = covariance.rows;
      const root = covarianceRoot(covariance.to1DArray(), size);
      for (let i = 0; i < draws; i++) {
        const deviates = Float64Array.from({ length: size }, () => random.normal());
        const drawn = profileOf(
          terms.flat().map((value, row) => value + sliceDot(root, deviates, size, row * size)),
        );
        yield at.map((depth) => drawn.at(depth));
      }
    },
  };
}
