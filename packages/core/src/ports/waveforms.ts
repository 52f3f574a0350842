import type { Columns, PortType } from '../stage/port.js';

export interface Trace {
  /** Distance from the source, mm. */
  readonly position: number;
  /** The time of the first sample, µs. */
  readonly start: number;
  /** The time between samples, µs. */
  readonly interval: number;
  readonly samples: Float64Array;
}

/** Traces along one line from the source. */
export interface Waveforms {
  readonly direction: number;
  readonly traces: readonly Trace[];
}

/** One time column if the traces share their times; otherwise each trace follows its own. */
function waveformTable({ traces }: Waveforms): Columns {
  const times = ({ start, interval, samples }: Trace) => Array.from(samples, (_, i) => start + i * interval);
  const [first] = traces;
  const shared = traces.every(
    (trace) =>
      trace.start === first.start &&
      trace.interval === first.interval &&
      trace.samples.length === first.samples.length,
  );
  const columns: Record<string, number[]> = shared ? { time_us: times(first) } : {};
  traces.forEach((trace, i) => {
    if (!shared) columns[`time${i + 1}_us`] = times(trace);
    columns[`p${i + 1}_V`] = Array.from(trace.samples);
  });
  return columns;
}

export const waveformsType: PortType<Waveforms> = {
  name: 'waveforms',
  fields: ['direction', 'traces'],
  toTable: waveformTable,
  toJson: ({ direction, traces }) => ({
    direction,
    traces: traces.map(({ samples, ...timing }) => ({ ...timing, samples: samples.length })),
  }),
};
