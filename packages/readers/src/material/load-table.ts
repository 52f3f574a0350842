import {
  inPlaneComponents,
  uniaxialStress,
  type LoadTest,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type TableOptions,
  type Warn,
} from '@raystress/core';
import { formatList, limits } from '@raystress/core/internal';
import { tensionPositive } from '../compression.js';
import { outOfPlaneComponents } from '../quantities.js';
import { requireTrueRepeats } from '../repeats.js';
import { temperature } from '../temperature.js';
import { loadColumns, plainTime, scalesInFile, timeSd, withOwnScale } from './load-quantities.js';
import { readNamedColumns } from './named-columns.js';

/** What the pipeline gives for all rows, in place of a column. */
type Constants = Readonly<
  Partial<Record<'direction' | 'frequency' | 'loadDirection' | 'area' | 'distance', number>>
>;

export interface LoadTableOptions extends TableOptions, Constants {
  readonly path?: LoadTest['path'];
  /** µs. */
  readonly delay?: number;
  /** m/s. */
  readonly sd?: number;
  /** θ from the laboratory's angle. */
  readonly toTheta: (angle: number) => number;
}

/** Of the ways to give one thing, the one that `columns` points to, or else the only one that the table has. */
function chooseForm<Form extends string>(
  table: SourceTable,
  what: string,
  present: Readonly<Record<Form, readonly number[]>>,
  { columns = {} }: TableOptions,
): Form | undefined {
  const forms = Object.keys(present) as Form[];
  const asked = forms.filter((form) => columns[form] !== undefined);
  const found = asked.length > 0 ? asked : forms.filter((form) => present[form].length > 0);
  const isRival = (form: Form) => !inPlaneComponents.some((component) => component === form);
  if (found.length > 1 && found.some(isRival))
    table.fail(
      `the ${what} could come from ${formatList(found)}. Choose one with "columns: { ${found[0]}: ${(present[found[0]].at(0) ?? 0) + 1} }".`,
    );
  return found.at(0);
}

function stressColumns(table: SourceTable, options: LoadTableOptions): (SourceColumn | undefined)[] {
  const { stress, force } = loadColumns;
  // A "load" is a force or a stress by its unit.
  const isForce = (index: number) =>
    scalesInFile(table, index, 'force').length > 0 ||
    options.units?.force !== undefined ||
    !table.matches(stress).includes(index);
  const forces = table.matches(force).filter(isForce);
  const present = {
    stress: table.matches(stress).filter((index) => !forces.includes(index)),
    force: forces,
    s11: table.matches(loadColumns.s11),
    s22: table.matches(loadColumns.s22),
    s12: table.matches(loadColumns.s12),
  };
  const form =
    chooseForm(table, 'stress', present, options) ??
    table.fail(
      'no column gives the load. Expected "s11 (MPa)", "s22 (MPa)" and "s12 (MPa)" or some of them, "stress (MPa)", or "force (kN)".',
    );
  if (form !== 'stress' && form !== 'force')
    return inPlaneComponents.map((name) => table.find(loadColumns[name]));
  const isPlain = options.columns?.[form] === undefined && present[form].length === 1;
  const column = isPlain
    ? table.column(present[form][0], loadColumns[form])
    : table.require(loadColumns[form]);
  return [form === 'force' ? withOwnScale(table, column, options.units?.force) : column];
}

function speedColumns(
  table: SourceTable,
  options: LoadTableOptions,
): [SourceColumn, SourceColumn | undefined] {
  const present = { velocity: table.matches(loadColumns.velocity), time: table.matches(loadColumns.time) };
  const form =
    chooseForm(table, 'velocity', present, options) ?? (table.has(plainTime) ? 'time' : 'velocity');
  const time = present.time.length > 0 ? loadColumns.time : plainTime;
  const speed = table.require(form === 'time' ? time : loadColumns.velocity);
  const sd = table.find(form === 'time' ? timeSd : loadColumns.sd);
  if (sd && options.sd !== undefined)
    table.fail('the file has an sd column, and "sd" is given too. Remove one.');
  return [speed, sd];
}

