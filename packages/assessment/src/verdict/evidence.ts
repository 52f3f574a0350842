// Each input is tested against the rest. A supple prior can reconcile inputs that contradict one another, and only
// leaving each out in turn shows it.
import {
  readingShares,
  type EstimateInput,
  type Evidence,
  type StressEstimate,
  type StressReading,
} from '@raystress/core';
import { formatList, formatNumber, percent, type Findings } from '@raystress/core/internal';
import { groupBy, mean, sum } from '@raystress/numerics';
import { logNormalCdf } from '@raystress/numerics/internal';
import type { Judge, Judgement } from './judgement.js';

/** Readings contradict the rest if they lie in a tail of this probability, at either end of what the rest predict. */
const contradicting = 0.015;
/** The other inputs speak against a pass if they give it less than this probability. */
const speaksAgainst = 0.1;
/** A survey that narrows the interval by less than this factor adds nothing. */
const leastNarrowing = 1.1;
const predictiveDraws = 400;

const wordsFor: Readonly<Record<EstimateInput, string>> = {
  survey: 'the survey',
  rayleigh: 'the Rayleigh wave',
  skimming: 'the skimming wave',
  readings: 'the readings',
  baseline: "the baseline's shape",
};

const inWords = (inputs: readonly EstimateInput[]) => formatList(inputs.map((input) => wordsFor[input]));

const isWave = (input: EstimateInput | null) => input === 'rayleigh' || input === 'skimming';

/** A survey stands for its two waves, until one of them is left out. */
const restOf = (inputs: readonly EstimateInput[], without: EstimateInput | null) =>
  inputs.filter((input) => input !== without && (isWave(without) ? input !== 'survey' : !isWave(input)));

/** The readings at one depth, averaged so that they speak of the mean stress, against what `others` predict of that. */
function predictionOf(readings: readonly StressReading[], others: StressEstimate, seed: number) {
  const shares = readings.map((reading) => readingShares(reading));
  const raw = shares.map(({ s11, s22 }, r) => (s11 + s22) / readings[r].sd ** 2);
  const weights = raw.map((weight) => weight / sum(raw));
  const combined = (of: (r: number) => number) => sum(weights.map((weight, r) => weight * of(r)));
  const value = combined((r) => readings[r].value);
  const sd = Math.hypot(...weights.map((weight, r) => weight * readings[r].sd));
  const drawn = Array.from(others.draw([readings[0].depth], predictiveDraws, seed), ([{ s11, s22, s12 }]) =>
    combined((r) => shares[r].s11 * s11 + shares[r].s22 * s22 + shares[r].s12 * s12),
  );
  const below = mean(drawn.map((stress) => Math.exp(logNormalCdf((value - stress) / sd))));
  return { depth: readings[0].depth, value, expected: mean(drawn), tail: Math.min(below, 1 - below) };
}

function checkReadings(
  estimate: StressEstimate,
  others: StressEstimate,
  seed: number,
  findings: Findings,
): void {
  const normal = (estimate.assumptions?.readings ?? []).filter(({ component }) => component !== 's12');
  const depths = [...groupBy(normal, ({ depth }) => depth).values()];
  const worst = depths
    .map((own) => predictionOf(own, others, seed))
    .sort((a, b) => a.tail - b.tail)
    .at(0);
  if (!worst || worst.tail >= contradicting / depths.length) return;
  findings.question(
    'contradiction',
    'evidence',
    `the survey and the readings contradict one another: at ${worst.depth} mm the readings give a mean stress of ` +
      `${Math.round(worst.value)} MPa, and the survey ${Math.round(worst.expected)}. Check that both are today's, and of one spot`,
    'the survey and the readings contradict one another',
  );
}

const widthOf = ({ peak }: Judgement) => peak.high - peak.low;

/** Both estimates have the other inputs in common, so intervals that do not even meet are far beyond chance. */
function checkWaves(byWave: readonly Judgement[], findings: Findings): void {
  if (Math.max(...byWave.map(({ peak }) => peak.low)) > Math.min(...byWave.map(({ peak }) => peak.high)))
    findings.question(
      'contradiction',
      'evidence',
      "the two waves contradict one another: the intervals of the peak that each gives do not meet. Check the constants, the forward model's source and radii, and the effects",
      'the two waves contradict one another',
    );
}

/** The table of what the inputs say, all together and with each left out. It adds what that shows to `findings`. */
export function weighEvidence(
  estimate: StressEstimate,
  whole: Judgement,
  {
    judge,
    wouldPass,
    hasBaseline,
    seed,
  }: { judge: Judge; wouldPass: boolean; hasBaseline: boolean; seed: number },
  findings: Findings,
): Evidence[] {
  const { inputs = [] } = estimate.assumptions ?? {};
  const rowOf = (without: EstimateInput | null, { peak, probability }: Judgement): Evidence => ({
    without,
    from: inWords(restOf(inputs, without)),
    ...(hasBaseline
      ? { retained: peak.median, low: peak.low, high: peak.high }
      : { retained: null, low: null, high: null }),
    probability,
  });
  const byWave: Judgement[] = [];
  const rows = inputs.flatMap((input) => {
    const rest = restOf(inputs, input);
    const variant = rest.length > 0 && estimate.without?.(input);
    if (!variant) return [];
    const judgement = judge(variant);
    if (isWave(input)) byWave.push(judgement);
    if (input === 'readings' && rest.includes('survey')) checkReadings(estimate, variant, seed, findings);
    // A baseline alone says nothing of the part today.
    const isMeasured = rest.some((other) => other !== 'baseline');
    if (wouldPass && isMeasured && judgement.probability < speaksAgainst)
      findings.question(
        'contradiction',
        'evidence',
        `a pass would rest on ${wordsFor[input]} alone: from ${inWords(rest)} its probability is ${percent(judgement.probability)}`,
        `a pass would rest on ${wordsFor[input]}, and the other inputs speak against it`,
      );
    if (input === 'survey' && isMeasured && widthOf(judgement) < leastNarrowing * widthOf(whole))
      findings.note(
        'evidence',
        `the survey adds nothing to ${inWords(rest)}: the interval is ${formatNumber(widthOf(judgement) / widthOf(whole), 2)} times as wide without it`,
      );
    return rowOf(input, judgement);
  });
  if (byWave.length === 2) checkWaves(byWave, findings);
  return rows.length > 0 ? [rowOf(null, whole), ...rows] : [];
}
