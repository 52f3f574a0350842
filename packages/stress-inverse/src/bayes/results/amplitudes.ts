// Whether the offset and the effects stayed within their declared sizes, and how large the data show them to be.
import { formatNumber, type Findings } from '@raystress/core/internal';
import { mean, rootMeanSquare, sum } from '@raystress/numerics';
import { addCombination } from '@raystress/numerics/internal';
import type { Fit } from '../solver/fit.js';
import { type Nuisance, offsetSdOf } from '../unknowns/nuisance.js';
import { largestSize } from '../unknowns/sizings.js';
import { unexplained } from './diagnostics.js';

/** In standard deviations of the prior. */
export const farOut = 3.5;
/** Sizes of a nuisance that are tried against the stated one, in its sds, and the odds in their favour that overrule it. */
const rivals = { sizes: [3, 4.5, 6.5, 9, 12, 16, 21], odds: 25 };
/** An effect is said to be larger than declared once that is this likely, and by this factor. */
const larger = { probability: 0.9, factor: 2 };

const amplitudesOf = ({ mixture, unknowns }: Fit, nuisance: Nuisance) =>
  mixture.reduction.layout.placesOf(nuisance).map((place) => unknowns[place]);

const combined = ({ patterns }: Nuisance, amplitudes: readonly number[]) =>
  addCombination(new Float64Array(patterns.at(0)?.length ?? 1), patterns, amplitudes);

/** Over the survey: the rms of what was fitted, m/s, and that as a multiple of the rms that was declared. */
export function shownSize(fit: Fit, nuisance: Nuisance): { rms: number; size: number | null } {
  const { patterns, enlarged = 1, foundSd } = nuisance;
  const rms = rootMeanSquare(combined(nuisance, amplitudesOf(fit, nuisance)));
  const declared = Math.hypot(...patterns.map(rootMeanSquare)) / enlarged;
  return { rms, size: foundSd || declared === 0 ? null : rms / declared };
}

/**
 * Stress can take up most of a large nuisance, and leave its amplitudes looking ordinary. So the evidence is compared
 * with that for more of what was fitted. Returns the best of those sizes, in sds and signed as the first amplitude, if they win.
 */
function rivalSize(fit: Fit, nuisance: Nuisance, sd: number): number | undefined {
  const { mixture, values, weighing } = fit;
  const amplitudes = amplitudesOf(fit, nuisance);
  const fitted = Math.hypot(...amplitudes) / sd;
  if (!(fitted > 1)) return undefined;
  const pattern = combined(
    nuisance,
    amplitudes.map((amplitude) => amplitude / fitted),
  );
  const less = mixture.along(values, mixture.reduction.reduce(pattern).values);
  // A rival's prior is spread over both signs, and over every other mix of the patterns.
  const odds = rivals.sizes.map(
    (size) =>
      Math.exp(less(size).logEvidence - weighing.logEvidence - (amplitudes.length - 1) * Math.log(size)) / 2,
  );
  return mean(odds) > rivals.odds
    ? Math.sign(amplitudes[0]) * rivals.sizes[odds.indexOf(Math.max(...odds))]
    : undefined;
}

/** Beyond all that its prior allows: by how many sds, if a rival size says so. */
function excessOf(fit: Fit, nuisance: Nuisance): { rival?: number } | undefined {
  const { reduction } = fit.mixture;
  const { layout } = reduction;
  const sd = layout.weighed.includes(nuisance) ? largestSize : 1;
  const size = sum(amplitudesOf(fit, nuisance).map((amplitude) => (amplitude / sd) ** 2));
  const eliminated = layout.placesOf(nuisance).filter((place) => place >= layout.eliminated.start);
  // One amplitude may reach `farOut`, and many an rms of two. The count is only worked out where it could matter.
  const isLarge = size > farOut ** 2 && size > farOut ** 2 + 4 * (reduction.determined(eliminated) - 1);
  const rival = rivalSize(fit, nuisance, sd);
  return isLarge || rival !== undefined ? { rival } : undefined;
}

function checkSize(fit: Fit, nuisance: Nuisance, findings: Findings): void {
  const { sizings } = fit.mixture.reduction.layout;
  const { size, rms } = shownSize(fit, nuisance);
  const isLarger = (c: number) => sizings[c % sizings.length].larger.includes(nuisance);
  const probability = nuisance.enlarged ? 1 : sum(fit.weighing.joint.filter((_, c) => isLarger(c)));
  if (size === null || size < larger.factor || probability < larger.probability) return;
  const shown = `the data show "${nuisance.name}" at about ${formatNumber(size, 2)} times its declared size (${formatNumber(rms, 2)} m/s rms)`;
  if (size < largestSize) findings.warn('prior-edge', `${shown}. The bands allow for that`);
  else
    findings.question(
      'effect-size',
      'prior-edge',
      `${shown}, which no guess explains; find the cause, or raise its sd`,
      `"${nuisance.name}" is far larger than declared`,
    );
}

export function checkAmplitudes(fit: Fit, findings: Findings): void {
  const { layout } = fit.mixture.reduction;
  for (const nuisance of layout.nuisances.filter(
    ({ foundSd, patterns }) => !foundSd && patterns.length > 0,
  )) {
    const { name, kind } = nuisance;
    const [place] = layout.placesOf(nuisance);
    const parameter =
      kind === 'offset' ? `${name}Sd` : kind === 'effect' ? `the sd of "${name}"` : `the ${name} error`;
    const excess = excessOf(fit, nuisance);
    if (excess)
      findings.warn(
        'prior-edge',
        kind === 'offset'
          ? `the ${name === 'offset' ? 'velocity' : "skimming wave's"} offset comes out at about ${formatNumber((excess.rival ?? fit.unknowns[place]) * offsetSdOf(nuisance), 2)} m/s, far outside ${parameter} (${formatNumber(offsetSdOf(nuisance))}); the rest of it is being read as stress`
          : `the data call for far more than ${parameter} allows, and the rest is being read as stress; raise it`,
        `${unexplained} within ${parameter}`,
      );
    else if (nuisance.oneSided && fit.weighing.clearances[place - layout.oneSided.start] < -farOut)
      findings.warn(
        'prior-edge',
        `the data call for "${name}" with the sign that it cannot have; something else, such as cold work, is at work`,
        `the fit lies at the edge of what "${name}" allows`,
      );
    else if (kind === 'effect') checkSize(fit, nuisance, findings);
  }
}
