// The Universal File Format's dataset 58, "function at nodal DOF", as text or binary, which vibrometers write.
// A function of time is named by what it measures, along which axis, and at which node: `velocityZ.node12`.
import type { InputFile } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { distinct, groupBy } from '@raystress/numerics';
import { Container, LimitError } from '../../container.js';
import { calibrated, type NumericType } from '../../numeric.js';
import { datasetsOf, functionDataset, type Dataset } from './datasets.js';
import { numbersIn, samplerOfPart } from './values.js';

const realTypes: Readonly<Record<number, NumericType | undefined>> = { 2: 'float32', 4: 'float64' };
const quantities: Readonly<Record<number, string | undefined>> = {
  2: 'stress',
  3: 'strain',
  8: 'displacement',
  9: 'reaction',
  11: 'velocity',
  12: 'acceleration',
  13: 'force',
  15: 'pressure',
};
const axes = ['', 'X', 'Y', 'Z', 'RX', 'RY', 'RZ'];
const [timeResponse, timeAxis] = [1, 17];

/** Records 8 to 11, in the format I10, 3I5, 2(1X, 20A1). */
function axisOf(record: string): { kind: number; unit?: string } {
  const unit = record.slice(46, 67).trim();
  return { kind: Number(record.slice(0, 10)), unit: /^(?:none)?$/i.test(unit) ? undefined : unit };
}

function functionOf(dataset: Dataset, file: InputFile) {
  const [identity, form, ...axisRecords] = dataset.records.slice(5);
  const [kind, node, direction] = [identity.slice(0, 5), identity.slice(41, 51), identity.slice(51, 55)].map(
    Number,
  );
  const numbers = numbersIn(form, 6);
  const [typeCode, count, spacing, start, interval] = numbers;
  const [abscissa, ordinate] = axisRecords.map(axisOf);
  const isSound = numbers.length >= 5 && Number.isInteger(count) && count >= 0 && [0, 1].includes(spacing);
  if (!isSound || ![kind, node, direction].every(Number.isInteger))
    throw new Error('the header of a function is not in its columns');
  const type = realTypes[typeCode];
  // An abscissa of kind 0 or 1 is unknown or general.
  const isOfTime =
    kind <= timeResponse && (abscissa.kind === timeAxis || (kind === timeResponse && abscissa.kind <= 1));
  const unit = abscissa.unit ?? 's';
  const scale = isOfTime ? file.scaleOf(unit, 'time') : undefined;
  const quantity = scale && type ? (quantities[ordinate.kind] ?? 'signal') : 'function';
  return {
    dataset,
    node,
    group: quantity + (axes.at(Math.abs(direction)) ?? ''),
    sign: direction < 0 ? -1 : 1,
    unit,
    layout: scale && type ? { count, type, isEven: spacing === 1 } : undefined,
    timing:
      scale && spacing === 1 ? { starts: [start * scale], interval: interval * scale } : { starts: [0] },
    otherwise: !isOfTime ? 'no function of time' : type ? `a function against "${unit}"` : 'complex numbers',
  };
}

export function open(file: InputFile): Container {
  const container = new Container('Universal File Format');
  const datasets = [...datasetsOf(file.read(0, (container.heldBytes = file.size)))];
  const functions = datasets
    .filter(({ number }) => number === functionDataset)
    .map((dataset) => functionOf(dataset, file));
  if (!functions.some(({ layout }) => layout)) {
    const held =
      functions.at(0)?.otherwise ??
      `only datasets ${formatList(distinct(datasets.map(({ number }) => number)))}`;
    throw new LimitError(`this Universal File holds ${held}. Export the time responses, as dataset 58`);
  }
  for (const [parent, group] of groupBy(functions, (one) => one.group)) {
    const hasNodes = new Set(group.map(({ node }) => node)).size === group.length;
    for (const [i, { dataset, node, sign, unit, layout, timing, otherwise }] of group.entries()) {
      const name = `${parent}.${hasNodes ? `node${node}` : `record${i + 1}`}`;
      if (!layout) {
        container.addOther(name, otherwise);
        continue;
      }
      const common = {
        shape: [layout.count],
        type: dataset.binary ? layout.type : 'float64',
        order: 'C',
      } as const;
      const part = (which: 'abscissa' | 'ordinate') => samplerOfPart(dataset, layout, which);
      // What was measured along −Z is turned to +Z, or its phase would be half a cycle out.
      container.add({
        ...common,
        name,
        parent,
        timing,
        load: () => Promise.resolve(calibrated(part('ordinate'), [0, sign])),
      });
      if (!layout.isEven)
        container.add({
          ...common,
          name: `${name}.time`,
          parent: name,
          unit,
          load: () => Promise.resolve(part('abscissa')),
        });
    }
  }
  return container;
}
