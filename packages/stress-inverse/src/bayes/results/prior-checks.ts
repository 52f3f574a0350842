// What the data made of the prior. A fit at the edge of what the prior allows may lie beyond it in truth.
import type { BaselineFit, JsonObject, StressProfile } from '@raystress/core';
import { Findings, formatNumber } from '@raystress/core/internal';
import { sum } from '@raystress/numerics';
import { layerDepthOf } from '../prior/baseline.js';
import { isFree, type Prior, type PriorSetting } from '../prior/prior.js';
import type { Fit } from '../solver/fit.js';
import type { Posterior } from '../solver/posterior.js';
import { partOf } from '../unknowns/layout.js';
import { checkAmplitudes, farOut } from './amplitudes.js';
import { unexplained } from './diagnostics.js';

/** The share of the evidence on the thinnest or thickest layer tried that puts the fit at that edge. */
const edgeWeight = 0.5;
/** Below this probability, the part no longer looks like its baseline. */
const unlikeBaseline = 0.1;

const weightWhere = ({ mixture, weighing }: Fit, holds: (setting: PriorSetting) => boolean) =>
  sum(mixture.settings.map((setting, h) => (holds(setting) ? weighing.weights[h] : 0)));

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
  const unlike = 'the part no longer looks like its baseline relaxed';
  if (!resembles) findings.question('unlike-baseline', 'baseline', `${unlike}. ${likeliest[cause]}`, unlike);
  return { probability, resembles };
}

/** The prior's settings, each as a geometric mean weighted by evidence. */
export function describePrior(fit: Fit, { layerDepth }: Prior): JsonObject {
  const { weights } = fit.weighing;
  const average = (of: (setting: PriorSetting) => number) =>
    Math.exp(sum(fit.mixture.settings.map((setting, h) => weights[h] && weights[h] * Math.log(of(setting)))));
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
