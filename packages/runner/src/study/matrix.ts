// The cases of a study are numbered, the first axis outermost, and are never all held at once.
import type { Json, JsonObject, TableColumns } from '@raystress/core';
import { didYouMean, limits } from '@raystress/core/internal';
import {
  nameProblem,
  studySchema,
  withoutEmpty,
  type Expectation,
  type StudySection,
} from '../load/document.js';
import { expandRange } from '../load/parameters.js';
import { checkBounds } from '../load/plan.js';
import type { Problems } from '../load/problems.js';
import { checkSchema } from '../load/schema-check.js';
import type { ListRow } from '../table/list-rows.js';
import type { RowLayout } from '../table/row-item.js';
import { isList, isMapping, show, type Path } from '../values.js';

/** Variables that advance together. Each row holds one value of each. */
export interface Axis {
  readonly names: readonly string[];
  readonly rows: readonly (readonly Json[])[];
  readonly path: Path;
}

/** A table that lists the cases, as it was read. */
export interface CaseTable extends TableColumns {
  /** As the pipeline wrote it. */
  readonly file: string;
  readonly sha256: string;
  /** The unit of each variable that has one. */
  readonly units: Readonly<Record<string, string>>;
  /** Why a row cannot be run, by its number from 0. */
  readonly faults: Readonly<Record<number, string | undefined>>;
  /** What its cells hold that is not used. */
  readonly warnings?: readonly string[];
  /** With `groupBy`, each row of the first axis stands for one of these groups of the table's rows. */
  readonly grouped?: { readonly layout: RowLayout; readonly groups: readonly (readonly ListRow[])[] };
}

export interface ReadTable {
  readonly table: CaseTable;
  readonly axis: Axis;
}

export interface Study {
  readonly axes: readonly Axis[];
  readonly size: number;
  readonly collect: Readonly<Record<string, string>>;
  /** The variable that summaries are taken over. */
  readonly replicate?: string;
  readonly expect: readonly Expectation[];
  /** Its rows are the first axis. */
  readonly table?: CaseTable;
  /** Whether each case writes its pages. */
  readonly reports?: true;
  /** Whether a rerun keeps the cases in which nothing has changed. */
  readonly reuse?: true;
}

export const statistics = ['count', 'mean', 'sd', 'median', 'q05', 'q25', 'q75', 'q95'] as const;
export const caseColumns = ['status', 'cause', 'warnings'];

function groupsOf(section: Json | undefined): { lists: JsonObject; path: Path }[] {
  const { matrix, paired } = isMapping(section) ? section : ({} as JsonObject);
  const crossed = Object.entries(isMapping(matrix) ? matrix : {}).map(([name, values]) => ({
    lists: { [name]: values },
    path: ['study', 'matrix'],
  }));
  const pairs = isList(paired)
    ? paired.map((lists, i) => ({ lists, path: ['study', 'paired', i] }))
    : [{ lists: paired, path: ['study', 'paired'] }];
  return [...pairs.flatMap(({ lists, path }) => (isMapping(lists) ? [{ lists, path }] : [])), ...crossed];
}

export function sweptNames(section: Json | undefined): string[] {
  return groupsOf(section).flatMap(({ lists }) => Object.keys(lists));
}

/** The first value of each variable that is swept over a list. */
export function sweptValues(section: Json | undefined): JsonObject {
  const lists = groupsOf(section).flatMap((group) => Object.entries(group.lists));
  return Object.fromEntries(lists.map(([name, values]) => [name, isList(values) ? values[0] : undefined]));
}

function valuesOf(written: Json | undefined, path: Path, problems: Problems): readonly Json[] {
  if (isMapping(written)) return expandRange(written, path, problems, limits.studyCases) ?? [];
  if (isList(written) && written.length > 0) return written;
  problems.add(
    path,
    `${path.at(-1)} must be a list with a value or more, or { from, to, step }, not ${show(written)}.`,
  );
  return [];
}

/** `--set` on a swept variable gives it a new list, or pins it to one value. */
function overridden(
  values: readonly Json[],
  override: Json,
  path: Path,
  problems: Problems,
): readonly Json[] {
  const isSweep = isList(override)
    ? typeof values[0] !== 'object' || typeof override[0] === 'object'
    : isMapping(override) && typeof values[0] === 'number';
  return isSweep ? valuesOf(override, path, problems) : [override];
}

function axisOf(lists: JsonObject, base: Path, overrides: JsonObject, problems: Problems): Axis {
  const names = Object.keys(lists);
  const columns = names.map((name) => {
    const values = valuesOf(lists[name], [...base, name], problems);
    return Object.hasOwn(overrides, name)
      ? overridden(values, overrides[name] ?? null, [...base, name], problems)
      : values;
  });
  if (columns.some(({ length }) => length !== columns[0].length))
    problems.add(
      base,
      `paired lists must be equally long, but ${names.map((name, i) => `${name} has ${columns[i].length}`).join(', ')}.`,
      'key',
    );
  return {
    names,
    rows: (columns.at(0) ?? []).map((_, row) => columns.map((column) => column[row])),
    path: [...base, names[0]],
  };
}

