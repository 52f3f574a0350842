// Shifted inverse iteration, from the shape that was given or last found.
import { dot } from '../../numerics/wasm/vectors';
import { search } from '../src/exact/layout';
import { factor, multiplyByMass, solve } from './block-algebra';
import { describeMode } from './mode';
import { inertia, problem, shape, unknownCount } from './problem';

/** How far below the guess the first shift lies, as a share of v². */
const firstGap = 0.001;
/** The residual at which a mode that is not the lowest has settled, as a share of v². It bounds the error. */
const settled = 1e-7;

function weigh(withTransverse: bool): void {
  if (!withTransverse) for (let i = 0, size = unknownCount(); i < size; i += 3) shape[i] = 0;
  problem.mass = multiplyByMass();
}

/** x ← gap·(K − shift·M)⁻¹·M·x̂, where x̂ is x at unit mass. Returns xᵀMx̂. */
function step(gap: f64, withTransverse: bool): f64 {
  const size = unknownCount();
  // The factors are of k·(K − shift·M).
  const norm = problem.k * gap;
  const scale = norm / sqrt(problem.mass);
  for (let i = 0; i < size; i++) {
    const load = scale * inertia[i];
    inertia[i] = load;
    shape[i] = load;
  }
  problem.reaction = solve();
  const overlap = dot(shape, inertia, size) / norm;
  weigh(withTransverse);
  return overlap;
}

/** Factors at a shift below every eigenvalue, and returns it. NaN if there is none above zero. */
function factorBelow(withTransverse: bool, upper: f64, gap: f64): f64 {
  for (let attempt = 0; attempt < 40; attempt++, gap *= 4) {
    const shift = max(0, upper - gap);
    if (factor(shift, withTransverse ? shift : 0, 0) === 0) return shift;
    if (shift === 0) break;
  }
  return NaN;
}

/**
 * The shift always lies below every eigenvalue, so it cannot settle on a higher mode. Each step gives two upper
 * bounds of the eigenvalue. Iteration stops when they differ by `tolerance` of it; the better one is then closer
 * still, by the ratio of the shift's distance to the next mode's.
 *
 * With `sagittal`, or where u1 is uncoupled, u1 has no inertia, which takes the transverse waves away.
 */
export function lowestMode(guess: f64, tolerance: f64, sagittal: bool): search {
  const withTransverse = problem.coupled && !sagittal;
  // Some u1, so that a slower transverse wave is not overlooked.
  if (withTransverse && shape[0] === 0)
    for (let i = 0, size = unknownCount(); i < size; i += 3) shape[i] = 0.002 * shape[i + 2];
  weigh(withTransverse);
  let eigenvalue = guess;
  for (let round = 0, gap = firstGap * guess; round < 40; round++) {
    const shift = factorBelow(withTransverse, eigenvalue, gap);
    if (isNaN(shift)) return search.buckled;
    for (let n = 0; n < 6; n++) {
      const overlap = step(gap, withTransverse);
      eigenvalue = shift + (gap * overlap) / problem.mass;
      const cruder = shift + gap / overlap;
      if (cruder - eigenvalue < tolerance * eigenvalue) {
        describeMode(eigenvalue, 0);
        return search.found;
      }
    }
    gap = (eigenvalue - shift) / 20;
  }
  return search.unsettled;
}

/** The mode most like the present shape, by Rayleigh-quotient iteration. `guess` is that shape's v². */
export function nearestMode(guess: f64): search {
  const coupled = problem.coupled;
  const gap = settled * guess;
  weigh(coupled);
  for (let round = 0, eigenvalue = guess; round < 60; round++) {
    const shift = eigenvalue - gap;
    const below = factor(shift, coupled ? shift : 0, unknownCount());
    for (let n = 0; n < 3; n++) {
      const overlap = step(gap, coupled);
      const rise = (gap * overlap) / problem.mass;
      eigenvalue = shift + rise;
      if ((gap * gap) / problem.mass - rise * rise < gap * gap) {
        describeMode(eigenvalue, rise > 0 ? below : below - 1);
        return search.found;
      }
    }
  }
  return search.unsettled;
}
