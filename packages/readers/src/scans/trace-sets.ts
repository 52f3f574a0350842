// Which arrays of a container are the traces, and along which axis.
import { formatList } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';
import { fewestSamples, whichAxis, type TraceChoice, type TracesIn } from '../recording.js';
import { countOf, type NamedArray } from './container.js';
import { describeShape, longAxes, type Variables } from './variables.js';

/** A matrix, or vectors that belong together. */
export interface TraceSet {
  /** What the parameter `variable` would be. */
  readonly name: string;
  readonly arrays: readonly NamedArray[];
}

/** How the traces lie in each array of a set. Steps are in values. */
export interface TraceLayout {
  readonly count: number;
  readonly length: number;
  readonly traceStep: number;
  readonly sampleStep: number;
  readonly tracesIn?: TracesIn;
}

const isMatrix = (array: NamedArray) => longAxes(array).length === 2;
export const numbered = (name: string): string => name.replace(/\d+(?:\.\d+)?/g, '*');

/** MATLAB and HDF5 list trace10 before trace2. An instrument's own order stands. */
export function inOrder(arrays: readonly NamedArray[]): readonly NamedArray[] {
  if (arrays.some(({ name, timing }) => timing || numbered(name) !== numbered(arrays[0].name))) return arrays;
  const numbers = new Map(
    arrays.map((array) => [array, array.name.match(/\d+(?:\.\d+)?/g)?.map(Number) ?? []]),
  );
  return arrays.toSorted(
    (a, b) =>
      numbers
        .get(a)
        ?.map((number, i) => number - (numbers.get(b)?.[i] ?? 0))
        .find(Boolean) ?? 0,
  );
}

/** Vectors of one length side by side, and those whose names differ only by a number. */
function familiesOf(vectors: readonly NamedArray[]): TraceSet[] {
  const siblings = groupBy(
    vectors,
    ({ parent, shape, timing }) => `${parent} ${timing ? '' : countOf(shape)}`,
  );
  const families = [
    ...[...groupBy(vectors, ({ name }) => numbered(name))].map(([name, arrays]) => ({ name, arrays })),
    ...[...siblings.values()].map((arrays) => ({ name: arrays[0].parent || '*', arrays })),
  ].filter(({ arrays }) => arrays.length > 1);
  const byMembers = groupBy(families, ({ arrays }) => arrays.map(({ name }) => name).join('\n'));
  return [...byMembers.values()].map(([{ name, arrays }]) => ({ name, arrays: inOrder(arrays) }));
}

/** Everything that could be the traces. `wanted` is how many there should be, if that is known. */
export function traceSets(variables: Variables, variable: string | undefined, wanted?: number): TraceSet[] {
  const named = variable === undefined ? variables.container.arrays : variables.called(variable, 'variable');
  const isOne = variable !== undefined && named.length === 1;
  if (isOne && longAxes(named[0]).length > 2)
    variables.fail(
      `${named[0].name} is ${describeShape(named[0])}, and a line of traces has two axes. Save one line of it.`,
    );
  const pool = named.filter(
    (array) =>
      (isOne || !variables.hasRole(array)) &&
      !array.isSetting &&
      countOf(array.shape) > 0 &&
      array.shape.some((length) => length >= fewestSamples),
  );
  const alone = (array: NamedArray) => ({ name: array.name, arrays: [array] });
  const [matrices, vectors] = [pool.filter(isMatrix), pool.filter((array) => longAxes(array).length === 1)];
  if (wanted === 1 && vectors.length > 0 && !matrices.some(({ timing }) => timing)) return vectors.map(alone);
  // Beside a matrix, vectors are more likely to describe it than to be traces.
  if (matrices.length > 0) return matrices.map(alone);
  if (variable?.includes('*') && vectors.length > 0) return [{ name: variable, arrays: inOrder(vectors) }];
  const families = familiesOf(vectors);
  const largest = families.reduce((most, { arrays }) => Math.max(most, arrays.length), 0);
  if (wanted === undefined && largest === vectors.length && largest > 0)
    return families.filter(({ arrays }) => arrays.length === largest);
  const inFamily = new Set(families.flatMap(({ arrays }) => arrays));
  return [...families, ...vectors.filter((array) => !inFamily.has(array)).map(alone)];
}