function checkNames({ axes, collect, expect }: Study, problems: Problems): void {
  const seen = new Set(caseColumns);
  const claim = (name: string, path: Path) => {
    const problem =
      nameProblem(name) ?? (seen.has(name) ? 'Another column of cases.csv has that name.' : undefined);
    if (problem) problems.add(path, `"${name}" cannot be used here. ${problem}`, 'key');
    seen.add(name);
  };
  for (const { names, path } of axes) for (const name of names) claim(name, [...path.slice(0, -1), name]);
  for (const name of Object.keys(collect)) claim(name, ['study', 'collect', name]);
  expect.forEach((expectation, i) => {
    const path = ['study', 'expect', i];
    const [, name = '', statistic] = /^([^=.]*).*\.(\w+)$/.exec(expectation.value) ?? [];
    checkBounds(expectation, path, problems);
    if (!Object.hasOwn(collect, name) || !statistics.some((known) => known === statistic))
      problems.add(
        [...path, 'value'],
        `"${expectation.value}" is no statistic of a collected value. ${didYouMean(
          expectation.value,
          Object.keys(collect).flatMap((key) => statistics.map((known) => `${key}.${known}`)),
        )}`,
      );
  });
}

/** Nothing if it is faulty. */
export function checkStudySection(written: Json | undefined, problems: Problems): StudySection | undefined {
  const section = isMapping(written) ? withoutEmpty(written, studySchema) : written;
  return checkSchema(section, studySchema, ['study'], 'key', problems)
    ? (section as StudySection)
    : undefined;
}

/** Nothing if the section is too faulty to give cases. */
export function parseStudy(
  section: StudySection,
  listed: ReadTable | undefined,
  overrides: JsonObject,
  problems: Problems,
): Study | undefined {
  const before = problems.count;
  const { collect = {}, replicate, expect = [], reports, reuse = !!listed?.table.grouped } = section;
  const axes: Axis[] = listed ? [listed.axis] : [];
  let size = listed?.axis.rows.length ?? 1;
  for (const { lists, path } of groupsOf(section as JsonObject)) {
    axes.push(axisOf(lists, path, overrides, problems));
    size *= Math.max(1, axes[axes.length - 1].rows.length);
    if (size <= limits.studyCases) continue;
    problems.add(
      ['study'],
      `the study has ${size} cases or more, and the limit is ${limits.studyCases}.`,
      'key',
    );
    break;
  }
  if (axes.length === 0 || axes.some(({ names }) => names.length === 0))
    problems.add(['study'], 'a study needs a table, or a variable in matrix or paired.', 'key');
  if (problems.count > before) return undefined;
  const names = axes.flatMap((axis) => axis.names);
  if (replicate !== undefined && !names.includes(replicate))
    problems.add(['study', 'replicate'], `"${replicate}" is not swept. ${didYouMean(replicate, names)}`);
  const study = {
    axes,
    size,
    collect,
    replicate: replicate ?? names.find((name) => name === 'seed') ?? listed?.table.name,
    expect,
    table: listed?.table,
    reports: reports || undefined,
    reuse: reuse || undefined,
  };
  checkNames(study, problems);
  return study;
}

/** The row of each axis in a case. */
export function caseRows({ axes }: Study, index: number): number[] {
  let rest = index;
  return axes
    .toReversed()
    .map(({ rows }) => {
      const row = rest % rows.length;
      rest = Math.floor(rest / rows.length);
      return row;
    })
    .reverse();
}

export function caseVariables(study: Study, index: number): JsonObject {
  const rows = caseRows(study, index);
  return Object.fromEntries(
    study.axes.flatMap(({ names, rows: values }, axis) =>
      names.map((name, i) => [name, values[rows[axis]][i]]),
    ),
  );
}

export function replicateAxis({ axes, replicate }: Study): number {
  return axes.findIndex(({ names }) => replicate !== undefined && names.includes(replicate));
}

/** How many cases each row of the table gives. A study without a table is as if it had one row. */
export const casesPerRow = ({ axes, size, table }: Study): number =>
  table ? size / axes[0].rows.length : size;

export function rowFault(study: Study, index: number): string | undefined {
  return study.table?.faults[Math.floor(index / casesPerRow(study))];
}

/** The cases to check before running, in the row that starts at `first`: every combination at the first replicate, and every replicate at the first combination. */
export function* representativeCases(study: Study, first: number): Iterable<number> {
  const replicate = replicateAxis(study);
  for (let offset = 1; offset < casesPerRow(study); offset++) {
    const rows = caseRows(study, offset);
    if (replicate < 0 || rows[replicate] === 0 || rows.every((row, axis) => axis === replicate || row === 0))
      yield first + offset;
  }
}
