// National Instruments' TDMS: groups of channels, written in segments. A channel is named `group.channel`.
import type { InputFile } from '@raystress/core';
import { childName, Container } from '../../container.js';
import { calibrated, getterOf, viewOf, type NumericType, type Sampler } from '../../numeric.js';
import { readObjects, type Run, type TdmsObject } from './segments.js';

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

/** The polynomials that lead from the stored values to the measured ones, in order. Nothing for other scales. */
function scalesOf({ properties }: TdmsObject): number[][] | undefined {
  const scales: number[][] = [];
  if (properties.get('NI_Scaling_Status') === 'scaled') return scales;
  // The last scale gives the result. Each names the one that feeds it, down to the stored values, which have no type.
  for (let id = Number(properties.get('NI_Number_Of_Scales') ?? 0) - 1; scales.length < 16;) {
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

/** LabVIEW writes an increment of 1 for a waveform that was given none. */
function timingOf({ properties }: TdmsObject, file: InputFile) {
  const interval = Number(properties.get('wf_increment'));
  const scale = file.scaleOf(String(properties.get('wf_xunit_string') || 's'), 'time');
  if (!scale || !(interval > 0) || (interval === 1 && scale === file.scaleOf('s', 'time'))) return undefined;
  return { starts: [scale * Number(properties.get('wf_start_offset') ?? 0)], interval: scale * interval };
}

export function open(file: InputFile): Container {
  const container = new Container('TDMS');
  const bytes = file.read(0, (container.heldBytes = file.size));
  for (const [path, object] of readObjects(bytes)) {
    const { type, runs, properties } = object;
    const names = (path.slice(0, 1000).match(/'(?:[^']|'')*'/g) ?? []).map((name) =>
      name.slice(1, -1).replaceAll("''", "'"),
    );
    const name = names.join('.');
    for (const [key, value] of properties)
      if (typeof value === 'number' && !/^(?:wf_|NI_)/.test(key) && container.arrays.length < 10_000) {
        const load = () => Promise.resolve(() => Float64Array.of(value));
        container.add({
          name: childName(name, key),
          parent: name,
          shape: [],
          type: 'float64',
          order: 'C',
          load,
        });
      }
    if (runs.length === 0) continue;
    const scales = scalesOf(object);
    if (!type || !scales) {
      container.addOther(name, type ? 'scaled otherwise than by a polynomial' : 'no real numbers');
      continue;
    }
    container.add({
      name,
      parent: names[0] ?? '',
      shape: [runs.reduce((total, { count, chunks }) => total + count * chunks, 0)],
      type,
      order: 'C',
      unit: properties.get('unit_string')?.toString(),
      timing: timingOf(object, file),
      pieceLength: runs.every(({ count }) => count === runs[0].count) ? runs[0].count : undefined,
      load: () => Promise.resolve(scales.reduce(calibrated, samplerOver(viewOf(bytes), runs, type))),
    });
  }
  return container;
}
