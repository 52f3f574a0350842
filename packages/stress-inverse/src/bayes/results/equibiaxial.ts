// A stress that is declared to be the same in all directions, against what the readings and the baseline show of it.
import { readingShares, type StressProfile, type StressReading } from '@raystress/core';
import { bottomOf, formatNumber, isEstimate, type Findings } from '@raystress/core/internal';
import { groupBy, linspace, sum } from '@raystress/numerics';
import { reducedChiSquareLimit } from '@raystress/numerics/internal';

/** A deviatoric stress under this share of the peak changes no verdict. */
const negligibleShare = 0.1;
/** In standard deviations. */
const significant = 3;

/** Whether the readings at some depth cannot be of one mean stress. */
function readingsDiffer(readings: readonly StressReading[]): boolean {
  return [...groupBy(readings, ({ depth }) => depth).values()].some((own) => {
    const terms = own.map((reading) => {
      const { s11, s22 } = readingShares(reading);
      return { share: (s11 + s22) / reading.sd, value: reading.value / reading.sd };
    });
    const level =
      sum(terms.map(({ share, value }) => share * value)) / (sum(terms.map(({ share }) => share ** 2)) || 1);
    const freedom = Math.max(1, own.length - 1);
    const chiSquare = sum(terms.map(({ share, value }) => (value - level * share) ** 2));
    return chiSquare > freedom * reducedChiSquareLimit(freedom, significant);
  });
}

/** Its greatest deviatoric stress, MPa, if that is neither negligible nor within its errors. */
function deviatoricOf(profile: StressProfile): number | undefined {
  const rows = linspace(0, 1, 41).map((x) => {
    const depth = x * x * bottomOf(profile);
    const { s11, s22, s12 } = profile.at(depth);
    const sd = isEstimate(profile) ? Math.max(...Object.values<number>({ ...profile.sdAt(depth) })) : 0;
    return { mean: Math.abs(s11 + s22) / 2, size: Math.hypot((s22 - s11) / 2, s12), sd };
  });
  const peak = Math.max(...rows.map(({ mean }) => mean));
  const clear = rows.filter(({ size, sd }) => size > Math.max(negligibleShare * peak, significant * sd));
  return clear.length > 0 ? Math.max(...clear.map(({ size }) => size)) : undefined;
}

export function checkEquibiaxial(
  readings: readonly StressReading[],
  baseline: StressProfile | undefined,
  findings: Findings,
): void {
  const deviatoric = baseline && deviatoricOf(baseline);
  const against = readingsDiffer(readings)
    ? 'the readings differ between directions'
    : deviatoric && `the part as made has a deviatoric stress of ${formatNumber(deviatoric, 2)} MPa`;
  if (against)
    findings.question(
      'not-equibiaxial',
      'model',
      `the stress is declared equibiaxial, but ${against}, which would be read as a mean stress; measure in three directions`,
      'the stress is not equibiaxial, as it was declared to be',
    );
}
