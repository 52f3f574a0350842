// The real values of a dataset 58. Where its spacing is uneven, each has its abscissa before it.
import { limits } from '@raystress/core/internal';
import { LimitError } from '../../container.js';
import { getterOf, samplerOf, sizeOf, viewOf, type NumericType, type Sampler } from '../../numeric.js';
import type { Dataset } from './datasets.js';

/** Fortran's fields may touch where a number is negative, and a double may have D for E. */
const fortranNumber = /\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][-+]?\d+)?)(?=[-+\s]|$)/iy;
/** The fields in a line, of which some programs fill the last with zeros. */
const mostInLine = 6;
/** The bytes that a value may take as text, with its share of the line's padding. */
const longestField = 24;

/** At most `most` numbers. Throws for anything else in the text. */
export function numbersIn(text: string, most: number): Float64Array {
  const values = new Float64Array(most);
  let [count, at] = [0, (fortranNumber.lastIndex = 0)];
  for (let match; count < most && (match = fortranNumber.exec(text)); at = fortranNumber.lastIndex)
    values[count++] = Number(match[1].replace(/d/i, 'e'));
  const rest = text.slice(at).trim();
  if (rest)
    throw new Error(
      count < most
        ? `${JSON.stringify(rest.slice(0, 13))} is no number`
        : 'a function is not of its stated length',
    );
  return values.subarray(0, count);
}

export interface ValueLayout {
  readonly count: number;
  readonly type: NumericType;
  readonly isEven: boolean;
}

/** The size of a binary abscissa. The standard has it single, but some programs write it as they do the ordinate. */
function abscissaSize({ body }: Dataset, { count, type, isEven }: ValueLayout): number {
  const size = (isEven ? [0] : [4, sizeOf(type)]).find((own) => count * (own + sizeOf(type)) === body.length);
  if (size === undefined) throw new Error('a function is not of its stated length');
  return size;
}

export function samplerOfPart(dataset: Dataset, layout: ValueLayout, part: 'abscissa' | 'ordinate'): Sampler {
  const { body, binary } = dataset;
  if (binary) {
    const before = abscissaSize(dataset, layout);
    const [type, offset] =
      part === 'ordinate' ? [layout.type, before] : ([before === 4 ? 'float32' : 'float64', 0] as const);
    const [view, get, step] = [viewOf(body), getterOf(type), before + sizeOf(layout.type)];
    return (first, stride, count) =>
      Float64Array.from({ length: count }, (_, i) =>
        get(view, offset + (first + i * stride) * step, binary.littleEndian),
      );
  }
  if (body.length > longestField * limits.traceSamples)
    throw new LimitError(
      `a function has more than ${(longestField * limits.traceSamples) / 2 ** 20} MB of text, which is the limit`,
    );
  const width = layout.isEven ? 1 : 2;
  const wanted = width * layout.count;
  const values = numbersIn(body.toString('latin1'), Math.min(wanted + mostInLine - 1, body.length));
  if (values.length < wanted || values.subarray(wanted).some(Boolean))
    throw new Error('a function is not of its stated length');
  const all = samplerOf(new Uint8Array(values.buffer), 'float64', true);
  return (first, stride, count) =>
    all(width * first + (part === 'ordinate' ? width - 1 : 0), width * stride, count);
}
