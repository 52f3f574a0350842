import type { Cell, Columns, Json, Spread, StudyCase, StudyGroup, StudySummary } from '@raystress/core';
import { groupBy, mean, quantile, standardDeviation } from '@raystress/numerics';
import { statusOf } from '../run/outcome.js';
import { caseName } from './case-names.js';
import { singleValues } from './collected.js';
import type { CaseRecord, JournalHeader } from './journal.js';
import { caseRows, caseVariables, replicateAxis, statistics, type Study } from './matrix.js';

/** More distinct words than this in a collected value are labels, not outcomes, and are not counted. */
const mostOutcomes = 12;

const asCell = (value: Json | undefined): Cell =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : (value ?? null);

function spreadOf(values: readonly number[]): Spread {
  const count = values.length;
  const [q05, q25, median, q75, q95] =
    count > 0 ? quantile(values, [0.05, 0.25, 0.5, 0.75, 0.95]) : [null, null, null, null, null];
  return {
    count,
    mean: count > 0 ? mean(values) : null,
    sd: count > 1 ? standardDeviation(values) : null,
    median,
    q05,
    q25,
    q75,
    q95,
  };
}

/** For each quantity of the summary, how to get its number from a case. A word gives one quantity for each of its values. */
function quantitiesOf(
  study: Study,
  records: readonly CaseRecord[],
): [string, (record: CaseRecord) => number | undefined][] {
  return singleValues(study, records).flatMap(
    ({ name, column }): [string, (record: CaseRecord) => number | undefined][] => {
      const cellOf = ({ values }: CaseRecord) => values.at(column) ?? undefined;
      const words = [...new Set(records.map(cellOf).filter((cell) => typeof cell === 'string'))].sort();
      if (words.length === 0)
        return [[name, (record) => (cellOf(record) === undefined ? undefined : Number(cellOf(record)))]];
      if (words.length > mostOutcomes) return [];
      return words.map((word) => [
        `${name}=${word}`,
        (record) => (cellOf(record) === undefined ? undefined : Number(cellOf(record) === word)),
      ]);
    },
  );
}

export function commonest(texts: readonly string[], most: number): { cause: string; count: number }[] {
  return [...groupBy(texts, (text) => text)]
    .map(([cause, { length }]) => ({ cause, count: length }))
    .sort((a, b) => b.count - a.count)
    .slice(0, most);
}

function caseOf(study: Study, record: CaseRecord): StudyCase {
  return {
    name: caseName(study, record.case),
    status: statusOf(record.exitCode),
    settings: caseVariables(study, record.case),
    values: Object.fromEntries(Object.keys(study.collect).map((name, i) => [name, record.values.at(i)])),
    lists: record.lists,
    cause: record.cause,
    warnings: record.warnings,
    report: record.reports?.find(({ file }) => file.endsWith('.html'))?.file,
  };
}

const spreadsOver = (quantities: ReturnType<typeof quantitiesOf>, members: readonly CaseRecord[]) =>
  Object.fromEntries(
    quantities.map(([quantity, numberOf]) => [
      quantity,
      spreadOf(members.flatMap((record) => numberOf(record) ?? [])),
    ]),
  );

/** Over all the cases, whatever their group. */
export const overallSpreads = (study: Study, records: readonly CaseRecord[]): StudyGroup['spreads'] =>
  spreadsOver(quantitiesOf(study, records), records);

export function summarise(
  { name, description, study, labels }: JournalHeader,
  records: readonly CaseRecord[],
): StudySummary {
  const replicate = replicateAxis(study);
  const variables = study.axes.flatMap(({ names }, axis) => (axis === replicate ? [] : names));
  const quantities = quantitiesOf(study, records);
  const byGroup = groupBy(records, (record) =>
    caseRows(study, record.case)
      .filter((_, axis) => axis !== replicate)
      .join(),
  );
  const groups = [...byGroup.values()].map((members): StudyGroup => {
    const vars = caseVariables(study, members[0].case);
    return {
      settings: variables.map((variable) => vars[variable] ?? null),
      cases: members.length,
      errors: members.filter((record) => statusOf(record.exitCode) === 'error').length,
      spreads: spreadsOver(quantities, members),
    };
  });
  const count = (status: string) => records.filter((record) => statusOf(record.exitCode) === status).length;
  return {
    name,
    description,
    synthetic: records.some(({ synthetic }) => synthetic),
    variables,
    replicate: study.replicate,
    collect: Object.fromEntries(singleValues(study, records).map(({ name }) => [name, study.collect[name]])),
    groups,
    counts: { ok: count('ok'), failed: count('failed'), error: count('error') },
    causes: commonest(
      records.flatMap(({ cause }) => cause ?? []),
      20,
    ),
    labels,
    cases: study.table || study.reports ? records.map((record) => caseOf(study, record)) : undefined,
    table: study.table,
  };
}

/** A column for each variable, with a row for each of these cases. */
function variableColumns(study: Study, cases: readonly number[]): Columns {
  const rows = cases.map((index) => caseRows(study, index));
  return Object.fromEntries(
    study.axes.flatMap(({ names, rows: values }, axis) =>
      names.map((name, i) => [name, rows.map((row) => asCell(values[row[axis]][i]))]),
    ),
  );
}

/** A row for each case and item of its lists. Lists of one length share rows, and others have rows of their own. */
export function listsTable(study: Study, records: readonly CaseRecord[]): Columns | undefined {
  const names = Object.keys(study.collect).filter((name) => records.some(({ lists }) => lists?.[name]));
  if (names.length === 0) return undefined;
  const rows = records.flatMap(({ case: index, lists = {} }) => {
    const lengths = new Set(names.map((name) => lists[name]?.length ?? 0));
    return [...lengths].flatMap((length) =>
      Array.from({ length }, (_, item) => ({ index, lists, length, item })),
    );
  });
  const variables = variableColumns(
    study,
    rows.map(({ index }) => index),
  );
  const isTaken = names.includes('item') || Object.hasOwn(variables, 'item');
  return {
    ...variables,
    [isTaken ? 'item (number)' : 'item']: rows.map(({ item }) => item),
    ...Object.fromEntries(
      names.map((name) => [
        name,
        rows.map(({ lists, length, item }) => (lists[name]?.length === length ? lists[name][item] : null)),
      ]),
    ),
  };
}

export function casesTable(study: Study, records: readonly CaseRecord[]): Columns {
  return {
    ...variableColumns(
      study,
      records.map((record) => record.case),
    ),
    ...Object.fromEntries(
      singleValues(study, records).map(({ name, column }) => [
        name,
        records.map(({ values }) => values.at(column) ?? null),
      ]),
    ),
    status: records.map(({ exitCode }) => statusOf(exitCode)),
    warnings: records.map(({ warnings }) => warnings.length),
    cause: records.map(({ cause }) => cause ?? null),
  };
}

/** One row for each group and quantity. A variable that has a statistic's name gets a suffix. */
export function summaryTable({ variables, groups }: StudySummary): Columns {
  const rows = groups.flatMap(({ settings, spreads }) =>
    Object.entries(spreads).map(([quantity, spread]) => ({ settings, quantity, spread })),
  );
  const header = (variable: string) =>
    ['quantity', ...statistics].includes(variable) ? `${variable} (variable)` : variable;
  return {
    ...Object.fromEntries(
      variables.map((variable, i) => [header(variable), rows.map(({ settings }) => asCell(settings[i]))]),
    ),
    quantity: rows.map(({ quantity }) => quantity),
    ...Object.fromEntries(
      statistics.map((statistic) => [statistic, rows.map(({ spread }) => spread[statistic])]),
    ),
  };
}
