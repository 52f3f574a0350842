// What the data made of the prior. A fit at the edge of what the prior allows may lie beyond it in truth.
import type { BaselineFit, JsonObject, StressProfile } from '@raystress/core';
import { Findings, formatNumber } from '@raystress/core/internal';
import { mean, sum } from '@raystress/numerics';
import { addCombination } from '@raystress/numerics/internal';
import { layerDepthOf } from '../prior/baseline.js';
import { isFree, type Prior, type PriorSetting } from '../prior/prior.js';
import type { Fit } from '../solver/fit.js';
import type { Posterior } from '../solver/posterior.js';
import { partOf } from '../unknowns/layout.js';
import type { Nuisance } from '../unknowns/nuisance.js';
import { unexplained } from './diagnostics.js';

/** In standard deviations of the prior. */
const farOut = 3.5;
/** The share of the evidence on the thinnest or thickest layer tried that puts the fit at that edge. */
const edgeWeight = 0.5;
/** Below this probability, the part no longer looks like its baseline. */
const unlikeBaseline = 0.1;

const weightWhere = ({ mixture, weighing }: Fit, holds: (setting: PriorSetting) => boolean) =>
  sum(mixture.settings.map((setting, h) => (holds(setting) ? weighing.weights[h] : 0)));

/** Sizes of a nuisance that are tried against the stated one, in its sds, and the odds in their favour that overrule it. */
const rivals = { sizes: [3, 4.5, 6.5, 9, 12, 16, 21], odds: 25 };

/**
 * Stress can take up most of a large nuisance, and leave its amplitudes looking ordinary. So the evidence is compared
 * with that for more of what was fitted. Returns the best of those sizes, in sds and signed as the first amplitude, if they win.
 */
function rivalSize(
  { mixture, values, weighing }: Fit,
  { patterns }: Nuisance,
  amplitudes: readonly number[],
): number | undefined {
  const fitted = Math.hypot(...amplitudes);
  if (!(fitted > 1)) return undefined;
  const pattern = addCombination(
    new Float64Array(patterns[0].length),
    patterns,
    amplitudes.map((amplitude) => amplitude / fitted),
  );
  const less = mixture.along(values, mixture.reduction.reduce(pattern).values);
  // A rival's prior is spread over both signs, and over every other mix of the patterns.
  const odds = rivals.sizes.map(
    (size) =>
      Math.exp(less(size).logEvidence - weighing.logEvidence - (patterns.length - 1) * Math.log(size)) / 2,
  );
  return mean(odds) > rivals.odds
    ? Math.sign(amplitudes[0]) * rivals.sizes[odds.indexOf(Math.max(...odds))]
    : undefined;
}

function checkAmplitudes(fit: Fit, findings: Findings): void {
  const {
    mixture: { reduction },
    unknowns,
    weighing,
  } = fit;
  const { layout } = reduction;
  for (const nuisance of layout.nuisances) {
    const { name, kind, patterns } = nuisance;
    const places = layout.placesOf(nuisance);
    const size = sum(places.map((place) => unknowns[place] ** 2));
    // One amplitude may reach `farOut`, and many an rms of two. The count is only worked out where it could matter.
    const isLarge =
      size > farOut ** 2 &&
      size >
        farOut ** 2 +
          4 * (reduction.determined(places.filter((place) => place >= layout.eliminated.start)) - 1);
    const parameter =
      kind === 'offset' ? 'offsetSd' : kind === 'effect' ? `the sd of "${name}"` : `the ${name} error`;
    const rival = rivalSize(
      fit,
      nuisance,
      places.map((place) => unknowns[place]),
    );
    if (isLarge || rival !== undefined)
      findings.warn(
        'prior-edge',
        kind === 'offset'
          ? `the velocity offset comes out at about ${formatNumber((rival ?? unknowns[places[0]]) * patterns[0][0], 2)} m/s, far outside offsetSd (${patterns[0][0]}); the rest of it is being read as stress`
          : `the data call for far more than ${parameter} allows, and the rest is being read as stress; raise it`,
        `${unexplained} within ${parameter}`,
      );
    else if (nuisance.oneSided && weighing.clearances[places[0] - layout.oneSided.start] < -farOut)
      findings.warn(
        'prior-edge',
        `the data call for "${name}" with the sign that it cannot have; something else, such as cold work, is at work`,
        `the fit lies at the edge of what "${name}" allows`,
      );
  }
}

/** Without a clear mean stress there is no layer, and its depth means nothing. */
function hasLayer({ mixture }: Fit, { mean: best, covariance }: Posterior): boolean {
  const { layout } = mixture.reduction;
  return layout.basis.breaks.some((depth) => {
    const stencil = layout.basis.stencil(depth);
    const { s11, s22 } = layout.stressAt(best, stencil);
    return ((s11 + s22) / 2) ** 2 > farOut ** 2 * layout.partCovariance(covariance, stencil).mm;
  });
}

