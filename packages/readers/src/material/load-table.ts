import {
  inPlaneComponents,
  uniaxialStress,
  type LoadPoint,
  type LoadTest,
  type Quantity,
  type SkimmingLoadPoint,
  type SourceColumn,
  type SourceTable,
  type TableOptions,
  type Warn,
} from '@raystress/core';
import { formatList, limits, warnOfUnreadColumns } from '@raystress/core/internal';
import { tensionPositive } from '../compression.js';
import { distanceProblem, type RowTest } from '../curve.js';
import { outOfPlaneComponents } from '../quantities.js';
import { requireTrueRepeats } from '../repeats.js';
import { temperature } from '../temperature.js';
import { waveColumn, waves, type Wave } from '../waves.js';
import { loadColumns, plainTime, scalesInFile, timeSd, withOwnScale } from './load-quantities.js';

/** What the pipeline may give for all rows, in place of a column. */
const settingKeys = ['direction', 'frequency', 'loadDirection', 'area', 'distance', 'from', 'to'] as const;
type Setting = (typeof settingKeys)[number];
type Constants = Readonly<Partial<Record<Setting, number>>>;

export interface LoadTableOptions extends TableOptions, Constants {
  readonly path?: LoadTest['path'];
  /** µs. */
  readonly delay?: number;
  /** In its place, for the skimming rows. */
  readonly skimmingDelay?: number;
  readonly wave?: Wave;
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

/** Where each wave has rows of its own, a column that is empty in this one's is the other's. */
function speedColumns(
  table: SourceTable,
  options: LoadTableOptions,
  only: RowTest | undefined,
): [SourceColumn, SourceColumn | undefined] {
  const filled = (quantity: Quantity) =>
    table
      .matches(quantity)
      .filter((index) => !only || table.rows.some((row) => only(row) && row.cells[index]));
  const find = (quantity: Quantity) => {
    const own = filled(quantity);
    const isPlain = own.length === table.matches(quantity).length || own.length > 1;
    if (isPlain || options.columns?.[quantity.key] !== undefined) return table.find(quantity);
    return own.map((index) => table.column(index, quantity)).at(0);
  };
  const present = { velocity: filled(loadColumns.velocity), time: filled(loadColumns.time) };
  const form =
    chooseForm(table, 'velocity', present, options) ?? (table.has(plainTime) ? 'time' : 'velocity');
  const quantity =
    form === 'velocity' ? loadColumns.velocity : present.time.length > 0 ? loadColumns.time : plainTime;
  const speed = find(quantity) ?? table.require(quantity);
  const sd = find(form === 'time' ? timeSd : loadColumns.sd);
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

/** The rows of one wave, and the columns that they use. */
interface WaveLayout {
  readonly wave: Wave;
  readonly only?: RowTest;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
  readonly needed: readonly Setting[];
}

function waveLayout(
  table: SourceTable,
  options: LoadTableOptions,
  loads: readonly (SourceColumn | undefined)[],
  wave: Wave,
  only: RowTest | undefined,
): WaveLayout {
  const [speed, sd] = speedColumns(table, options, only);
  const has = (key: string) => [...loads, speed].some((column) => column?.quantity.key === key);
  const isGiven = (key: Setting) => options[key] !== undefined || table.has(loadColumns[key]);
  // A timed Rayleigh wave may have two distances too, in place of the one between them.
  const hasEnds =
    wave === 'skimming' || (has('time') && !isGiven('distance') && isGiven('from') && isGiven('to'));
  const isNeeded = {
    direction: true,
    frequency: true,
    loadDirection: has('stress') || has('force'),
    area: has('force'),
    distance: has('time') && !hasEnds,
    from: hasEnds,
    to: hasEnds,
  };
  return { wave, only, speed, sd, needed: settingKeys.filter((key) => isNeeded[key]) };
}

/** Nothing where the pipeline gives the setting. */
function settingColumn(
  table: SourceTable,
  options: LoadTableOptions,
  key: Setting,
): SourceColumn | undefined {
  const quantity: Quantity = loadColumns[key];
  if (table.has(quantity) === (options[key] !== undefined))
    table.fail(
      table.has(quantity)
        ? `the file has a ${quantity.names[0]} column, and "${key}" is given too. Remove one.`
        : `there is no ${quantity.names[0]} column. Give "${key}" for all rows, or point to the column with "columns: { ${key}: <header or number> }".`,
    );
  const column = table.find(quantity);
  return column && key === 'area' ? withOwnScale(table, column, options.units?.area) : column;
}

/** Refuses a parameter that no row uses, and one delay for two probes. */
function checkParameters(
  table: SourceTable,
  options: LoadTableOptions,
  layouts: readonly WaveLayout[],
): void {
  const timed = layouts.filter(({ speed }) => speed.quantity.key === 'time').map(({ wave }) => wave);
  const used: readonly string[] = [
    ...layouts.flatMap(({ needed }) => needed),
    ...timed.map((wave) =>
      wave === 'skimming' && options.skimmingDelay !== undefined ? 'skimmingDelay' : 'delay',
    ),
  ];
  const idle = ([...settingKeys, 'delay', 'skimmingDelay'] as const).find(
    (key) => options[key] !== undefined && !used.includes(key),
  );
  if (idle) table.fail(`"${idle}" is given, but the file's columns have no use for it. Remove it.`);
  if (timed.length > 1 && options.delay !== undefined && options.skimmingDelay === undefined)
    table.fail(
      'both waves are timed, and each probe has its own delay. Give "skimmingDelay" too, if only as 0.',
    );
}

function readPoints(
  table: SourceTable,
  options: LoadTableOptions,
  { wave, only, needed }: WaveLayout,
  columns: readonly SourceColumn[],
): (LoadPoint | SkimmingLoadPoint)[] {
  const { lines, values: read } = table.read(columns, only);
  const values: Partial<Record<string, readonly number[]>> = Object.fromEntries(
    columns.map(({ quantity }, i) => [quantity.key, read[i]]),
  );
  const isSkimming = wave === 'skimming';
  const delay = (isSkimming ? options.skimmingDelay : undefined) ?? options.delay ?? 0;
  return lines.map((line, row) => {
    const setting = (key: Setting) => values[key]?.[row] ?? options[key] ?? NaN;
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
    const ends = needed.includes('to') ? { from: setting('from'), to: setting('to') } : undefined;
    const problem = ends && distanceProblem(ends.from, ends.to, isSkimming);
    if (problem) table.fail(problem, line);
    const flight = values.time && values.time[row] - delay;
    const distance = ends ? ends.to - ends.from : setting('distance');
    const velocity =
      values.velocity?.[row] ??
      derived((1000 * distance) / (flight ?? NaN), loadColumns.velocity, 'the distance over the time');
    return {
      stress:
        load === undefined
          ? { s11, s22, s12 }
          : uniaxialStress(load, options.toTheta(setting('loadDirection'))),
      direction: options.toTheta(setting('direction')),
      frequency: setting('frequency'),
      ...(isSkimming && ends),
      velocity,
      sd: values.sd ? values.sd[row] * (flight === undefined ? 1 : velocity / flight) : options.sd,
    };
  });
}

const indices = (columns: readonly (SourceColumn | undefined)[]) =>
  columns.flatMap((column) => column?.index ?? []);

export function readLoadTable(table: SourceTable, options: LoadTableOptions, warn: Warn): LoadTest {
  const outOfPlane = outOfPlaneComponents.flatMap((quantity) => table.find(quantity) ?? []);
  if (outOfPlane.some((column) => table.read([column]).values[0].some((value) => value !== 0)))
    table.fail(
      'a free surface carries no s33, s23 or s13. Axis 3 is its normal; give the load in axes 1 and 2.',
    );
  const loads = stressColumns(table, options).map((column) => column && tensionPositive(table, column, warn));
  const named = waveColumn(table, Object.keys(options.columns ?? {}));
  if (named && options.wave) table.fail('the file has a wave column, and "wave" is given too. Remove one.');
  const layouts = waves
    .filter((wave) => (named ? named.waves.has(wave) : wave === (options.wave ?? 'rayleigh')))
    .map((wave) =>
      waveLayout(table, options, loads, wave, named && (({ line }) => named.byLine.get(line) === wave)),
    );
  const [path, otherPath = path] = layouts.map(({ speed }) => pathOf(table, speed, options));
  if (otherPath !== path)
    table.fail('one wave\'s velocities are headed "apparent" and the other\'s are not. Give "path".');
  checkParameters(table, options, layouts);

  const used = layouts.map(({ only, speed, sd, needed }) => {
    const settings = needed.map((key) => settingColumn(table, options, key));
    requireTrueRepeats(
      table,
      indices([...loads, ...settings]),
      [...indices([speed, sd]), ...table.matches(temperature)],
      only,
    );
    return [...loads, speed, sd, ...settings, ...outOfPlane].filter((column) => column !== undefined);
  });
  warnOfUnreadColumns(table, indices(used.flat()), warn);
  const all = layouts.flatMap((layout, w) => readPoints(table, options, layout, used[w]));
  if (all.length > limits.surveyPoints)
    table.fail(
      `the load test has ${all.length} points, and the limit is ${limits.surveyPoints}. Average the repeats.`,
    );
  const skimming = all.filter((point) => 'to' in point);
  return { points: all.filter((point) => !('to' in point)), ...(skimming.length > 0 && { skimming }), path };
}
