// From a complete journal to a study's files. A run and a merge both end here, so they give the same bytes.
import { join } from 'node:path';
import { formatNumber, type Json, type Spread, type StudySummary } from '@raystress/core';
import { formatCsv } from '@raystress/tables';
import { checkExpectation, type CheckedExpectation } from '../run/expectations.js';
import type { Outcome } from '../run/outcome.js';
import { writeAtomically, type OutputFolder } from '../run/output-folder.js';
import { show } from '../values.js';
import { formatJournal, journalName, type Journal } from './journal.js';
import { caseVariables, type Study } from './matrix.js';
import { casesTable, commonest, summarise, summaryTable } from './summary.js';

export const studyFiles = ['cases.csv', 'summary.csv', 'study.html'];
const mostGroupsShown = 12;

export type RenderStudy = (summary: StudySummary) => Promise<string>;

const label = (entries: readonly (readonly [string, Json | undefined])[]) =>
  entries.map(([name, value]) => `${name}=${typeof value === 'string' ? value : show(value)}`).join(', ');

function groupLabel({ variables }: StudySummary, settings: readonly Json[]): string {
  const entries = variables.map((name, i) => [name, settings[i]] as const);
  const simple = entries.filter(([, value]) => typeof value !== 'object');
  return label(simple.length > 0 ? simple : entries) || 'all cases';
}

function checkGroups(study: Study, summary: StudySummary): CheckedExpectation[] {
  return summary.groups.flatMap(({ settings, spreads }) =>
    study.expect.map((expectation) => {
      const cut = expectation.value.lastIndexOf('.');
      const [quantity, statistic] = [
        expectation.value.slice(0, cut),
        expectation.value.slice(cut + 1) as keyof Spread,
      ];
      const check = checkExpectation(
        expectation,
        Object.hasOwn(spreads, quantity) ? spreads[quantity][statistic] : null,
      );
      const where = groupLabel(summary, settings);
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

export async function concludeStudy(
  journal: Journal,
  folder: OutputFolder,
  renderPage: RenderStudy,
  ms?: number,
): Promise<Outcome> {
  const { header } = journal;
  const { study, shard } = header;
  const records = [...journal.cases.values()].sort((a, b) => a.case - b.case);
  const summary = summarise(header, records);
  const groupChecks = shard ? [] : checkGroups(study, summary);
  const files = new Map([['cases.csv', formatCsv(casesTable(study, records))]]);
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

  folder.requireFree([...files.keys()]);
  writeAtomically(join(folder.path, journalName), formatJournal(journal));
  folder.finish(files, {
    status: ['ok', 'failed', 'error', 'error'][exitCode],
    exitCode,
    pipeline: header.pipeline,
    study: { cases: records.length, ...counts, shard: shard && { ...shard }, ms: ms && Math.round(ms) },
    inputs: [...journal.inputs.keys()].sort().map((path) => ({ path, sha256: journal.inputs.get(path) })),
    warnings: warnings.map(({ cause, count }) => ({ message: cause, cases: count })),
    expectations: groupChecks,
  });
  const warned = records.filter((record) => record.warnings.length > 0).length;
  return {
    name: header.name,
    exitCode,
    folder: folder.path,
    files: [...files.keys()],
    synthetic: summary.synthetic,
    summary: [
      `${records.length} cases${shard ? ` in shard ${shard.index}/${shard.count}` : ''}: ${counts.ok} ok, ${counts.failed} failed an expectation, ${counts.error} had an error`,
      ...(shard ? [] : describeGroups(summary)),
    ],
    warnings:
      warned > 0
        ? [
            `${warned} of the cases gave warnings, listed in ${journalName}. The commonest: ${warnings[0].cause}`,
          ]
        : [],
    checks: [
      ...records.map((record) => {
        const name = label(Object.entries(caseVariables(study, record.case)));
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
    },
  };
}
