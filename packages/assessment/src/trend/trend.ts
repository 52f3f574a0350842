import {
  type DoubtName,
  InputError,
  type StressEstimate,
  type StressProfile,
  type Trend,
} from '@raystress/core';
import { didYouMean, Findings, formatNumber, isSameProfile, percent } from '@raystress/core/internal';
import { distinct, linspace } from '@raystress/numerics';
import { reducedChiSquareLimit } from '@raystress/numerics/internal';
import { fitLaw, quantilesOf } from './fit.js';
import { historyOf } from './history.js';
import { laws, type LawName } from './laws.js';
import { settle } from '../verdict/acceptance.js';

export interface TrendOptions {
  /** One for each estimate, in `unit`, counted from when the baseline held. */
  readonly exposures: readonly number[];
  readonly unit: string;
  /** The share of the baseline's peak compression at which the part is worn out. */
  readonly threshold: number;
  readonly law?: LawName;
  /** The relative error of the baseline's peak, where the baseline states none. */
  readonly baselineSd?: number;
  readonly seed?: number;
  /** Doubts that the user knows to be groundless. */
  readonly accept?: readonly DoubtName[];
}

export const trendDefaults = { law: 'zener-wert-avrami', baselineSd: 0.02 } as const;

/** As normal deviates: a misfit beyond the first is told and widens the errors; beyond the second there is no forecast. */
const misfit = { told: 2.33, fatal: 3.7 };

export function trendProblem({
  exposures,
  law = trendDefaults.law,
  threshold,
}: Omit<TrendOptions, 'unit'>): string | undefined {
  if (!Object.hasOwn(laws, law)) return `unknown law "${law}". ${didYouMean(law, Object.keys(laws))}`;
  if (!(threshold > 0 && threshold < 1)) return `the threshold is a share between 0 and 1, not ${threshold}`;
  if (!exposures.every((exposure) => exposure >= 0 && exposure < Infinity))
    return 'an exposure is a number of zero or more';
  if (distinct(exposures.filter((exposure) => exposure > 0)).length < 2)
    return 'a law needs surveys at two different exposures above zero, or more';
  return law === 'log-cycles' && exposures.some((exposure) => exposure > 0 && exposure < 1)
    ? 'log-cycles counts cycles, so an exposure is 0, or 1 or more; give cycles, not thousands or millions of them'
    : undefined;
}

function statementOf(
  { withheld, crossing, crossingInterval: [low, high], threshold, unit, surveys }: Omit<Trend, 'statement'>,
  farthest: number,
): string {
  if (withheld) return `NO FORECAST: none is given, because ${withheld}.`;
  const last = surveys[surveys.length - 1].exposure;
  const figure = (exposure: number) => Number(exposure.toPrecision(3));
  const worn = `${percent(threshold)} of its peak compression`;
  if (low === null)
    return `NO CROSSING: the surveys show no relaxation that would take the part to ${worn} within ${figure(farthest)} ${unit}.`;
  if (crossing === null || high === null)
    return `NO UPPER BOUND: the part is unlikely to fall to ${worn} before ${figure(low)} ${unit} (97.5 %), and how much later cannot be said.`;
  return `FORECAST: the part ${crossing < last ? 'fell' : 'falls'} to ${worn} at ${figure(crossing)} ${unit} (95 % interval ${figure(low)}–${figure(high)}).`;
}

