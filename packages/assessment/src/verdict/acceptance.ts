// What the findings come to, once the user's acceptances are counted.
import { doubtNames, InputError, type DoubtName, type Finding, type Verdict } from '@raystress/core';
import { didYouMean, warningsAmong } from '@raystress/core/internal';

/** `vouches` is whether the result would speak for the part, as a pass or a forecast does. */
export function settle(
  all: readonly Finding[],
  accept: readonly DoubtName[] = [],
  vouches: boolean,
): Pick<Verdict, 'withheld' | 'findings' | 'warnings' | 'accepted'> {
  const unknown = accept.find((name) => !doubtNames.includes(name));
  if (unknown) throw new InputError(`no doubt is called "${unknown}". ${didYouMean(unknown, doubtNames)}`);
  const findings = all.map((finding): Finding =>
    finding.doubt && accept.includes(finding.doubt) ? { ...finding, accepted: true } : finding,
  );
  const reasons = findings.flatMap(({ accepted, withholds, blocks }) =>
    accepted ? [] : (withholds ?? (vouches ? blocks : undefined) ?? []),
  );
  return {
    withheld: reasons.at(0) ?? null,
    findings,
    warnings: warningsAmong(findings),
    accepted: findings.filter(({ accepted }) => accepted),
  };
}
