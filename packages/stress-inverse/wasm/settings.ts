// The reduced data are y = F·x + U·a + e. Under each setting of the prior the stress is x ~ N(0, K), and S = I + F·K·Fᵀ.
// The effects' amplitudes a are left out of S, so that one factor of it serves every size of theirs: see sizings.ts.
import { create, mark, release, reserve, zeros } from '../../numerics/wasm/arena';
import { Doubles } from '../../numerics/wasm/pointers';
import { multiplyTransposed, transpose } from '../../numerics/wasm/products';
import { factorInPlace, solveLower, triangleSize } from '../../numerics/wasm/triangles';
import { addScaled } from '../../numerics/wasm/vectors';
import { amplitudeCount, amplitudeStart, factorSizings, sizingCount, sizingLength } from './sizings';

/** One shape, on one span of the core. */
@unmanaged
export class Projection {
  start: i32 = 0;
  length: i32 = 0;
  /** K·Fᵀ, by rows. */
  gain!: Doubles;
  /** The triangle of F·K·Fᵀ. */
  gram!: Doubles;
  /** For a weighing, what the settings that share this shape ask of its gain. */
  load!: Doubles;
  isLoaded: bool = false;
}

@unmanaged
export class Setting {
  mean!: Projection;
  deviatoric!: Projection;
  meanVariance: f64 = 0;
  deviatoricVariance: f64 = 0;
  /** L, where LLᵀ = S. */
  root!: Doubles;
  /** ln(weight/√det S). */
  logScale: f64 = 0;
  /** T = L⁻¹U, one row for each amplitude. */
  patterns!: Doubles;
  /** One record for each sizing. */
  sizings!: Doubles;
}

/** The length of y, and of x and a together. */
export let rank = 0;
export let size = 0;
/** Fᵀ, by rows. */
let columns = changetype<Doubles>(0);

export function begin(transposed: Doubles, rows: i32, width: i32): void {
  rank = rows;
  size = width;
  columns = transposed;
}

/** `covariance`, which is `width` square, is repeated along the span. */
export function project(start: i32, length: i32, covariance: Doubles, width: i32): Projection {
  const projection = create<Projection>();
  projection.start = start;
  projection.length = length;
  projection.gain = reserve(length * rank);
  projection.gram = zeros(triangleSize(rank));
  projection.load = zeros(rank);
  const marked = mark();
  const block = reserve(rank * width);
  const product = reserve(rank * width);
  const gram = reserve(rank * rank);
  for (let at = 0; at < length; at += width) {
    transpose(columns.from((start + at) * rank), width, rank, block);
    multiplyTransposed(block, rank, covariance, width, width, false, product);
    transpose(product, rank, width, projection.gain.from(at * rank));
    multiplyTransposed(product, rank, block, rank, width, true, gram);
    for (let i = 0; i < rank; i++)
      addScaled(projection.gram.from(triangleSize(i)), gram.from(i * rank), 1, i + 1);
  }
  release(marked);
  return projection;
}

/** Null if S is not positive definite, which only lost precision can cause. */
export function factor(
  mean: Projection,
  meanVariance: f64,
  deviatoric: Projection,
  deviatoricVariance: f64,
  weight: f64,
): Setting | null {
  const setting = create<Setting>();
  setting.mean = mean;
  setting.meanVariance = meanVariance;
  setting.deviatoric = deviatoric;
  setting.deviatoricVariance = deviatoricVariance;
  const count = triangleSize(rank);
  const root = (setting.root = zeros(count));
  addScaled(root, mean.gram, meanVariance, count);
  addScaled(root, deviatoric.gram, deviatoricVariance, count);
  for (let i = 0; i < rank; i++) root[triangleSize(i) + i] += 1;
  if (!factorInPlace(root, rank, 0)) return null;
  setting.logScale = Math.log(weight);
  for (let i = 0; i < rank; i++) setting.logScale -= Math.log(root[triangleSize(i) + i]);

  const patterns = (setting.patterns = reserve(amplitudeCount * rank));
  patterns.copy(columns.from(amplitudeStart * rank), amplitudeCount * rank);
  for (let k = 0; k < amplitudeCount; k++) solveLower(root, rank, patterns.from(k * rank));
  setting.sizings = reserve(sizingCount * sizingLength);
  return factorSizings(patterns, rank, setting.sizings) ? setting : null;
}
