import type { Finding, StageContext } from '@raystress/core';
import { warningsAmong } from '@raystress/core/internal';

/** What was found of an input has been told by the stage that made it. */
export function warnOfOwn(findings: readonly Finding[], context: StageContext): void {
  warningsAmong(findings.filter(({ from }) => !from)).forEach(context.warn);
}