/** `reach` is how deep the data see, mm. */
export function checkPriorEdges(
  fit: Fit,
  posterior: Posterior,
  prior: Prior,
  reach: number,
  findings: Findings,
): void {
  const { layerDepth, stressLimit } = prior;
  if (
    partOf(fit.unknowns, fit.mixture.reduction.layout.stress).some((value) => Math.abs(value) > stressLimit)
  )
    findings.warn(
      'prior-edge',
      `the profile exceeds ${formatNumber(stressLimit, 2)} MPa, which this material cannot carry; check its moduli, offsetSd and the lowest frequencies`,
      unexplained,
    );
  layerDepth.forEach((edge, end) => {
    const isAtEdge = (setting: PriorSetting) =>
      isFree(setting) && Math.abs(setting.meanShape.layerDepth / edge - 1) < 1e-6;
    if (weightWhere(fit, isAtEdge) > edgeWeight && hasLayer(fit, posterior))
      findings.warn(
        'prior-edge',
        `the fit lies at the ${end === 0 ? 'thin' : 'thick'} end of layerDepth (${layerDepth.join('–')} mm), so the layer may be ` +
          `${end === 0 ? 'thinner' : 'thicker'} than the prior allows; widen layerDepth`,
        'the fit lies at the edge of layerDepth',
      );
  });
  // A layer that the prior cannot hold drives the nuisances out too, so layerDepth is named first.
  const amplitudes = new Findings();
  checkAmplitudes(fit, amplitudes);
  if (amplitudes.doubt && layerDepth[0] > reach)
    findings.warn(
      'prior-edge',
      `layerDepth starts at ${layerDepth[0]} mm, and the waves reach only ${formatNumber(reach, 2)} mm; widen it, or leave it out`,
      'layerDepth leaves out the layers that this survey sees',
    );
  findings.all.push(...amplitudes.all);
}

/** The splines end at 2.5 times the thickest layer, so a deeper baseline would be cut short. */
export function checkBaselineRange(baseline: StressProfile, { layerDepth }: Prior, findings: Findings): void {
  const depth = layerDepthOf(baseline);
  if (depth > 2 * layerDepth[1])
    findings.warn(
      'prior-edge',
      `the baseline's stress reaches about ${formatNumber(depth, 2)} mm, and layerDepth ends at ${layerDepth[1]} mm; widen it`,
      "the baseline's layer is thicker than layerDepth allows",
    );
}

const likeliest = {
  reworked: 'It seems to have a new layer on top, as grinding or a second peening leaves',
  stretched:
    "Its layer seems deeper or shallower than the baseline's; check that the baseline is of this process",
  bare: 'It shows next to no stress; it may never have been treated',
  other: "It may have been reworked, or the baseline may be another part's",
};

export function judgeBaseline(fit: Fit, findings: Findings): BaselineFit {
  const weightOf = (wanted: string) => weightWhere(fit, ({ family }) => family === wanted);
  const probability = Math.min(1, weightOf('baseline'));
  // No stress at all is also a baseline that has relaxed to nothing, so that never rules the baseline out.
  const isBare = weightOf('bare') > probability / 2;
  const resembles = probability >= unlikeBaseline && !isBare;
  const cause = isBare
    ? 'bare'
    : ((['reworked', 'stretched'] as const).find((family) => weightOf(family) > 0.5) ?? 'other');
  if (!resembles)
    findings.warn('baseline', `the part no longer looks like its baseline relaxed. ${likeliest[cause]}`);
  return { probability, resembles };
}

/** The prior's settings, each as a geometric mean weighted by evidence. */
export function describePrior(fit: Fit, { layerDepth }: Prior): JsonObject {
  const { weights } = fit.weighing;
  const average = (of: (setting: PriorSetting) => number) =>
    Math.exp(sum(fit.mixture.settings.map((setting, h) => weights[h] * Math.log(of(setting)))));
  return {
    kernel: 'zero mean; Matérn 5/2 in stretched depth, with or without single-layer shapes',
    singleLayerProbability: weightWhere(fit, ({ family }) => family === 'layer'),
    layerDepth: average(({ meanShape }) => meanShape.layerDepth),
    layerDepthRange: layerDepth,
    smoothness: average(({ meanShape }) => meanShape.smoothness),
    meanSd: average(({ meanSd }) => meanSd),
    deviatoricSd: average(({ deviatoricSd }) => deviatoricSd),
    effectiveSettings: 1 / sum(weights.map((weight) => weight * weight)),
  };
}
