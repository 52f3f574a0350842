// A table whose rows are a study's cases, and whose columns are variables. A bad cell spoils only its own row.
import { resolve, win32 } from 'node:path';
import { InputError, type Json, type JsonObject } from '@raystress/core';
import { limits, messageOf, withContext } from '@raystress/core/internal';
import type { StudySection, TableSection } from '../load/document.js';
import { rebased } from '../load/paths.js';
import type { Template } from '../load/template.js';
import type { Problems } from '../load/problems.js';
import { variableUses } from '../load/variable-uses.js';
import { variablesIn } from '../load/variables.js';
import { readLimited } from '../run/input-files.js';
import { caseColumns, sweptValues, type ReadTable } from '../study/matrix.js';
import { sha256 } from '../values.js';
import { tableMark } from './cell-numbers.js';
import { findRoles, unitsOf, variableNames } from './column-names.js';
import { isBlank, kindOf, readColumn, type Column } from './column-values.js';
import { readGroups } from './groups.js';
import { readListRows, type ListRows } from './list-rows.js';
import { requireSoundNames } from './row-names.js';
import { spreadWarnings } from './spreads.js';

/** The pipeline that names the table. */
interface Owner extends Pick<Template, 'document' | 'registry' | 'file' | 'folders'> {
  readonly vars: JsonObject;
  readonly overrides: JsonObject;
}

/** With no column of names, a row goes by its file's. */
function withNames(list: ListRows, pointed: Readonly<Record<string, string>>): ListRows {
  const { name, file } = findRoles(list.headers, pointed);
  if (name !== undefined || file === undefined) return list;
  return {
    ...list,
    headers: ['name', ...list.headers],
    rows: list.rows.map((row) => ({
      ...row,
      cells: [win32.parse(row.cells.at(file) ?? '').name, ...row.cells],
    })),
  };
}

function columnsOf({ headers, rows }: ListRows, section: TableSection, study: StudySection, owner: Owner) {
  const pointed = section.columns ?? {};
  const { stages, expect } = owner.document;
  const used = variablesIn(JSON.stringify([stages, expect])).map(({ name }) => name);
  const reserved = [...caseColumns, ...Object.keys(study.collect ?? {})];
  const roles = findRoles(headers, pointed);
  const names = variableNames(headers, pointed, used, roles).map((name) =>
    (reserved.includes(name) || name in Object.prototype || name === 'prototype') && !used.includes(name)
      ? `table_${name}`
      : name,
  );
  const firstRow = Object.fromEntries(names.map((name, i) => [name, rows[0].cells[i]]));
  const uses = variableUses(owner, { ...owner.vars, ...sweptValues(study as JsonObject), ...firstRow });
  const columns = names.map((name, index): Column => {
    const own = uses.filter((use) => use.name === name);
    const role = Object.entries(roles).find(([, column]) => column === index)?.[0];
    const cells = rows.map((row) => row.cells.at(index) ?? '');
    const twin = names.indexOf(name);
    if (twin < index)
      throw new InputError(
        `the columns "${headers[twin]}" and "${headers[index]}" would both be \${vars.${name}}. Rename one.`,
      );
    if (Object.hasOwn(owner.overrides, name))
      throw new InputError(`--set cannot replace "${name}", which is a column here.`);
    return { name, header: headers[index], cells, role, kind: kindOf(role, own), uses: own };
  });
  const nameOf = (index?: number) => (index === undefined ? undefined : names[index]);
  return {
    columns: columns.filter(({ header, cells }) => header !== '' || cells.some(Boolean)),
    roles: { name: nameOf(roles.name) ?? '', x: nameOf(roles.x), y: nameOf(roles.y) },
  };
}

async function read(
  section: TableSection,
  study: StudySection,
  owner: Owner,
  bytes: Uint8Array,
): Promise<ReadTable> {
  const { file, columns: pointed = {} } = section;
  const score = (cells: readonly string[]) => {
    const roles = findRoles(cells, pointed);
    return roles.name === undefined && roles.file === undefined ? 0 : Object.keys(roles).length;
  };
  const advice = 'Call a column "name" or "file", or point to one with "columns: { name: <header> }".';
  const list = withNames(await readListRows(bytes, section, { score, advice }), pointed);
  const { rows, headerLine, separator } = list;
  const atHeader = <T>(action: () => T, header?: string): T => {
    try {
      return action();
    } catch (error) {
      throw withContext(
        `${file}:${headerLine}: ${header === undefined ? '' : `column "${header}": `}`,
        error,
      );
    }
  };
  const { columns, roles } = atHeader(() => {
    if (rows.length === 0 || rows.length > limits.studyCases)
      throw new InputError(`expected 1 to ${limits.studyCases} rows below the header, not ${rows.length}.`);
    return columnsOf(list, section, study, owner);
  });
  const numeric = columns.filter(({ kind }) => kind === 'number' || kind === 'any');
  const mark = tableMark(
    numeric.flatMap(({ cells }) => cells),
    separator,
  );
  const faults = rows.map(({ line, fault }) => fault && `${file}:${line}: ${fault}`);
  const values = rows.map((): Json[] => []);
  for (const column of columns) {
    const { name, header } = column;
    // Another survey must never stand in for a row's own.
    const byDefault =
      column.role === 'file'
        ? undefined
        : rebased(owner.vars[name], { isFile: column.kind === 'path' }, owner.folders.vars[name]);
    const readings = atHeader(() => readColumn(column, section, byDefault, mark), header);
    readings.forEach((reading, row) => {
      const { line } = rows[row];
      const isNameless = name === roles.name && isBlank(column.cells[row]);
      const { value, fault } = isNameless
        ? { value: `line ${line}`, fault: 'the row has no name.' }
        : reading;
      values[row].push(value);
      faults[row] ??= fault && `${file}:${line}: column "${header}": ${fault}`;
    });
  }
  const names = columns.map(({ name }) => name);
  requireSoundNames(
    values.map((row, i) => ({ name: row[names.indexOf(roles.name)] as string, line: rows[i].line })),
    file,
  );
  if (faults.every(Boolean)) throw new InputError(faults.slice(0, 20).join('\n'));
  return {
    axis: { names, rows: values, path: ['study', 'table', roles.name] },
    table: {
      file,
      sha256: sha256(bytes),
      ...roles,
      paths: columns.filter(({ kind }) => kind === 'path').map(({ name }) => name),
      units: unitsOf(numeric),
      faults: Object.fromEntries([...faults.entries()].filter(([, fault]) => fault)),
      warnings: spreadWarnings(file, list.headers, rows),
    },
  };
}

/** Nothing if the table as a whole is faulty. */
export async function readCaseTable(
  study: StudySection,
  owner: Owner,
  problems: Problems,
): Promise<ReadTable | undefined> {
  const section = typeof study.table === 'object' ? study.table : { file: study.table ?? '' };
  try {
    const bytes = readLimited(resolve(owner.file, '..', section.file), section.file, limits.fileBytes);
    const { groupBy } = section;
    if (section.ownFiles && groupBy === undefined) throw new InputError('"ownFiles" needs "groupBy".');
    return await (groupBy === undefined
      ? read(section, study, owner, bytes)
      : readGroups(bytes, { ...section, groupBy }, owner.overrides, resolve(owner.file, '..')));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const line of messageOf(error).split('\n')) problems.add(['study', 'table'], line);
    return undefined;
  }
}
