// What a case is called: in messages and JUnit, and in the names of its files.
import type { Json } from '@raystress/core';
import { fileStem } from '../table/row-names.js';
import { show } from '../values.js';
import { casesPerRow, caseVariables, type Study } from './matrix.js';

const textOf = (value: Json | undefined) => (typeof value === 'string' ? value : show(value));

export const settingsText = (entries: readonly (readonly [string, Json | undefined])[]): string =>
  entries.map(([name, value]) => `${name}=${textOf(value)}`).join(', ');

/** A row of a table goes by its name, and any other case by its variables. */
export function caseName(study: Study, index: number): string {
  const vars = caseVariables(study, index);
  if (!study.table) return settingsText(Object.entries(vars));
  const swept = Object.entries(vars).filter(([name]) => !study.axes[0].names.includes(name));
  return [textOf(vars[study.table.name]), settingsText(swept)].filter(Boolean).join(', ');
}

/** How the names of its reports begin. */
export function caseStem(study: Study, index: number): string {
  if (!study.table) return `case-${index + 1}`;
  const name = fileStem(textOf(caseVariables(study, index)[study.table.name]));
  return casesPerRow(study) === 1 ? name : `${name}.${index + 1}`;
}
