// A check that cannot be made is said, and never passed over.
import type { SkippedCheck, StressEstimate } from '@raystress/core';

/** What each member of an estimate lets a verdict check. */
const checks = {
  fit: 'whether the model fits the survey',
  resolution: 'whether the survey reaches the depths that are judged',
  assumptions: 'what the inversion assumed of the surface and the layer',
  errorSources: 'where the uncertainty comes from',
  response: 'how much of an undeclared effect would overturn the verdict',
  without: 'whether each input agrees with the rest',
  slips: 'whether an ordinary slip would explain the inputs better',
} as const;

export type CheckedMember = keyof typeof checks;

/** Each check speaks of a survey, so an estimate that says that it rests on none lacks nothing. */
export function skippedChecks(
  estimates: readonly StressEstimate[],
  members = Object.keys(checks) as readonly CheckedMember[],
): SkippedCheck[] {
  const surveyed = estimates.filter(({ assumptions }) => assumptions?.inputs.includes('survey') ?? true);
  // With one input there is no other to test it against.
  const needs = (member: CheckedMember, { assumptions }: StressEstimate) =>
    member !== 'without' || assumptions?.inputs.length !== 1;
  return members
    .filter((member) =>
      surveyed.some((estimate) => needs(member, estimate) && estimate[member] === undefined),
    )
    .map((member) => ({ check: checks[member], reason: `the estimate has no "${member}"` }));
}