/** Fits a law of relaxation to estimates of one part at several exposures, and finds when it reaches the threshold. */
export function assessTrend(
  estimates: readonly StressEstimate[],
  baseline: StressProfile,
  options: TrendOptions,
): Trend {
  const {
    exposures,
    unit,
    threshold,
    law: name = trendDefaults.law,
    baselineSd = trendDefaults.baselineSd,
    seed = 1,
  } = options;
  const problem =
    exposures.length !== estimates.length
      ? `there are ${estimates.length} estimates and ${exposures.length} exposures; give one for each, in the same order`
      : estimates.some((estimate, i) => estimates.slice(0, i).some((other) => isSameProfile(estimate, other)))
        ? 'one estimate is listed twice, which would count it twice'
        : trendProblem(options);
  if (problem) throw new InputError(problem);
  const findings = new Findings();
  const ordered = estimates
    .map((estimate, i) => ({ estimate, exposure: exposures[i] }))
    .sort((a, b) => a.exposure - b.exposure);
  const history = historyOf(ordered, baseline, { baselineSd, seed, unit, threshold }, findings);
  const [law, last] = [laws[name], ordered[ordered.length - 1].exposure];

  const { horizon } = law;
  const first = ordered.filter(({ exposure }) => exposure > 0)[0].exposure;

  const plain = fitLaw(law, history);
  const freedom = estimates.length - 2;
  // Even with no freedom left, a law that only relaxes can miss a part that does not.
  const reducedChiSquare = plain.chiSquare / Math.max(1, freedom);
  const isBeyond = (deviate: number) =>
    reducedChiSquare > reducedChiSquareLimit(Math.max(1, freedom), deviate);
  const fits = !isBeyond(misfit.told);
  const fit = fits ? plain : fitLaw(law, history, reducedChiSquare);
  if (!fits)
    findings.warn(
      'misfit',
      `the law ${name} does not fit the surveys (reduced χ² ${formatNumber(reducedChiSquare)}), so their errors are widened to match; ` +
        'check the exposures and their order, or try the other law. The service conditions may have changed',
      isBeyond(misfit.fatal) ? `the law ${name} does not fit the surveys` : undefined,
    );
  if (freedom === 0)
    findings.warn('misfit', 'two surveys cannot test a law of two constants; the forecast takes it on trust');

  const { withheld } = settle(findings.all, options.accept, true);
  const quantiles = quantilesOf(fit, ({ level, shape }) => law.crossing(threshold, level, shape, last));
  const [low, crossing, high] = quantiles.map((exposure) =>
    withheld || !(exposure < horizon.unbounded * last) ? null : exposure,
  );
  if (!withheld && high === null)
    findings.warn(
      'extrapolation',
      'no crossing can be bounded: the surveys show too little relaxation beside their errors; survey again later',
    );
  else if (crossing !== null && crossing < first / horizon.far)
    findings.warn(
      'extrapolation',
      'the crossing lies long before the first survey, so it rests on the law holding that early',
    );
  else if (crossing !== null && crossing > horizon.far * last)
    findings.warn(
      'extrapolation',
      `the crossing lies ${formatNumber(crossing / last, 2)} times beyond the last survey, so it rests on the law holding that far`,
    );

  const end = Math.max(2 * last, 1.5 * (high ?? Math.min(10 * (low ?? last), horizon.unbounded * last)));
  const start = Math.max(name === 'log-cycles' ? 1 : 0, Math.min(first, low ?? first) / 3);
  const forecast = linspace(Math.log(start), Math.log(end), 41).map((position) => {
    const exposure = Math.exp(position);
    const [least, retained, most] = quantilesOf(fit, ({ level, shape }) =>
      law.retained(exposure, level, shape, last),
    );
    return { exposure, retained, low: least, high: most };
  });
  const parameters = Object.entries(law.parameters(fit.best.level, fit.best.shape, last));
  const result = {
    law: name,
    unit,
    threshold,
    crossing,
    crossingInterval: [low, high],
    ...settle(findings.all, options.accept, true),
    parameters: Object.fromEntries(
      parameters.map(([key, value]) => [key, Number.isFinite(value) ? value : null]),
    ),
    reducedChiSquare: freedom > 0 ? reducedChiSquare : null,
    fits,
    extrapolation: crossing === null ? null : crossing / last,
    surveys: history.surveys,
    forecast,
    baseline,
  };
  return { ...result, statement: statementOf(result, horizon.unbounded * last) };
}
