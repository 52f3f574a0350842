// Every setting with every sizing, weighed on the data y − amount·c. With S = LLᵀ, s = L⁻¹y and t = L⁻¹c:
//     evidence ∝ exp(−|s − amount·t|²/2)/√det S × the sizing's factor,   mean = K·Fᵀ·L⁻ᵀ·(s − amount·t − T·a).
// A one-sided amplitude a, which that puts α sds above zero, multiplies the evidence by Φ(α), and moves the mean by
// cov(x, a)·φ(α)/(Φ(α)·sd). That is exact for one such amplitude; several are taken as independent.
import { mark, release, reserve } from '../../numerics/wasm/arena';
import { Doubles, Integers } from '../../numerics/wasm/pointers';
import { addMatrixVector } from '../../numerics/wasm/products';
import { solveLower, solveUpper } from '../../numerics/wasm/triangles';
import { addScaled, dot } from '../../numerics/wasm/vectors';
import { Projection, rank, Setting } from './settings';
import {
  amplitudeCount,
  amplitudeStart,
  boundCount,
  boundOf,
  collect,
  rootOf,
  sizingCount,
  sizingLength,
  standardise,
} from './sizings';

declare function logNormalCdf(x: f64): f64;
declare function truncatedMean(x: f64): f64;

/** A setting with less weight than this adds nothing to the mean. */
const negligibleWeight = 1e-5;
/** One whose ln evidence is this far under the best has no weight at all. */
const hopeless = 25.0;

/** s for each setting, one after another. */
export function whiten(settings: Integers, count: i32, values: Doubles, out: Doubles): void {
  for (let h = 0; h < count; h++, out = out.from(rank)) {
    out.copy(values, rank);
    solveLower(changetype<Setting>(settings[h]).root, rank, out);
  }
}

/**
 * For each setting, and within it each sizing: the coefficients of 1, amount and amount² in ln evidence, and then for
 * each one-sided amplitude α at no amount, and its slope.
 */
export function evidenceTerms(
  settings: Integers,
  count: i32,
  s: Doubles,
  change: Doubles,
  terms: Doubles,
): void {
  const marked = mark();
  const t = reserve(rank);
  const ofData = reserve(amplitudeCount);
  const ofChange = reserve(amplitudeCount);
  const u = reserve(amplitudeCount);
  const v = reserve(amplitudeCount);
  for (let h = 0; h < count; h++, s = s.from(rank)) {
    const setting = changetype<Setting>(settings[h]);
    t.copy(change, rank);
    solveLower(setting.root, rank, t);
    collect(setting.patterns, s, rank, ofData);
    collect(setting.patterns, t, rank, ofChange);
    const ss = dot(s, s, rank);
    const st = dot(s, t, rank);
    const tt = dot(t, t, rank);
    for (let z = 0; z < sizingCount; z++) {
      const sizing = setting.sizings.from(z * sizingLength);
      standardise(sizing, ofData, u);
      standardise(sizing, ofChange, v);
      terms[0] = setting.logScale + sizing[0] - (ss - dot(u, u, amplitudeCount)) / 2;
      terms[1] = st - dot(u, v, amplitudeCount);
      terms[2] = -(tt - dot(v, v, amplitudeCount)) / 2;
      terms = terms.from(3);
      for (let b = 0; b < boundCount; b++, terms = terms.from(2)) {
        terms[0] = dot(boundOf(sizing, b), u, amplitudeCount);
        terms[1] = -dot(boundOf(sizing, b), v, amplitudeCount);
      }
    }
  }
  release(marked);
}

/** Leaves the weights, which sum to one, and returns the logarithm of the whole evidence. */
function weighByEvidence(count: i32, terms: Doubles, amount: f64, weights: Doubles): f64 {
  let best = -Infinity;
  for (let c = 0; c < count; c++, terms = terms.from(3 + 2 * boundCount)) {
    let logEvidence = terms[0] + amount * (terms[1] + amount * terms[2]);
    for (let b = 0; b < boundCount && logEvidence > best - hopeless; b++)
      logEvidence += logNormalCdf(terms[3 + 2 * b] + amount * terms[4 + 2 * b]);
    best = max(best, (weights[c] = logEvidence));
  }
  let total = 0.0;
  for (let c = 0; c < count; c++)
    total += weights[c] = weights[c] > best - hopeless ? Math.exp(weights[c] - best) : 0;
  for (let c = 0; c < count; c++) weights[c] /= total;
  return best + Math.log(total);
}

