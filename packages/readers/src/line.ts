// The traces of one line, from all of its files.
import { InputError, type StageContext, type TableOptions, type Trace, type Warn } from '@raystress/core';
import { formatList, formatNumber, limits } from '@raystress/core/internal';
import { withClockStamps } from './clock-stamps.js';
import { warnOfDifferingSettings } from './differing-settings.js';
import { time } from './quantities.js';
import { toTraces, type Recording, type TraceChoice } from './recording.js';
import { openContainer } from './scans/open.js';
import type { ByRole } from './scans/variables.js';
import { readTextTraces } from './text-traces.js';
import { hasTracesInRows } from './waveform-table.js';

export interface LineOptions extends TableOptions, Omit<TraceChoice, 'wanted'> {
  /** mm. Without them, `variables.positions` names them in each file, or the traces' headers state them. */
  readonly positions?: readonly number[];
  /** MHz. */
  readonly sampleRate?: number;
  readonly variables?: ByRole;
}

/** A label at the head of each row is its position, and no sample. */
function withoutLabels(recordings: readonly Recording[]): Recording[] {
  return recordings.map((recording) => ({
    ...recording,
    length: recording.length - 1,
    read: () => recording.read().slice(1),
  }));
}

function headedPositions(recordings: readonly Recording[], path: string): number[] {
  return recordings.map(({ name, headed }) => {
    if (headed !== undefined) return headed;
    throw new InputError(
      `${path}: "${name}" does not state its distance from the source, as a header "5 mm" or "1.25 in" does. Give "positions", or leave the trace out with "channels".`,
    );
  });
}

function warnOfDoubts(recordings: readonly Recording[], positions: readonly number[], warn: Warn): void {
  const headed = recordings.map((recording) => recording.headed ?? NaN);
  if (
    headed.every(Number.isFinite) &&
    headed.some((position, i) => Math.abs(position - headed[0] - (positions[i] - positions[0])) > 1e-6)
  )
    warn(`the headers give positions ${formatList(headed, 4)} mm, but those of the parameter are used`);
  const rebuilt = recordings.filter(({ doubt }) => doubt !== undefined);
  if (rebuilt.length === 0) return;
  const doubt = rebuilt.reduce((most, recording) => Math.max(most, recording.doubt ?? 0), 0);
  const areAlike = recordings.every(({ start }) => start === recordings[0].start);
  warn(
    `the times have too few digits, so they were rebuilt from the stated interval of ${formatNumber(1000 * rebuilt[0].interval, 6)} ns; ` +
      `each start is known to ±${formatNumber(1000 * doubt, 2)} ns, ` +
      (areAlike
        ? 'which does no harm if all records start alike'
        : 'and since the records start at different times, that is an error in their delays'),
  );
}

export async function readLine(
  paths: readonly string[],
  options: LineOptions,
  { openFile, warn }: Pick<StageContext, 'openFile' | 'warn'>,
): Promise<Trace[]> {
  const perFile = (options.positions?.length ?? NaN) / paths.length;
  const wanted = Number.isInteger(perFile) && !options.channels ? perFile : undefined;
  const budget = { bytes: limits.largeFileBytes };
  const positions = [...(options.positions ?? [])];
  const areHeaded = !options.positions && options.variables?.positions === undefined;
  let recordings: Recording[] = [];
  let layout: 'binary' | 'rows' | 'columns' = 'binary';
  for (const path of paths) {
    const file = openFile(path, { large: true });
    const container = await openContainer(file);
    if (container) {
      try {
        if (areHeaded)
          throw new InputError(
            `${file.path} has no headers to state where its traces are. Give "positions", or "variables.positions".`,
          );
        const { readScan } = await import('./scans/recordings.js');
        const scan = await readScan(file, container, { ...options, wanted, budget }, warn);
        recordings.push(...scan.recordings);
        positions.push(...(scan.positions ?? []));
      } finally {
        container.close();
      }
    } else {
      const table = await file.table([time], options);
      layout = hasTracesInRows(table, { ...options, wanted }) ? 'rows' : 'columns';
      const own = await readTextTraces(
        file,
        [table, layout === 'rows' ? table.transposed() : table],
        options,
        warn,
      );
      recordings = recordings.concat(own);
      if (areHeaded) for (const position of headedPositions(own, file.path)) positions.push(position);
    }
  }
  if (recordings.length !== positions.length) {
    const names = formatList(
      recordings.map(({ name }) => name),
      5,
    );
    throw new InputError(
      `there are ${positions.length} positions but ${recordings.length} traces (${names}). Give one position for each, or pick the traces with "channels".`,
    );
  }
  if (recordings.length > limits.traces)
    throw new InputError(`there are ${recordings.length} traces, and the limit is ${limits.traces}.`);
  if (areHeaded && new Set(positions).size < 2)
    throw new InputError(
      `${formatList(paths, 3)}: a line needs two positions at least, and the headers give only ${positions[0]} mm.`,
    );
  if (!areHeaded && recordings.every(({ read }, i) => read()[0] === positions[i])) {
    if (layout !== 'rows')
      throw new InputError(
        `the first ${layout === 'binary' ? 'sample of each trace is its position. Save the traces without them' : 'row holds the positions, and would be read as a sample. Write them as "10 mm", or remove the row'}.`,
      );
    recordings = withoutLabels(recordings);
  }
  warnOfDoubts(recordings, positions, warn);
  const stamped = withClockStamps(recordings, warn);
  warnOfDifferingSettings(stamped, warn);
  return toTraces(stamped, positions);
}
