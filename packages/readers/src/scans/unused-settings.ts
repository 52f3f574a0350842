// The numbers that a file gives for each trace, which did not go into its time although they might belong there.
import { InputError, type InputFile } from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import type { UnusedSetting } from '../recording.js';
import { countOf, ownName, type NamedArray } from './container.js';
import { inOrder, numbered } from './trace-sets.js';
import { longAxes, valuesOf, type Variables } from './variables.js';

const ofAmplitudeOrClock =
  /^(?:y|vert|volt|dc|adc|v(?:off|res|max|min))|level|gain|stamp|timetag|\bdate|elapsed/;
const ofTiming =
  /delay|offset|start|org|orig|zero|trig|shift|skew|lag|first|ptoff|timebase|^[tx]0|^(?:h|hor[a-z]*|time)pos/;
const ofOtherThings =
  /^(?:x|z|pos|positions?|distances?|location|coord\w*|angle|direction|points?|node|index|id|no|nr|number|num|count|channel|ch|shot|record|segment|block|trace|scan|length|samples|size|temp|temperature|amplitude|min|max|mean|rms|peak|range|scale|averages|serial|seed|version|tx|rx)$/;
/** Of the different settings in one file. */
const mostSettings = 200;

/** Nothing for a setting that its name or its unit shows to be of something else. */
function judge(array: NamedArray, file: InputFile): Omit<UnusedSetting, 'value'> | undefined {
  const words = ownName(array)
    .slice(0, 80)
    .split(/[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .map((word) => word.toLowerCase())
    .filter(Boolean);
  const unit = array.unit ?? (words.length > 1 ? words[words.length - 1] : '');
  const hasOtherUnit = (['length', 'voltage', 'temperature', 'angle'] as const).some((kind) =>
    file.scaleOf(unit, kind),
  );
  if (hasOtherUnit || ofAmplitudeOrClock.test(words.join(''))) return undefined;
  const scale = file.scaleOf(unit, 'time');
  const isOfTime = scale !== undefined || ofTiming.test(words.join(''));
  return isOfTime || !words.some((word) => ofOtherThings.test(word.replace(/\d+$/, '')))
    ? { scale, isOfTime }
    : undefined;
}

/** A setting that cannot be unpacked is no reason to refuse the traces. */
const valuesOrNone = (array: NamedArray) =>
  valuesOf(array).catch((error: unknown) => {
    if (error instanceof InputError) return [];
    throw error;
  });

/**
 * By a trace's place among the `total` that the `traces` hold. A setting is named as `variables.start` would name it.
 * It is an attribute of a trace or a field beside it, one of a numbered family, one in a list, or the whole file's.
 */
export async function unusedSettings(
  variables: Variables,
  traces: readonly NamedArray[],
  total: number,
  taken: ReadonlySet<NamedArray>,
): Promise<(place: number) => Map<string, UnusedSetting>> {
  const owners = new Map(traces.map(({ name }, i) => [name, i]));
  for (const [parent, [only, other]] of groupBy(traces, (trace) => trace.parent))
    if (parent && !other) owners.set(parent, owners.get(only.name) ?? 0);
  const named = new Set(variables.given.positions === undefined ? [] : variables.all('positions'));
  const candidates = variables.container.arrays.filter(
    (array) =>
      !taken.has(array) &&
      !named.has(array) &&
      !owners.has(array.name) &&
      longAxes(array).length < 2 &&
      [1, total].includes(countOf(array.shape)),
  );
  const isMany = traces.length > 1;
  const families = groupBy(candidates, (array) =>
    owners.has(array.parent) ? `*.${ownName(array)}` : isMany ? numbered(array.name) : array.name,
  );
  const settings: { name: string; about: Omit<UnusedSetting, 'value'>; values: ArrayLike<number> }[] = [];
  for (const [label, family] of families) {
    const [first] = family;
    const about = judge(first, variables.file);
    if (!about || settings.length >= mostSettings) continue;
    const isOwned = isMany && owners.has(first.parent) && countOf(first.shape) === 1;
    if (isOwned || (isMany && family.length === traces.length)) {
      const values = new Float64Array(total).fill(NaN);
      for (const [i, array] of inOrder(family).entries())
        values[owners.get(array.parent) ?? i] = (await valuesOrNone(array))[0];
      settings.push({ name: label, about, values });
    } else if (family.length === 1)
      settings.push({
        name: owners.has(first.parent) ? label : first.name,
        about,
        values: await valuesOrNone(first),
      });
  }
  return (place) =>
    new Map(
      settings.map(({ name, about, values }) => [
        name,
        { ...about, value: values[values.length > 1 ? place : 0] },
      ]),
    );
}