/** The ways in which an array could hold traces. */
export function layoutsOf(array: NamedArray, { tracesIn, wanted }: TraceChoice): TraceLayout[] {
  const [rows, columns] = longAxes(array);
  if (!isMatrix(array)) {
    const { pieceLength = 0 } = array;
    const length = pieceLength >= fewestSamples && wanted === rows / pieceLength ? pieceLength : rows;
    return [{ count: rows / length, length, traceStep: length, sampleStep: 1 }];
  }
  const [rowStep, columnStep] = array.order === 'C' ? [columns, 1] : [1, rows];
  const layouts: TraceLayout[] = [
    { count: rows, length: columns, traceStep: rowStep, sampleStep: columnStep, tracesIn: 'rows' },
    { count: columns, length: rows, traceStep: columnStep, sampleStep: rowStep, tracesIn: 'columns' },
  ];
  return layouts.filter(
    (layout) =>
      layout.length >= fewestSamples &&
      layout.tracesIn === (array.timing ? 'rows' : (tracesIn ?? layout.tracesIn)),
  );
}

/** Of two layouts, those whose traces are as long as a vector of times, if that tells them apart. */
export function byTimes(variables: Variables, layouts: readonly TraceLayout[]): readonly TraceLayout[] {
  const lengths = variables.all('time').map(({ shape }) => countOf(shape));
  const timed = layouts.filter(({ length }) => lengths.includes(length));
  return timed.length > 0 ? timed : layouts;
}

export interface ChosenTraces extends TraceSet {
  layoutOf(array: NamedArray): TraceLayout;
  /** Whether the matrix has one trace more than is wanted, the first of which must then be the times. */
  readonly leadsWithTime: boolean;
}

export function chooseTraces(variables: Variables, choice: TraceChoice): ChosenTraces {
  const { variable, wanted } = choice;
  const sets = traceSets(variables, variable, wanted);
  const fitting = (spare: number) =>
    sets.flatMap((set) => {
      const [first] = set.arrays;
      const isFamily = set.arrays.length > 1;
      const canLead = isMatrix(first) && !first.timing && variables.all('time').length === 0;
      const layouts = layoutsOf(first, isFamily ? {} : choice).filter(
        ({ count }) =>
          wanted === undefined || (count * set.arrays.length === wanted + spare && (spare === 0 || canLead)),
      );
      return layouts.length > 0 ? [{ set, layouts: byTimes(variables, layouts), spare }] : [];
    });
  const exact = fitting(0);
  const found = exact.length > 0 ? exact : fitting(1);
  if (found.length > 1)
    variables.fail(
      `${formatList(found.map(({ set }) => `"${set.name}"`))} could each be the traces. Choose with "variable". ${variables.listing()}`,
    );
  if (found.length === 0)
    variables.fail(
      sets.length > 0 && wanted !== undefined
        ? `${variable === undefined ? 'nothing in it has' : `"${variable}" does not have`} ${wanted} ${wanted === 1 ? 'trace' : 'traces'}${choice.tracesIn ? ` in ${choice.tracesIn}` : ''}, as "positions" asks. ${variables.listing()} Check "positions", name the array with "variable", or pick traces with "channels".`
        : `there are no traces of ${fewestSamples} samples or more${variable === undefined ? '' : ` in "${variable}"`}, in an array of one or two axes. ${variables.listing()}`,
    );
  const [{ set, layouts, spare }] = found;
  if (layouts.length > 1) variables.fail(`${set.name} is ${describeShape(set.arrays[0])}, so ${whichAxis}`);
  return {
    ...set,
    layoutOf: (array) => (set.arrays.length > 1 ? layoutsOf(array, {})[0] : layouts[0]),
    leadsWithTime: spare === 1,
  };
}
