import { limits } from '../limits.js';
import { columnsOf, shaped, type Columns, type PortType } from '../stage/port.js';

export interface Trace {
  /** Distance from the source, mm. */
  readonly position: number;
  /** The time of the first sample, µs. */
  readonly start: number;
  /** The time between samples, µs. */
  readonly interval: number;
  /** A large scan makes these anew when they are asked for. Take one trace at a time, and let it go. */
  readonly samples: Float64Array;
  /** In such a scan, their count. */
  readonly length?: number;
}

/** Traces along one line from the source. */
export interface Waveforms {
  readonly direction: number;
  readonly traces: readonly Trace[];
}

/** Without making the samples of a large scan. */
export const sampleCount = (trace: Trace): number => trace.length ?? trace.samples.length;

/** As text its samples would be gigabytes, and beyond what any stage reads back. */
const isLarge = ({ traces }: Waveforms) =>
  traces.reduce((total, trace) => total + sampleCount(trace), 0) > limits.tableCells;

function traceList({ traces }: Waveforms): Columns {
  return columnsOf(traces, {
    position_mm: (trace) => trace.position,
    start_us: (trace) => trace.start,
    interval_us: (trace) => trace.interval,
    samples: sampleCount,
  });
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
  shapes: { traces: [shaped(['position', 'start', 'interval', 'samples'])] },
  toTable: (line) => (isLarge(line) ? traceList(line) : waveformTable(line)),
  describe: (line) =>
    isLarge(line) ? [`over ${limits.tableCells} samples, so its table lists the traces without them`] : [],
  toJson: ({ direction, traces }) => ({
    direction,
    traces: traces.map((trace) => ({
      position: trace.position,
      start: trace.start,
      interval: trace.interval,
      samples: sampleCount(trace),
    })),
  }),
};
