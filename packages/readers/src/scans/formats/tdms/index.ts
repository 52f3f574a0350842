// National Instruments' TDMS: groups of channels, written in segments. A channel is named `group.channel`.
import type { InputFile } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { numberOfText } from '../../../setting-text.js';
import { Container, LimitError } from '../../container.js';
import { calibrated, getterOf, viewOf, type NumericType, type Sampler } from '../../numeric.js';
import { isOfTimeBase } from '../../variables.js';
import { readObjects, type Run, type TdmsObject } from './segments.js';
import { byPiece, piecesOf, requireOneTimeBase, timingOf } from './timing.js';

/** Gathers from the file's own bytes, so that interleaved channels need no copy. */
function samplerOver(view: DataView, runs: readonly Run[], type: NumericType): Sampler {
  const get = getterOf(type);
  return (first, stride, count) => {
    const values = new Float64Array(count);
    let [done, wanted] = [0, first];
    for (const run of runs) {
      const length = run.count * run.chunks;
      for (; wanted < length && done < count; wanted += stride) {
        const chunk = Math.floor(wanted / run.count);
        const at = run.offset + chunk * run.chunkSize + (wanted - chunk * run.count) * run.stride;
        values[done++] = get(view, at, run.littleEndian);
      }
      if (done === count) break;
      wanted -= length;
    }
    return values;
  };
}

const mostScales = 16;

function scaleCount({ properties }: TdmsObject): number {
  const areSet = Array.from({ length: mostScales }, (_, id) => properties.has(`NI_Scale[${id}]_Scale_Type`));
  return Number(properties.get('NI_Number_Of_Scales') ?? 1 + areSet.lastIndexOf(true));
}

/**
 * The polynomials that lead from the stored values to the measured ones, in order. Nothing for other scales.
 * `owners` are a channel, its group and the file, of which the first with scales gives them.
 */
function scalesOf(owners: readonly (TdmsObject | undefined)[]): number[][] | undefined {
  const scales: number[][] = [];
  const isScaled = ({ properties }: TdmsObject) => properties.get('NI_Scaling_Status') === 'scaled';
  const owner = owners.find((object) => object && (isScaled(object) || scaleCount(object) > 0));
  if (!owner || isScaled(owner)) return scales;
  const { properties } = owner;
  // The last scale gives the result. Each names the one that feeds it, down to the stored values, which have no type.
  for (let id = scaleCount(owner) - 1; scales.length < mostScales;) {
    const kind = properties.get(`NI_Scale[${id}]_Scale_Type`);
    if (kind === undefined) return scales;
    const number = (name: string) => Number(properties.get(`NI_Scale[${id}]_${kind}_${name}`));
    if (kind === 'Linear') scales.unshift([number('Y_Intercept'), number('Slope')]);
    else if (kind === 'Polynomial' && !(number('Coefficients_Size') > 32))
      scales.unshift(
        Array.from({ length: number('Coefficients_Size') || 4 }, (_, i) => number(`Coefficients[${i}]`)),
      );
    else return undefined;
    id = number('Input_Source');
  }
  return undefined;
}

/** The numbers among an object's own properties, with one for each piece where they change. */
function addSettings(
  container: Container,
  object: TdmsObject,
  name: string,
  budget: { values: number },
): void {
  for (const [key, value] of object.properties) {
    if (/^(?:wf_|NI_)/.test(key) || container.arrays.length >= 10_000 || budget.values < 0) continue;
    const written = typeof value === 'string' && isOfTimeBase(key) ? numberOfText(value) : undefined;
    if (typeof value !== 'number' && !written) continue;
    const values = byPiece(object, key).map((one) =>
      typeof one === 'string' ? (numberOfText(one)?.value ?? NaN) : Number(one),
    );
    budget.values -= values.length;
    container.addSetting(name, key, values, written?.unit || undefined);
  }
}

export function open(file: InputFile): Container {
  const container = new Container('TDMS');
  const bytes = file.read(0, (container.heldBytes = file.size));
  const { objects, isCut } = readObjects(bytes);
  if (isCut && [...objects.values()].every(({ runs }) => runs.length === 0)) throw new RangeError();
  if (isCut)
    container.warning =
      'its last segment was not written to its end, so only the samples that all its channels have whole are read';
  const budget = { values: limits.tableCells };
  for (const [path, object] of objects) {
    const { type, runs, properties } = object;
    const quoted = path.slice(0, 1000).match(/'(?:[^']|'')*'/g) ?? [];
    const names = quoted.map((name) => name.slice(1, -1).replaceAll("''", "'"));
    const name = names.join('.');
    addSettings(container, object, name, budget);
    if (runs.length === 0) continue;
    const scales = scalesOf([object, objects.get(`/${quoted[0]}`), objects.get('/')]);
    if (!type || !scales) {
      container.addOther(name, type ? 'scaled otherwise than by a polynomial' : 'no real numbers');
      continue;
    }
    const timing = timingOf(object, file);
    if ((budget.values -= (timing?.starts.length ?? 0) + (timing?.stamps?.length ?? 0)) < 0)
      throw new LimitError(
        `its pieces have more than ${limits.tableCells} settings of their own, which is the limit`,
      );
    container.add({
      name,
      parent: names[0] ?? '',
      shape: [runs.reduce((total, { count, chunks }) => total + count * chunks, 0)],
      type,
      order: 'C',
      unit: properties.get('unit_string')?.toString(),
      timing,
      pieceLength: piecesOf(object) && runs[0].count,
      load: () => {
        requireOneTimeBase(object, name);
        return Promise.resolve(scales.reduce(calibrated, samplerOver(viewOf(bytes), runs, type)));
      },
    });
  }
  return container;
}