function pathOf(table: SourceTable, speed: SourceColumn, { path }: LoadTableOptions): LoadTest['path'] {
  if (/apparent/i.test(table.headers.at(speed.index) ?? '')) return path ?? 'stretches';
  if (speed.quantity.key === 'velocity') return path ?? 'fixed';
  return (
    path ??
    table.fail(
      'a time of flight depends on whether its path stretches with the coupon, as much as on the stress. Give "path: stretches" ' +
        'for transducers or marks that move with the coupon, or "path: fixed" for a probe of fixed length.',
    )
  );
}

export function readLoadTable(table: SourceTable, options: LoadTableOptions, warn: Warn): LoadTest {
  const outOfPlane = outOfPlaneComponents.flatMap((quantity) => table.find(quantity) ?? []);
  if (outOfPlane.some((column) => table.read([column]).values[0].some((value) => value !== 0)))
    table.fail(
      'a free surface carries no s33, s23 or s13. Axis 3 is its normal; give the load in axes 1 and 2.',
    );
  const loads = stressColumns(table, options).map((column) => column && tensionPositive(table, column, warn));
  const [speed, sd] = speedColumns(table, options);
  const path = pathOf(table, speed, options);
  const has = (key: string) => [...loads, speed].some((column) => column?.quantity.key === key);
  const isNeeded = {
    direction: true,
    frequency: true,
    loadDirection: has('stress') || has('force'),
    area: has('force'),
    distance: has('time'),
    delay: has('time'),
  };
  const idle = Object.entries(isNeeded).find(
    ([key, needed]) => !needed && options[key as keyof Constants] !== undefined,
  );
  if (idle) table.fail(`"${idle[0]}" is given, but the file's columns have no use for it. Remove it.`);
  const columnOrConstant = (key: keyof Constants): SourceColumn | undefined => {
    if (!isNeeded[key]) return undefined;
    const quantity: Quantity = loadColumns[key];
    if (table.has(quantity) === (options[key] !== undefined))
      table.fail(
        table.has(quantity)
          ? `the file has a ${quantity.names[0]} column, and "${key}" is given too. Remove one.`
          : `there is no ${quantity.names[0]} column. Give "${key}" for all rows, or point to the column with "columns: { ${key}: <header or number> }".`,
      );
    const column = table.find(quantity);
    return column && key === 'area' ? withOwnScale(table, column, options.units?.area) : column;
  };
  const settings = (['direction', 'frequency', 'loadDirection', 'area', 'distance'] as const).map(
    columnOrConstant,
  );
  const indices = (columns: readonly (SourceColumn | undefined)[]) =>
    columns.flatMap((column) => column?.index ?? []);
  requireTrueRepeats(table, indices([...loads, ...settings]), [
    ...indices([speed, sd]),
    ...table.matches(temperature),
  ]);
  const { lines, values } = readNamedColumns(table, [...loads, speed, sd, ...settings, ...outOfPlane], warn);
  if (lines.length > limits.surveyPoints)
    table.fail(
      `the load test has ${lines.length} points, and the limit is ${limits.surveyPoints}. Average the repeats.`,
    );

  const points = lines.map((line, row) => {
    const setting = (key: keyof Constants) => values[key]?.[row] ?? options[key] ?? NaN;
    const derived = (value: number, { impossible }: Quantity, how: string) => {
      const expected = impossible?.(value);
      return expected
        ? table.fail(`${how} gives ${value.toPrecision(4)}: expected ${expected}.`, line)
        : value;
    };
    const load = values.force
      ? derived(values.force[row] / setting('area'), loadColumns.stress, 'the force over the area')
      : values.stress?.[row];
    const [s11, s22, s12] = inPlaneComponents.map((component) => values[component]?.[row] ?? 0);
    const flight = values.time && values.time[row] - (options.delay ?? 0);
    const velocity =
      values.velocity?.[row] ??
      derived(
        (1000 * setting('distance')) / (flight ?? NaN),
        loadColumns.velocity,
        'the distance over the time',
      );
    return {
      stress:
        load === undefined
          ? { s11, s22, s12 }
          : uniaxialStress(load, options.toTheta(setting('loadDirection'))),
      direction: options.toTheta(setting('direction')),
      frequency: setting('frequency'),
      velocity,
      sd: values.sd ? values.sd[row] * (flight === undefined ? 1 : velocity / flight) : options.sd,
    };
  });
  return { points, path };
}
