// A verdict must hold when the mistakes that the inputs may contain are weighed beside them.
import type { Slip } from '@raystress/core';
import { percent, type Findings } from '@raystress/core/internal';
import { sum } from '@raystress/numerics';
import type { Judge, Judgement } from './judgement.js';

/** A slip with lower odds than this cannot move a probability enough to be worth its draws. */
const negligibleOdds = 2e-3;
/** The odds of a part that has gained compression, such as one peened again without a word. */
const gainOdds = 0.02;
/** From this probability on, the slips are taken to have happened. */
const likely = 0.9;
/** A slip is named if it has this share of the weight of the first. */
const worthNaming = 0.2;

export interface Decision {
  readonly decided: 'pass' | 'fail' | 'inconclusive';
  readonly confidence: number;
}

interface Weighed extends Judgement {
  readonly slip?: Slip;
  readonly weight: number;
}

/** The inputs as they are given come first. */
function weigh(slips: readonly Slip[], whole: Judgement, judge: Judge): Weighed[] {
  const plausible = ({ relaxed }: Judgement) => Math.log(relaxed + gainOdds * (1 - relaxed));
  const best = Math.max(plausible(whole), ...slips.map(({ logOdds }) => logOdds + Math.log(gainOdds)));
  const all = [
    { ...whole, logOdds: 0 },
    ...slips
      .filter(({ logOdds }) => logOdds > best + Math.log(negligibleOdds))
      .map((slip) => ({ ...judge(slip.corrected()), slip, logOdds: slip.logOdds })),
  ].map((each) => ({ ...each, weight: Math.exp(each.logOdds + plausible(each) - best) }));
  const total = sum(all.map(({ weight }) => weight));
  return all.map((each) => ({ ...each, weight: each.weight / total }));
}

/** The slips that count most by some measure, in words. */
function named(all: readonly Weighed[], measure: (each: Weighed) => number, hasBaseline: boolean): string {
  const ranked = all.filter(({ slip }) => slip).sort((a, b) => measure(b) - measure(a));
  return ranked
    .filter((each) => measure(each) >= worthNaming * measure(ranked[0]))
    .map(({ slip, weight, peak }) => {
      const then = hasBaseline ? `; the part then retains ${percent(peak.median)}` : '';
      return `${slip?.description} (probability ${weight > 0.99 ? 'over 99 %' : percent(weight)}${then})`;
    })
    .join(', or else ');
}

export function checkSlips(
  slips: readonly Slip[],
  whole: Judgement,
  { judge, hasBaseline, decided, confidence }: Decision & { judge: Judge; hasBaseline: boolean },
  findings: Findings,
): void {
  // Only a pass is doubted for slips that are not likely, so anything else needs no draws unless one could be.
  const mostOdds = sum(slips.map(({ logOdds }) => Math.exp(logOdds))) / Math.max(gainOdds, whole.relaxed);
  if (decided !== 'pass' && mostOdds < likely / (1 - likely)) return;
  const all = weigh(slips, whole, judge);
  const probability = sum(all.map((each) => each.weight * each.probability));
  if (1 - all[0].weight > likely) {
    const [{ slip }] = all.slice(1).sort((a, b) => b.weight - a.weight);
    const reason = `it seems that ${slip?.description}`;
    const failStands = decided === 'fail' && 1 - probability >= confidence;
    findings.all.push({
      kind: 'slip',
      level: 'warning',
      doubt: 'likely-slip',
      message: `the inputs agree far better if ${named(all, ({ weight }) => weight, hasBaseline)}`,
      ...(failStands ? { blocks: reason } : { withholds: reason }),
    });
  } else if (decided === 'pass' && probability < confidence)
    findings.question(
      'likely-slip',
      'slip',
      `with ordinary slips allowed for, the probability is only ${(100 * probability).toFixed(1)} %: it would not hold if ` +
        named(all, (each) => each.weight * (1 - each.probability), hasBaseline),
      'the inputs do not rule out a slip that would overturn a pass',
    );
}
