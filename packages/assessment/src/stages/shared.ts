import { doubtNames, param, type Finding, type StageContext } from '@raystress/core';
import { warningsAmong } from '@raystress/core/internal';

/** What was found of an input has been told by the stage that made it. */
export function warnOfOwn(findings: readonly Finding[], context: StageContext): void {
  warningsAmong(findings.filter(({ from }) => !from)).forEach(context.warn);
}

export const accept = param.optional(
  param.list(
    'Doubts that you know to be groundless, by name, such as gain for a part peened again. The result lists them.',
    param.choice('One doubt.', doubtNames),
    { minItems: 0 },
  ),
);
