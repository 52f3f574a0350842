// All the settings, weighed on the data y − amount·c. With S = LLᵀ, s = L⁻¹y and t = L⁻¹c:
//     evidence ∝ exp(−|s − amount·t|²/2)/√det S,   mean = K·Fᵀ·L⁻ᵀ·(s − amount·t).
// A one-sided amplitude a, which that puts α sds above zero, multiplies the evidence by Φ(α), and moves the mean by
// cov(x, a)·φ(α)/(Φ(α)·sd). That is exact for one such amplitude; several are taken as independent.
import { mark, release, reserve } from '../../numerics/wasm/arena';
import { Doubles, Integers } from '../../numerics/wasm/pointers';
import { addMatrixVector } from '../../numerics/wasm/products';
import { solveLower, solveUpper } from '../../numerics/wasm/triangles';
import { addScaled, dot } from '../../numerics/wasm/vectors';
import { oneSided, Projection, rank, Setting } from './settings';

declare function logNormalCdf(x: f64): f64;
declare function truncatedMean(x: f64): f64;

/** A setting with less weight than this adds nothing to the mean. */
const negligibleWeight = 3e-5;

/** s for each setting, one after another. */
export function whiten(settings: Integers, count: i32, values: Doubles, out: Doubles): void {
  for (let h = 0; h < count; h++, out = out.from(rank)) {
    out.copy(values, rank);
    solveLower(changetype<Setting>(settings[h]).root, rank, out);
  }
}

/** For each setting: s·s, s·t and t·t, and then for each one-sided amplitude α at no amount, and its slope. */
export function evidenceTerms(
  settings: Integers,
  count: i32,
  s: Doubles,
  change: Doubles,
  terms: Doubles,
): void {
  const marked = mark();
  const t = reserve(rank);
  for (let h = 0; h < count; h++, s = s.from(rank)) {
    const setting = changetype<Setting>(settings[h]);
    t.copy(change, rank);
    solveLower(setting.root, rank, t);
    terms[0] = dot(s, s, rank);
    terms[1] = dot(s, t, rank);
    terms[2] = dot(t, t, rank);
    terms = terms.from(3);
    for (let b = 0; b < oneSided.length; b++, terms = terms.from(2)) {
      terms[0] = dot(setting.bounds.from(b * rank), s, rank) / setting.boundSds[b];
      terms[1] = -dot(setting.bounds.from(b * rank), t, rank) / setting.boundSds[b];
    }
  }
  release(marked);
}

/** Leaves the settings' weights, which sum to one, and returns the logarithm of the whole evidence. */
function weighByEvidence(settings: Integers, count: i32, terms: Doubles, amount: f64, weights: Doubles): f64 {
  let best = -Infinity;
  for (let h = 0; h < count; h++) {
    const chiSquare = terms[0] - amount * (2 * terms[1] - amount * terms[2]);
    let logEvidence = changetype<Setting>(settings[h]).logScale - chiSquare / 2;
    terms = terms.from(3);
    for (let b = 0; b < oneSided.length; b++, terms = terms.from(2))
      logEvidence += logNormalCdf(terms[0] + amount * terms[1]);
    best = max(best, (weights[h] = logEvidence));
  }
  let total = 0.0;
  for (let h = 0; h < count; h++) total += weights[h] = Math.exp(weights[h] - best);
  for (let h = 0; h < count; h++) weights[h] /= total;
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

/** `moved` is y − amount·c. It adds to `mean` and to each one-sided amplitude's α, and returns ln evidence. */
export function weigh(
  settings: Integers,
  count: i32,
  terms: Doubles,
  amount: f64,
  moved: Doubles,
  weights: Doubles,
  mean: Doubles,
  clearances: Doubles,
): f64 {
  const logEvidence = weighByEvidence(settings, count, terms, amount, weights);
  const marked = mark();
  const load = reserve(rank);
  for (let h = 0; h < count; h++) {
    const weight = weights[h];
    if (weight < negligibleWeight) continue;
    const setting = changetype<Setting>(settings[h]);
    const alphas = terms.from(h * (3 + 2 * oneSided.length) + 3);
    load.copy(moved, rank);
    solveLower(setting.root, rank, load);
    for (let b = 0; b < oneSided.length; b++) {
      const alpha = alphas[2 * b] + amount * alphas[2 * b + 1];
      const push = truncatedMean(alpha) / setting.boundSds[b];
      addScaled(load, setting.bounds.from(b * rank), -push, rank);
      mean[oneSided.start + b] += weight * push;
      clearances[b] += weight * alpha;
    }
    solveUpper(setting.root, rank, load);
    addLoad(setting.mean, load, weight * setting.meanVariance);
    addLoad(setting.deviatoric, load, weight * setting.deviatoricVariance);
    addLoad(oneSided, load, weight);
  }
  for (let h = 0; h < count; h++) {
    applyLoad(changetype<Setting>(settings[h]).mean, mean);
    applyLoad(changetype<Setting>(settings[h]).deviatoric, mean);
  }
  applyLoad(oneSided, mean);
  release(marked);
  return logEvidence;
}
