// Walks the segments of a TDMS file, and notes where each channel's values lie.
import { limits } from '@raystress/core/internal';
import { inMemory, textOf } from '../../bytes.js';
import { LimitError } from '../../container.js';
import { sizeOf, viewOf, type NumericType } from '../../numeric.js';
import { objectUpdates, type Property, type RawIndex } from './metadata.js';

/** `chunks` stretches of `count` values. Offsets and strides are in bytes. */
export interface Run {
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
  readonly chunks: number;
  readonly chunkSize: number;
  readonly littleEndian: boolean;
}

/** The file itself, a group or a channel. */
export interface TdmsObject {
  readonly properties: Map<string, Property>;
  /** Each value that a property has had, with the first run that was written under it. */
  readonly changes: Map<string, { readonly run: number; readonly value: Property }[]>;
  readonly runs: Run[];
  type?: NumericType;
  index?: RawIndex;
}

const contents = { metadata: 2, newObjects: 4, rawData: 8, interleaved: 32, bigEndian: 64 };
const leadInSize = 28;
/** Channels times segments. */
const mostRuns = 2_000_000;

type Active = readonly (readonly [TdmsObject, RawIndex])[];

/** Of a segment that `isCut`, the chunks or rows that are whole. Returns whether there were any. */
function addRuns(active: Active, start: number, stored: number, mask: number, isCut: boolean): boolean {
  const daq = active.at(0)?.[1].daq;
  const isInterleaved = !daq && (mask & contents.interleaved) !== 0;
  const chunkSize = daq ? active[0][1].bytes : active.reduce((total, [, { bytes }]) => total + bytes, 0);
  if (stored === 0) return false;
  if (!(chunkSize > 0)) throw new Error('a segment has data but no channels');
  const count = active[0][1].count;
  if (
    (daq || isInterleaved) &&
    active.some(([, index]) => index.count !== count || index.daq?.width !== daq?.width)
  )
    throw new Error('interleaved channels differ in length');
  // Interleaved values may end at any whole row.
  const rowSize = daq || isInterleaved ? chunkSize / count : undefined;
  const size = stored - (stored % (rowSize ?? chunkSize));
  if (size < stored && !isCut) throw new Error('a segment is cut short');
  if (size === 0) return false;
  let before = 0;
  for (const [object, index] of active) {
    if (object.runs.length > 0 && object.type !== index.type) throw new Error('a channel changes its type');
    if (!daq && index.daq) throw new Error('a segment mixes raw DAQmx data with other data');
    object.type = index.type;
    object.runs.push({
      offset: start + (index.daq?.offset ?? before),
      stride: rowSize ?? (index.type ? sizeOf(index.type) : 0),
      count: rowSize ? size / rowSize : index.count,
      chunks: rowSize ? 1 : size / chunkSize,
      chunkSize,
      littleEndian: !(mask & contents.bigEndian),
    });
    before += rowSize ? index.bytes / count : index.bytes;
  }
  return true;
}

function setProperty({ properties, changes }: TdmsObject, name: string, value: Property, run: number): void {
  if (Object.is(properties.get(name), value)) return;
  properties.set(name, value);
  const history = changes.get(name) ?? [];
  if (history.at(-1)?.run === run) history.pop();
  history.push({ run, value });
  changes.set(name, history);
}

/** Whether a lead-in, with its tag and its version of 4712 or 4713, lies in these bytes. */
function holdsSegment(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = buffer.indexOf('TDSm'); at >= 0; at = buffer.indexOf('TDSm', at + 1))
    if (/^(?:6[89]120000|0000126[89])$/.test(buffer.toString('hex', at + 8, at + 12))) return true;
  return false;
}

/** By path, such as /'Group'/'Channel', in the order in which they first appear; and whether the last segment is cut. */
export function readObjects(bytes: Uint8Array): { objects: Map<string, TdmsObject>; isCut: boolean } {
  const file = inMemory(bytes);
  const objects = new Map<string, TdmsObject>();
  /** The objects of the segment at hand, in the order of their data, and whether each has any. */
  const listed = new Map<TdmsObject, boolean>();
  let runs = 0;
  for (let at = 0; at < file.size;) {
    if (at + leadInSize > file.size) return { objects, isCut: true };
    const leadIn = viewOf(file.read(at, leadInSize));
    const tag = textOf(file.read(at, 4));
    if (tag === 'TDSh')
      throw new LimitError('this is only the index of a TDMS file. Give the .tdms beside it');
    if (tag !== 'TDSm') throw new Error('a segment does not begin where the last one ends');
    const mask = leadIn.getUint32(4, true);
    const littleEndian = !(mask & contents.bigEndian);
    const [length, metadataLength] = [12, 20].map((field) =>
      Number(leadIn.getBigUint64(field, littleEndian)),
    );
    at += leadInSize;
    // A program that stopped while it wrote leaves the length at all ones.
    const [end, isCut] = [Math.min(at + length, file.size), at + length > file.size];
    if (isCut && holdsSegment(bytes.subarray(at)))
      throw new Error('a segment is longer than the file, and not the last');
    if (isCut && at + metadataLength > end) return { objects, isCut };
    if (at + metadataLength > end) throw new RangeError();
    if (mask & contents.newObjects && mask & contents.metadata) listed.clear();
    const updates =
      mask & contents.metadata ? objectUpdates(file.read(at, metadataLength), littleEndian) : [];
    const settings: Parameters<typeof setProperty>[] = [];
    for (const { path, index, properties } of updates) {
      const object: TdmsObject = objects.get(path) ?? { properties: new Map(), changes: new Map(), runs: [] };
      if (objects.set(path, object).size > limits.arrays)
        throw new LimitError(`it holds more than ${limits.arrays} channels, which is the limit`);
      for (const [name, value] of properties) settings.push([object, name, value, object.runs.length]);
      if (typeof index === 'object') object.index = index;
      listed.set(object, index !== 'none');
    }
    if ((runs += 1 + listed.size) > mostRuns)
      throw new LimitError(
        `its channels are in more than ${mostRuns} pieces, which is the limit. Defragment it`,
      );
    const active = [...listed].flatMap(([object, hasData]) =>
      hasData && object.index?.count ? [[object, object.index] as const] : [],
    );
    const hasData =
      mask & contents.rawData && addRuns(active, at + metadataLength, end - at - metadataLength, mask, isCut);
    // The properties of a piece that is lost must not fall to the one before it.
    if (hasData || !isCut) for (const setting of settings) setProperty(...setting);
    if (isCut) return { objects, isCut };
    at = end;
  }
  return { objects, isCut: false };
}
