// With Z = k·Y and Y = Σ Zm·εᵐ, the Riccati equation in the depth z = −x3 reads
//     −ε·∂Y/∂z + (Y + iR)·G = Q − ρv²·I,   T·G = Y − iRᵀ.
// Each Taylor coefficient of Y in ε, z, v² and a perturbation enters it as Kᴴ·X + X·K with the same K.
// So any order comes to rounding, with no finite differences.
import { powerSeries } from '@raystress/numerics/internal';
import {
  addDiagonal,
  addProduct,
  addScaled,
  adjoint,
  hermitianDeterminant,
  hermitianParts,
  product,
  zeroMatrix,
  type ComplexMatrix,
} from './complex-matrix.js';
import { monomials, multiplyAtSurface, type Monomial } from './monomials.js';
import { rayleighImpedance, type SurfaceImpedance, type WaveMatrices } from './surface-impedance.js';

const { combine, constant, divide, multiply, squareRoot } = powerSeries;

/** Coefficients of z⁰, z¹, …; those left out are zero. */
export type DepthSeries = readonly (WaveMatrices | undefined)[];

class ImpedanceSeries {
  private readonly y: ComplexMatrix[];
  /** Y + iR. */
  private readonly left: ComplexMatrix[];
  private readonly g: ComplexMatrix[];
  /** v0², in GPa per kg/m³. */
  readonly speedSquared: number;

  constructor(
    private readonly terms: readonly Monomial[],
    private readonly surface: SurfaceImpedance,
    private readonly medium: readonly WaveMatrices[],
  ) {
    this.y = [surface.z];
    this.left = [addScaled(surface.z.slice(), medium[0].iR)];
    this.g = [surface.k];
    this.speedSquared = surface.inertia / medium[0].density;
    for (let i = 1; i < terms.length && terms[i].eta === 0; i++) this.solveTerm(i, []);
  }

  /** Solves the terms in η, for a medium changed by η·perturbation. */
  perturb(perturbation: DepthSeries): void {
    this.terms.forEach(({ eta }, i) => eta === 1 && this.solveTerm(i, perturbation));
  }

  /** det Y at the surface, as a series. */
  determinant(): number[] {
    const parts = hermitianParts.map((place) => this.y.map((matrix) => matrix[place]));
    return hermitianDeterminant(parts, (a, b) => multiplyAtSurface(this.terms, a, b), combine);
  }

  private solveTerm(index: number, perturbation: DepthSeries): void {
    const { terms, y, left, g, surface } = this;
    const mediumOf = ({ epsilon, depth, eta }: Monomial) =>
      epsilon === 0 ? (eta === 0 ? this.medium : perturbation)[depth] : undefined;
    const term = terms[index];
    const { factors } = term;
    const own = mediumOf(term);

    // The residual with this coefficient of Y set to zero.
    left[index] = own && term.w === 0 ? own.iR.slice() : zeroMatrix();
    const tG = adjoint(left[index]);
    for (let i = 2; i < factors.length; i += 2) {
      const t = terms[factors[i]].w === 0 && mediumOf(terms[factors[i]])?.t;
      if (t) addProduct(tG, t, g[factors[i + 1]], -1);
    }
    g[index] = product(surface.tInverse, tG);
    const residual = zeroMatrix();
    for (let i = 0; i < factors.length; i += 2) addProduct(residual, left[factors[i]], g[factors[i + 1]]);
    if (term.beforeDerivative >= 0) addScaled(residual, y[term.beforeDerivative], -(term.depth + 1));
    if (own && term.w === 0) addScaled(residual, own.q, -1);
    if (own && term.w <= 1) addDiagonal(residual, own.density * this.speedSquared);

    y[index] = surface.solveLyapunov(residual);
    addScaled(left[index], y[index]);
    addProduct(g[index], surface.tInverse, y[index]);
  }
}

export interface VelocitySeries {
  /** v0 … vn, in m/s·mmᵐ. */
  readonly coefficients: number[];
  /** Their derivatives in each perturbation. */
  readonly slopes: number[][];
}

/** The root v(ε) of det Y = 0, and its derivative in each perturbation of the medium. */
export function velocitySeries(
  medium: readonly WaveMatrices[],
  order: number,
  perturbations: readonly DepthSeries[] = [],
): VelocitySeries {
  const perturbed = perturbations.length > 0;
  const terms = monomials(Math.max(1, order + Number(perturbed)), perturbed);
  const impedance = new ImpedanceSeries(terms, rayleighImpedance(medium[0]), medium);
  if (perturbed) impedance.perturb([]);
  const determinant = impedance.determinant();

  let w = constant(0, order);
  /** The part of a series in η^eta along w(ε), or of its derivative in w. */
  const alongRoot = (series: readonly number[], eta: number, derivative: 0 | 1) => {
    const powers = [constant(1, order)];
    for (let q = 1; q <= order + 1; q++) powers.push(multiply(powers[q - 1], w));
    const result = constant(0, order);
    terms.forEach((term, i) => {
      if (term.depth > 0 || term.eta !== eta || term.w < derivative) return;
      for (let m = term.epsilon; m <= order; m++)
        result[m] += series[i] * (derivative ? term.w : 1) * powers[term.w - derivative][m - term.epsilon];
    });
    return result;
  };
  const slopeAtRoot = alongRoot(determinant, 0, 1)[0];
  for (let m = 1; m <= order; m++) w = w.with(m, -alongRoot(determinant, 0, 0)[m] / slopeAtRoot);

  const v0 = Math.sqrt(1e9 * impedance.speedSquared);
  const ratio = squareRoot(w.with(0, 1));
  // dv/dη = (v0/2√(1 + w))·dw/dη, and dw/dη = −(∂det/∂η)/(∂det/∂w).
  const denominator = multiply(ratio, alongRoot(determinant, 0, 1));
  const slopes = perturbations.map((perturbation) => {
    impedance.perturb(perturbation);
    return combine([-v0 / 2, divide(alongRoot(impedance.determinant(), 1, 0), denominator)]);
  });
  return { coefficients: combine([v0, ratio]), slopes };
}
