// What is checked of a pipeline's cases before any of them runs.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { JsonObject } from '@raystress/core';
import { whyMissing } from '../run/input-files.js';
import {
  casesPerRow,
  caseVariables,
  representativeCases,
  rowFault,
  type CaseTable,
  type Study,
} from '../study/matrix.js';
import { rowItem } from '../table/row-item.js';
import { planFor, type Plan } from './plan.js';
import type { Template } from './template.js';
import { Problems } from './problems.js';
import { givesPage } from './steps.js';
import { variableUses } from './variable-uses.js';
import { rowsName } from './variables.js';

/** A pipeline that is no study has one case. */
export interface Cases {
  readonly template: Template;
  readonly vars: JsonObject;
  readonly study?: Study;
}

/** In a table with groups, the header "exposure (h)" gives the variable exposureUnit. */
const unitVariables = (table?: CaseTable) =>
  Object.fromEntries(
    Object.entries(table?.grouped ? table.units : {}).map(([name, unit]) => [`${name}Unit`, unit]),
  );

const varsOf = ({ vars, study }: Cases, index: number) => ({
  ...vars,
  ...unitVariables(study?.table),
  ...(study && caseVariables(study, index)),
});
const filesOf = ({ steps }: Plan) => steps.flatMap((step) => step.files);

export function planCase(cases: Cases, index: number, problems: Problems): Promise<Plan> {
  const { study } = cases;
  const grouped = study?.table?.grouped;
  const group = study && grouped?.groups[Math.floor(index / casesPerRow(study))];
  const rows = grouped && group?.map((row) => rowItem(grouped.layout, row));
  return planFor(cases.template, varsOf(cases, index), problems, rows);
}

/** A row of a table that does not fit the pipeline fails alone. If none fits, the fault is the pipeline's. */
async function firstSoundCase(cases: Cases, problems: Problems): Promise<number> {
  const { study } = cases;
  if (!study?.table) return 0;
  let nearest = { index: 0, count: Infinity };
  for (let index = 0; index < study.size && nearest.count > 0; index += casesPerRow(study)) {
    if (rowFault(study, index)) continue;
    const trial = new Problems(problems.locate);
    await planCase(cases, index, trial);
    if (trial.count < nearest.count) nearest = { index, count: trial.count };
  }
  return nearest.index;
}

/** Faults what is wrong with every case, or with the values that the pipeline itself sweeps. */
export async function checkCases(
  cases: Cases,
  declared: readonly string[],
  problems: Problems,
): Promise<{ plan: Plan; files: string[] }> {
  const { study, template } = cases;
  const first = await firstSoundCase(cases, problems);
  const plan = await planCase(cases, first, problems);
  const files = new Set([...plan.tables.map(({ path }) => path), ...filesOf(plan).map(({ file }) => file)]);
  // A file that only some cases name, or that a table names, may be missing: those cases fail, and the others run.
  const columns = study?.table ? [...study.axes[0].names, ...(study.table.grouped ? [rowsName] : [])] : [];
  const listed = variableUses(template, varsOf(cases, first))
    .filter(({ name }) => columns.includes(name))
    .map(({ path }) => `${path.join()},`);
  let needed = plan.steps
    .filter(({ id, declaredId }) => !study?.table || id === declaredId)
    .flatMap((step) => step.files)
    .filter(({ path }) => !listed.some((start) => `${path.join()},`.startsWith(start)));
  for (const index of study && problems.count === 0 ? representativeCases(study, first) : []) {
    const others = new Set(filesOf(await planCase(cases, index, problems)).map(({ file }) => file));
    needed = needed.filter(({ file }) => others.has(file));
    for (const file of others) files.add(file);
  }
  for (const { path, file } of needed) {
    const full = resolve(template.file, '..', file);
    if (!existsSync(full))
      problems.add(
        path,
        `cannot read "${file}": ${whyMissing(full)} Paths are relative to the pipeline file.`,
      );
  }
  for (const { names, path } of study?.axes.slice(study.table ? 1 : 0) ?? [])
    if (names.length === 1 && !plan.usedVariables.has(names[0]) && !declared.includes(names[0]))
      problems.add(
        path,
        `"${names[0]}" is swept, but it is not in vars and no stage uses \${vars.${names[0]}}.`,
        'key',
      );
  if (study?.reports && !plan.stages.some(givesPage) && problems.count === 0)
    problems.add(
      ['study', 'reports'],
      'there is no page to write. Add a stage that gives one, such as report/html.',
      'key',
    );
  if (!study?.table) return { plan, files: [...files] };
  if (!columns.some((name) => plan.usedVariables.has(name)) && problems.count === 0)
    problems.add(
      ['study', 'table'],
      `no stage uses a column of the table, so every row would give the same result. Its variables are ${columns.map((name) => `\${vars.${name}}`).join(', ')}.`,
      'key',
    );
  const paths = study.table.paths.flatMap((name) =>
    study.axes[0].rows.map((row) => row[columns.indexOf(name)]),
  );
  return { plan, files: [study.table.file, ...files, ...paths.filter((path) => typeof path === 'string')] };
}
