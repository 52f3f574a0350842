// Where each part or spot of a study stands. Only a verdict of "pass", with nothing against it, is a pass.
import type { StudyCase, StudySummary } from '@raystress/core';
import { formatList } from '@raystress/core/internal';

/** The gravest first. `computed` is for a study that collects no verdict. */
export const standings = [
  'fail',
  'error',
  'check failed',
  'withheld',
  'inconclusive',
  'no verdict',
  'computed',
  'pass',
] as const;
export type Standing = (typeof standings)[number];

/** The collected names whose address ends in that field. */
export const collectedAs = ({ collect }: StudySummary, field: 'verdict' | 'withheld' | 'dueDate'): string[] =>
  Object.keys(collect).filter((name) => name === field || collect[name].endsWith(`.${field}`));

export function standingOf(summary: StudySummary, { status, values }: StudyCase): Standing {
  if (status === 'error') return 'error';
  const verdicts = collectedAs(summary, 'verdict').map((name) => values[name]);
  if (verdicts.includes('fail')) return 'fail';
  if (collectedAs(summary, 'withheld').some((name) => values[name])) return 'withheld';
  if (verdicts.includes('inconclusive')) return 'inconclusive';
  if (status === 'failed') return 'check failed';
  if (verdicts.length === 0) return 'computed';
  return verdicts.every((verdict) => verdict === 'pass') ? 'pass' : 'no verdict';
}

/** The standings that occur, the gravest first, each with its cases: the soonest due first, where that is collected. */
export function byStanding(summary: StudySummary): { standing: Standing; cases: StudyCase[] }[] {
  const due = collectedAs(summary, 'dueDate').at(0);
  // Dates are year-month-day, and a case without one comes last.
  const dueOf = ({ values }: StudyCase) => String((due && values[due]) ?? '~');
  const soonest = (summary.cases ?? []).toSorted(
    (a, b) => Number(dueOf(a) > dueOf(b)) - Number(dueOf(a) < dueOf(b)),
  );
  const judged = soonest.map((one) => ({ one, standing: standingOf(summary, one) }));
  return standings
    .map((standing) => ({
      standing,
      cases: judged.filter((row) => row.standing === standing).map(({ one }) => one),
    }))
    .filter(({ cases }) => cases.length > 0);
}

const mostNamed = 20;

/** Without an expectation on the verdict, a worn part gives exit code 0 and a green JUnit case. */
export function verdictWarnings(summary: StudySummary): string[] {
  const unchecked = (summary.cases ?? []).filter(
    (one) => one.status === 'ok' && !['pass', 'computed'].includes(standingOf(summary, one)),
  );
  if (!summary.table || unchecked.length === 0) return [];
  const address = summary.collect[collectedAs(summary, 'verdict')[0]] ?? '<stage id>.verdict';
  return [
    `${formatList(unchecked.map(({ name }) => name))} did not pass, which the exit code and JUnit do not show. ` +
      `To make them, add "expect: [{ value: ${address}, equals: pass }]".`,
  ];
}

/** For the terminal: how many passed, and the names of the rest. */
export function verdictLines(summary: StudySummary): string[] {
  if (!summary.table) return [];
  return byStanding(summary)
    .filter(({ standing }) => standing !== 'computed')
    .map(({ standing, cases }) => {
      const names = formatList(
        cases.map(({ name }) => name),
        mostNamed,
      );
      return `${standing}: ${cases.length} of ${summary.cases?.length}${standing === 'pass' ? '' : ` (${names})`}`;
    });
}
