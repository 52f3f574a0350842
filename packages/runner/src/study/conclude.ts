// From a complete journal to a study's files. A run and a merge both end here, so they give the same bytes.
import type { Json, JsonObject, Spread, StudySummary } from '@raystress/core';
import { counted, formatNumber } from '@raystress/core/internal';
import { csvBlocks, formatCsv } from '@raystress/tables';
import type { Transaction } from '../output/transaction.js';
import { checkExpectation, type CheckedExpectation } from '../run/expectations.js';
import { statusOf, type Outcome } from '../run/outcome.js';
import { journalName } from '../output/layout.js';
import type { Content } from '../values.js';
import { caseName, settingsText } from './case-names.js';
import { versionWarnings } from './compatibility.js';
import { formatJournal, reportsOf, type Journal, type CaseRecord } from './journal.js';
import type { Study } from './matrix.js';
import { casesTable, commonest, listsTable, summarise, summaryTable, overallSpreads } from './summary.js';

export const studyFiles = ['cases.csv', 'summary.csv', 'study.html'];
const mostGroupsShown = 12;

export type RenderStudy = (summary: StudySummary) => Promise<string>;

function groupLabel({ variables }: StudySummary, settings: readonly Json[]): string {
  const entries = variables.map((name, i) => [name, settings[i]] as const);
  const simple = entries.filter(([, value]) => typeof value !== 'object');
  return settingsText(simple.length > 0 ? simple : entries) || 'all cases';
}

function checkGroups(
  study: Study,
  summary: StudySummary,
  records: readonly CaseRecord[],
): CheckedExpectation[] {
  const [overall, inEach] = [true, false].map((wanted) =>
    study.expect.filter((expectation) => !!expectation.overall === wanted),
  );
  const groups = [
    ...summary.groups.map(({ settings, spreads }) => ({
      where: groupLabel(summary, settings),
      spreads,
      expect: inEach,
    })),
    ...(overall.length > 0
      ? [{ where: 'all cases', spreads: overallSpreads(study, records), expect: overall }]
      : []),
  ];
  return groups.flatMap(({ where, spreads, expect }) =>
    expect.map((expectation) => {
      const cut = expectation.value.lastIndexOf('.');
      const [quantity, statistic] = [
        expectation.value.slice(0, cut),
        expectation.value.slice(cut + 1) as keyof Spread,
      ];
      const check = checkExpectation(
        expectation,
        Object.hasOwn(spreads, quantity) ? spreads[quantity][statistic] : null,
      );
      return {
        ...check,
        name: `${where}: ${check.name}`,
        message: check.message && `${where}: ${check.message}`,
      };
    }),
  );
}

function describeGroups(summary: StudySummary): string[] {
  const lines = summary.groups.slice(0, mostGroupsShown).map(({ settings, spreads }) => {
    const figures = Object.entries(spreads).map(([quantity, { mean, median }]) =>
      quantity.includes('=')
        ? `${quantity} ${Math.round(100 * (mean ?? 0))} %`
        : `${quantity} ${median === null ? 'none' : formatNumber(median)}`,
    );
    return `${groupLabel(summary, settings)}: ${figures.join(', ')}`;
  });
  if (Object.keys(summary.collect).length === 0) return [];
  return [
    'medians:',
    ...lines.map((line) => `  ${line}`),
    ...(summary.groups.length > mostGroupsShown ? ['  … more in summary.csv'] : []),
  ];
}

/** The cases' own reports must have been set aside in `folder`. */
export async function concludeStudy(
  journal: Journal,
  folder: Transaction,
  renderPage: RenderStudy,
  /** For run.json: what differs between runs that give the same results. */
  course: JsonObject = {},
): Promise<Outcome> {
  const { header } = journal;
  const { study, shard } = header;
  const records = [...journal.cases.values()].sort((a, b) => a.case - b.case);
  const summary = summarise(header, records);
  const groupChecks = shard ? [] : checkGroups(study, summary, records);
  const files = new Map<string, Content>([['cases.csv', formatCsv(casesTable(study, records))]]);
  const lists = listsTable(study, records);
  if (lists) files.set('lists.csv', csvBlocks(lists));
  if (!shard)
    files.set('summary.csv', formatCsv(summaryTable(summary))).set('study.html', await renderPage(summary));
  const exitCode = records.reduce<Outcome['exitCode']>(
    (worst, record) => (record.exitCode > worst ? record.exitCode : worst),
    groupChecks.every(({ passed }) => passed) ? 0 : 1,
  );
  const warnings = commonest(
    records.flatMap((record) => record.warnings),
    20,
  );
  const { counts } = summary;

  const outputs = [
    ...[...files].map(([file, content]) => folder.writeAside(file, content)),
    ...reportsOf(journal),
  ];
  const record = {
    status: statusOf(exitCode),
    exitCode,
    study: { cases: records.length, ...counts, shard: shard && { ...shard }, ...course },
    inputs: [...journal.inputs.keys()].sort().map((path) => ({ path, sha256: journal.inputs.get(path) })),
    warnings: warnings.map(({ cause, count }) => ({ message: cause, cases: count })),
    expectations: groupChecks,
  };
  folder.publish(outputs, record, formatJournal(journal));
  const lost = records.filter((one) => one.lost).length;
  const warned = records.filter((record) => record.warnings.length > 0).length;
  return {
    name: header.name,
    exitCode,
    folder: folder.path,
    files: outputs.map(({ file }) => file),
    synthetic: summary.synthetic,
    summary: [
      `${counted(records.length, 'case')}${shard ? ` in shard ${shard.index}/${shard.count}` : ''}: ${counts.ok} ok, ${counts.failed} failed an expectation, ${counts.error} had an error`,
      ...(lost > 0 ? [`${lost} of the errors may not happen again; --resume retries such cases`] : []),
      ...(shard || study.table ? [] : describeGroups(summary)),
    ],
    warnings: [
      ...versionWarnings(journal),
      ...(warned > 0
        ? [
            `${warned} of the cases gave warnings, listed in ${journalName}. The commonest: ${warnings[0].cause}`,
          ]
        : []),
    ],
    checks: [
      ...records.map((record) => {
        const name = caseName(study, record.case);
        return {
          name,
          passed: record.exitCode === 0,
          error: record.exitCode > 1,
          message: record.cause && `${name}: ${record.cause}`,
        };
      }),
      ...groupChecks,
    ],
    results: {
      cases: records.length,
      ...counts,
      variables: summary.variables,
      groups: shard ? undefined : (summary.groups as unknown as Json),
      rows: summary.cases as Json | undefined,
    },
    study: summary,
  };
}
