// A table whose rows are a study's cases, and whose columns are variables. A bad cell spoils only its own row.
import { posix, resolve, win32 } from 'node:path';
import {
  InputError,
  limits,
  messageOf,
  withContext,
  type Cell,
  type Json,
  type JsonObject,
} from '@raystress/core';
import type { StudySection, TableSection } from '../load/document.js';
import type { Template } from '../load/plan.js';
import type { Problems } from '../load/problems.js';
import { unitOf, variableUses, type VariableUse } from '../load/variable-uses.js';
import { variablesIn } from '../load/variables.js';
import { readLimited } from '../run/input-files.js';
import { caseColumns, sweptValues, type ReadTable } from '../study/matrix.js';
import { sha256 } from '../values.js';
import { numberIn, provedMark, unitFactor, type DecimalMark } from './cell-numbers.js';
import { findRoles, splitHeader, variableNames } from './column-names.js';
import { readListRows, type ListRows } from './list-rows.js';
import { requireSoundNames } from './row-names.js';

/** The pipeline that names the table. */
interface Owner extends Pick<Template, 'document' | 'registry'> {
  readonly file: string;
  readonly vars: JsonObject;
  readonly overrides: JsonObject;
}

interface Column {
  readonly name: string;
  readonly header: string;
  readonly cells: readonly string[];
  readonly role?: string;
  readonly kind: 'text' | 'path' | 'number' | 'any';
  /** The parameters that it feeds. */
  readonly uses: readonly VariableUse[];
}

/** What a cell gives, or why it gives nothing. */
type Reading = { readonly value: Cell; readonly fault?: string };

const isBlank = (cell: string) => /^(?:|nan|n\/a|#n\/a|-{1,3}|[–—])$/i.test(cell);

/** A path in the table is relative to the table, and a stage takes one that is relative to the pipeline. */
function fromPipeline(path: string, tableFile: string): string {
  const slashed = (text: string) => text.replaceAll('\\', '/');
  return win32.isAbsolute(path) ? path : posix.join(posix.dirname(slashed(tableFile)), slashed(path));
}

function kindOf(role: string | undefined, uses: readonly VariableUse[]): Column['kind'] {
  if (role === 'name') return 'text';
  const asFile = uses.filter(({ schema }) => schema.isFile);
  if (asFile.some(({ isWhole }) => isWhole) || (role === 'file' && asFile.length === 0)) return 'path';
  const types = uses.map(({ schema, isWhole }) => (isWhole ? schema.type : 'string'));
  if (types.some((type) => type === 'number' || type === 'integer') || role === 'x' || role === 'y')
    return 'number';
  return types.length > 0 && types.every((type) => type === 'string') ? 'text' : 'any';
}

/** `fallback` is the decimal mark where the column's own cells prove none. */
async function readNumbers(
  { name, header, cells, kind, uses }: Column,
  section: TableSection,
  fallback?: DecimalMark,
) {
  const [given, wanted] = [splitHeader(header).unit, unitOf(name, uses)];
  if (given === '%' && wanted === undefined && uses.some(({ isWhole }) => isWhole))
    throw new InputError('it is in %, and feeds a parameter that is not. Write 0.7 for 70 %.');
  const factor = given && wanted ? await unitFactor(given, wanted) : 1;
  const mark = section.decimal ?? (await provedMark(cells)) ?? fallback;
  const read = async (cell: string): Promise<Reading> => {
    if (kind === 'any' && /^(?:true|false)$/i.test(cell)) return { value: /^t/i.test(cell) };
    const number = await numberIn(cell, mark ?? 'point');
    const other = mark ? number : await numberIn(cell, 'comma');
    if (number !== undefined && number === other)
      return { value: factor === 1 ? number : Number((number * factor).toPrecision(14)) };
    const fault =
      number === undefined || other === undefined
        ? `${JSON.stringify(cell)} is no number${mark && /[.,]/.test(cell) ? ` with a decimal ${mark}` : ''}.`
        : `"${cell}" could be ${number} or ${other}. Say which with "table: { file, decimal: point }" or "comma".`;
    return { value: cell, fault: kind === 'number' ? fault : undefined };
  };
  const readings: Reading[] = [];
  for (const cell of cells) readings.push(await read(cell));
  return readings;
}

/** An empty cell takes the pipeline's own value of the variable. */
async function readColumn(
  column: Column,
  section: TableSection,
  byDefault: Json | undefined,
  mark?: DecimalMark,
) {
  const { cells, kind, uses } = column;
  const readings: Reading[] =
    kind === 'text' || kind === 'path'
      ? cells.map((cell) => ({ value: kind === 'path' ? fromPipeline(cell, section.file) : cell }))
      : await readNumbers(column, section, mark);
  const fault = byDefault === undefined && uses.length > 0 ? 'the cell is empty.' : undefined;
  return readings.map((reading, row): { value: Json; fault?: string } =>
    isBlank(cells[row]) ? { value: byDefault ?? null, fault } : reading,
  );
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
  const names = variableNames(headers, pointed, used).map((name) =>
    (reserved.includes(name) || name in Object.prototype || name === 'prototype') && !used.includes(name)
      ? `table_${name}`
      : name,
  );
  const roles = findRoles(headers, pointed);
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
  const list = withNames(await readListRows(bytes, section, score), pointed);
  const { rows, headerLine, separator } = list;
  const atHeader = (error: unknown, header?: string): never => {
    throw withContext(`${file}:${headerLine}: ${header === undefined ? '' : `column "${header}": `}`, error);
  };
  if (rows.length === 0 || rows.length > limits.studyCases)
    atHeader(new InputError(`expected 1 to ${limits.studyCases} rows below the header, not ${rows.length}.`));
  const { columns, roles } = await Promise.resolve()
    .then(() => columnsOf(list, section, study, owner))
    .catch(atHeader);
  const numeric = columns.filter(({ kind }) => kind === 'number' || kind === 'any');
  // A semicolon suggests a country where 1.050 may be a thousand and fifty.
  const mark =
    (await provedMark(numeric.flatMap(({ cells }) => cells))) ??
    (separator === undefined || separator === ',' ? 'point' : undefined);
  const faults = rows.map(({ line, fault }) => fault && `${file}:${line}: ${fault}`);
  const values = rows.map((): Json[] => []);
  for (const column of columns) {
    const { name, header } = column;
    // Another survey must never stand in for a row's own.
    const byDefault = column.role === 'file' ? undefined : owner.vars[name];
    const readings = await readColumn(column, section, byDefault, mark).catch((error: unknown) =>
      atHeader(error, header),
    );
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
      units: Object.fromEntries(
        numeric.flatMap(({ name, header }) => {
          const { unit } = splitHeader(header);
          return unit ? [[name, unit]] : [];
        }),
      ),
      faults: Object.fromEntries([...faults.entries()].filter(([, fault]) => fault)),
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
    return await read(section, study, owner, bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const line of messageOf(error).split('\n')) problems.add(['study', 'table'], line);
    return undefined;
  }
}
