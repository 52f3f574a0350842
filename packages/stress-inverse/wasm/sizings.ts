// A sizing gives the effects' amplitudes the prior N(0, D), with D diagonal. With T = L⁻¹U and s = L⁻¹y, their
// posterior has the precision A = TᵀT + D⁻¹ = CCᵀ and the mean A⁻¹Tᵀs. By Woodbury's identity, the evidence of the
// setting is multiplied by exp(|C⁻¹Tᵀs|²/2)/√det(D·A).
//
// The record of a sizing under one setting is:  ln(weight/√det(D·A)) | C | for each one-sided amplitude, its bound.
// A bound is C⁻¹e/|C⁻¹e|, which gives from C⁻¹Tᵀs how many sds that amplitude lies above zero.
import { mark, release, reserve } from '../../numerics/wasm/arena';
import { Doubles } from '../../numerics/wasm/pointers';
import { multiplyTransposed } from '../../numerics/wasm/products';
import { factorInPlace, solveLower, triangleSize } from '../../numerics/wasm/triangles';
import { dot } from '../../numerics/wasm/vectors';

/** Where the amplitudes stand among the unknowns. The one-sided ones are the first. */
export let amplitudeStart = 0;
export let amplitudeCount = 0;
export let boundCount = 0;
export let sizingCount = 0;
export let sizingLength = 0;
/** For each sizing: its weight, and the diagonal of D. */
let priors = changetype<Doubles>(0);

export function beginSizings(start: i32, count: i32, oneSided: i32, table: Doubles, rows: i32): void {
  amplitudeStart = start;
  amplitudeCount = count;
  boundCount = oneSided;
  priors = table;
  sizingCount = rows;
  sizingLength = 1 + triangleSize(count) + oneSided * count;
}

export function rootOf(sizing: Doubles): Doubles {
  return sizing.from(1);
}

export function boundOf(sizing: Doubles, b: i32): Doubles {
  return sizing.from(1 + triangleSize(amplitudeCount) + b * amplitudeCount);
}

/** Tᵀ·values. */
export function collect(patterns: Doubles, values: Doubles, rank: i32, out: Doubles): void {
  for (let k = 0; k < amplitudeCount; k++) out[k] = dot(patterns.from(k * rank), values, rank);
}

/** C⁻¹·collected. */
export function standardise(sizing: Doubles, collected: Doubles, out: Doubles): void {
  out.copy(collected, amplitudeCount);
  solveLower(rootOf(sizing), amplitudeCount, out);
}

function factorSizing(gram: Doubles, prior: Doubles, sizing: Doubles): bool {
  const count = amplitudeCount;
  const root = rootOf(sizing);
  for (let i = 0; i < count; i++) {
    root.from(triangleSize(i)).copy(gram.from(i * count), i + 1);
    root[triangleSize(i) + i] += 1 / prior[1 + i];
  }
  if (!factorInPlace(root, count, 0)) return false;
  sizing[0] = Math.log(prior[0]);
  for (let i = 0; i < count; i++) sizing[0] -= Math.log(root[triangleSize(i) + i] * sqrt(prior[1 + i]));
  for (let b = 0; b < boundCount; b++) {
    const bound = boundOf(sizing, b);
    bound.clear(count);
    bound[b] = 1;
    solveLower(root, count, bound);
    const sd = sqrt(dot(bound, bound, count));
    for (let i = 0; i < count; i++) bound[i] /= sd;
  }
  return true;
}

/** Fills the record of each sizing. False if precision was lost. */
export function factorSizings(patterns: Doubles, rank: i32, sizings: Doubles): bool {
  const marked = mark();
  const gram = reserve(amplitudeCount * amplitudeCount);
  multiplyTransposed(patterns, amplitudeCount, patterns, amplitudeCount, rank, true, gram);
  let isSound = true;
  for (let z = 0; z < sizingCount && isSound; z++)
    isSound = factorSizing(gram, priors.from(z * (1 + amplitudeCount)), sizings.from(z * sizingLength));
  release(marked);
  return isSound;
}
