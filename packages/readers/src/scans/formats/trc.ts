// LeCroy's .trc, after its template LECROY_2_3: a descriptor, the times of a sequence's triggers, and the samples.
import { headOf, partOf, textOf, type Bytes } from '../bytes.js';
import { Container, LimitError } from '../container.js';
import { calibrated, samplerOf, sizeOf, viewOf } from '../numeric.js';

/** Offsets into the descriptor. */
const fields = {
  template: 16,
  commType: 32,
  commOrder: 34,
  /** The first of the lengths of the blocks before the samples, which follow in this order. */
  descriptorLength: 36,
  userTextLength: 40,
  reservedLength: 44,
  triggerTimesLength: 48,
  interleaveTimesLength: 52,
  reservedArrayLength: 56,
  samplesLength: 60,
  firstPoint: 132,
  sparsing: 136,
  segments: 144,
  verticalGain: 156,
  verticalOffset: 160,
  horizontalInterval: 176,
  horizontalOffset: 180,
  horizontalUnit: 244,
  recordType: 316,
};
const descriptorSize = 346;
/** A single sweep, a graph and an old sequence. The rest are histograms, envelopes, spectra and interleaved sweeps. */
const plainRecords = [0, 3, 7];

export function open(file: Bytes): Container {
  const origin = textOf(headOf(file, 80)).indexOf('WAVEDESC');
  const descriptor = file.read(origin, descriptorSize);
  const view = viewOf(descriptor);
  const little = descriptor[fields.commOrder] === 1;
  const long = (name: keyof typeof fields) => view.getUint32(fields[name], little);
  const text = (name: keyof typeof fields) =>
    textOf(descriptor.subarray(fields[name], fields[name] + 16)).split('\0')[0];
  if (!text('template').startsWith('LECROY_2_'))
    throw new LimitError(`its template is "${text('template')}", and only LECROY_2_x is read`);
  if (
    !/^s$/i.test(text('horizontalUnit')) ||
    !plainRecords.includes(view.getUint16(fields.recordType, little))
  )
    throw new LimitError('it holds no plain record against time. Save a channel, sampled in real time');
  if (long('sparsing') > 1 || long('firstPoint') > 0)
    throw new LimitError('it holds only some points of its record. Save it again with all of them');

  const triggersAt = origin + long('descriptorLength') + long('userTextLength') + long('reservedLength');
  const triggers = partOf(file, triggersAt, long('triggerTimesLength'));
  const samplesAt = triggersAt + triggers.size + long('interleaveTimesLength') + long('reservedArrayLength');
  const samples = partOf(file, samplesAt, long('samplesLength'));
  const type = view.getUint16(fields.commType, little) === 0 ? 'int8' : 'int16';
  const segments = Math.max(1, long('segments'));
  const length = samples.size / sizeOf(type) / segments;
  if (!Number.isInteger(length) || segments > 2 ** 20) throw new Error('its segments do not fill its record');
  // Each segment has two doubles: when its trigger came, and the time from that to its first sample.
  const starts =
    segments > 1
      ? [...samplerOf(triggers.read(0, 16 * segments), 'float64', little)(1, 2, segments)]
      : [view.getFloat64(fields.horizontalOffset, little)];
  const [gain, offset, interval] = [
    fields.verticalGain,
    fields.verticalOffset,
    fields.horizontalInterval,
  ].map((at) => view.getFloat32(at, little));
  const container = new Container('LeCroy .trc');
  container.add({
    name: 'trace',
    parent: '',
    shape: segments > 1 ? [segments, length] : [length],
    type,
    order: 'C',
    timing: { starts: starts.map((start) => 1e6 * start), interval: 1e6 * interval },
    load: () =>
      Promise.resolve(calibrated(samplerOf(samples.read(0, samples.size), type, little), [-offset, gain])),
  });
  return container;
}