function addLoad(projection: Projection, load: Doubles, factor: f64): void {
  addScaled(projection.load, load, factor, rank);
  projection.isLoaded = true;
}

/** Many settings share a shape, so its gain is applied once, to the sum of their loads. */
function applyLoad(projection: Projection, mean: Doubles): void {
  if (!projection.isLoaded) return;
  addMatrixVector(projection.gain, projection.length, projection.load, rank, mean.from(projection.start));
  projection.load.clear(rank);
  projection.isLoaded = false;
}

/** Adds one setting's amplitudes, each sizing's times its weight, and likewise each one-sided amplitude's α. */
function addAmplitudes(
  setting: Setting,
  s: Doubles,
  weights: Doubles,
  sums: Doubles,
  clearances: Doubles,
): void {
  const marked = mark();
  const collected = reserve(amplitudeCount);
  const u = reserve(amplitudeCount);
  const alphas = reserve(boundCount);
  collect(setting.patterns, s, rank, collected);
  for (let z = 0; z < sizingCount; z++) {
    if (weights[z] < negligibleWeight) continue;
    const sizing = setting.sizings.from(z * sizingLength);
    standardise(sizing, collected, u);
    for (let b = 0; b < boundCount; b++) alphas[b] = dot(boundOf(sizing, b), u, amplitudeCount);
    for (let b = 0; b < boundCount; b++) {
      addScaled(u, boundOf(sizing, b), truncatedMean(alphas[b]), amplitudeCount);
      clearances[b] += weights[z] * alphas[b];
    }
    solveUpper(rootOf(sizing), amplitudeCount, u);
    addScaled(sums, u, weights[z], amplitudeCount);
  }
  release(marked);
}

/**
 * `moved` is y − amount·c. It leaves the weight of each setting and sizing in `joint`, and each setting's in `weights`,
 * adds to `mean` and to each one-sided amplitude's α, and returns ln evidence.
 */
export function weigh(
  settings: Integers,
  count: i32,
  terms: Doubles,
  amount: f64,
  moved: Doubles,
  joint: Doubles,
  weights: Doubles,
  mean: Doubles,
  clearances: Doubles,
): f64 {
  const logEvidence = weighByEvidence(count * sizingCount, terms, amount, joint);
  const marked = mark();
  const load = reserve(rank);
  const amplitudes = reserve(amplitudeCount);
  let counted = 0.0;
  for (let h = 0; h < count; h++, joint = joint.from(sizingCount)) {
    let weight = 0.0;
    for (let z = 0; z < sizingCount; z++) {
      weights[h] += joint[z];
      if (joint[z] >= negligibleWeight) weight += joint[z];
    }
    if (weight === 0) continue;
    counted += weight;
    const setting = changetype<Setting>(settings[h]);
    load.copy(moved, rank);
    solveLower(setting.root, rank, load);
    amplitudes.clear(amplitudeCount);
    addAmplitudes(setting, load, joint, amplitudes, clearances);
    addScaled(mean.from(amplitudeStart), amplitudes, 1, amplitudeCount);
    for (let k = 0; k < amplitudeCount; k++)
      addScaled(load, setting.patterns.from(k * rank), -amplitudes[k] / weight, rank);
    solveUpper(setting.root, rank, load);
    addLoad(setting.mean, load, weight * setting.meanVariance);
    addLoad(setting.deviatoric, load, weight * setting.deviatoricVariance);
  }
  for (let h = 0; h < count; h++) {
    applyLoad(changetype<Setting>(settings[h]).mean, mean);
    applyLoad(changetype<Setting>(settings[h]).deviatoric, mean);
  }
  for (let j = 0; j < amplitudeStart + amplitudeCount; j++) mean[j] /= counted;
  release(marked);
  return logEvidence;
}
