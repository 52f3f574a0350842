// A table with a column for each direction, headed like "45° (m/s)", "v_22p5deg_m_s" or "sd 45° run 2 (m/s)",
// or with one for each frequency, headed like "4.5 MHz".
import type { Quantity, SourceColumn, SourceTable, Warn } from '@raystress/core';
import { warnOfUnreadColumns } from '@raystress/core/internal';
import { direction, frequency, sdNames, slowness, slownessSd, velocity, velocitySd } from './quantities.js';

export interface WideCurve {
  /** The direction or frequency that heads it. */
  readonly at: number;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
}

const headerWith = (units: string) =>
  new RegExp(
    `^(?<before>\\D*?)(?<number>[-+]?\\d+(?:[.,_p]\\d+)?(?:e[-+]?\\d+)?)[\\s_]*(?:[([]?(?<unit>${units})[)\\]]?)?(?<after>(?:[\\s_()[\\]].*)?)$`,
    'i',
  );
const speedWords = ['v', 'c', 'vr', 'vel', 'velocity', 'phase', 'speed', 'slowness', 'at', 'in'];
/** What may run across the columns. Any word but `words`, such as "group" or "before", makes a header another quantity's. */
const acrossKinds = {
  direction: {
    quantity: direction,
    header: headerWith('°|º|deg(?:rees?)?|rad(?:ians?)?'),
    words: [...speedWords, 'theta', 'θ', 'angle', 'direction', 'dir'],
  },
  frequency: {
    quantity: frequency,
    header: headerWith('[kMG]?Hz'),
    words: [...speedWords, ...frequency.names],
  },
};
export type Across = keyof typeof acrossKinds;
const repeatLabel = /(?:run|rep|repeat|trial)[\s_]*\d+|#\d+/i;

function parseHeader(table: SourceTable, index: number, header: string, across: Across) {
  const kind = acrossKinds[across];
  const parts = header.length > 120 ? undefined : kind.header.exec(header.replace(/[−–]/g, '-'))?.groups;
  if (!parts) return undefined;
  const words = `${parts.before} ${parts.after.replace(repeatLabel, '')}`
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const isSd = words.some((word) => sdNames.includes(word));
  const unit =
    words.filter((word) => !kind.words.includes(word) && !sdNames.includes(word)).join('/') ||
    table.unitsRow[index] ||
    '';
  const isSlowness = table.scaleOf(unit, 'slowness') !== undefined;
  const isOwnUnit =
    unit === '' ||
    unit === table.unitsRow[index] ||
    isSlowness ||
    table.scaleOf(unit, 'velocity') !== undefined;
  if (!isOwnUnit) return undefined;
  return {
    index,
    isSd,
    isSlowness,
    hasHyphen: /\p{L}$/u.test(parts.before) && parts.number.startsWith('-'),
    couldBeThousands: /^[1-9]\d{0,2},\d{3}$/.test(parts.number),
    repeat: repeatLabel.exec(parts.after)?.[0].replace(/\D/g, ''),
    number: Number(parts.number.replace(/[,_p]/i, '.')),
    unit: parts.unit as string | undefined,
  };
}

/** Where every velocity column has the same header, the angles may stand in the row above. */
function fullHeaders(table: SourceTable): readonly string[] {
  const above = table.preamble.at(table.unitsRow.length > 0 ? -3 : -2)?.cells ?? [];
  const alike = new Set(table.matches(velocity));
  return table.headers.map((header, index) =>
    alike.size > 1 && above[index] && alike.has(index) ? `${above[index]} ${header}` : header,
  );
}

/** The columns whose header could be a direction, or a frequency. */
export function headedColumns(table: SourceTable, across: Across, others: readonly number[]) {
  const taken = new Set(others);
  return fullHeaders(table).flatMap((header, index) =>
    taken.has(index) ? [] : (parseHeader(table, index, header, across) ?? []),
  );
}

/** Angles without a unit are degrees if they can be nothing else. */
function requireDegrees(
  table: SourceTable,
  quantity: Quantity,
  numbers: readonly number[],
  warn: Warn,
): void {
  if (quantity === frequency)
    table.fail(
      'the frequencies in the headers have no unit. Write them as "4 MHz", or give "units: { frequency: MHz }".',
    );
  // No angle in radians is as large as 7, and columns numbered 1, 2, 3 … are no angles.
  if (numbers.every((angle) => Math.abs(angle) < 7) || numbers.every((angle, i) => angle === numbers[0] + i))
    table.fail(
      'the angles in the headers have no unit. Write them as "45 deg", or give "units: { direction: degrees }".',
    );
  warn(
    `${table.file}: the angles in the headers have no unit and are too large for radians, so they are read as degrees`,
  );
}

/** `others` are the columns that are no curves. `givenUnit` is the parameters' unit of what runs across. */
export function wideCurves(
  table: SourceTable,
  across: Across,
  others: readonly number[],
  givenUnit: string | undefined,
  warn: Warn,
): WideCurve[] {
  const { quantity } = acrossKinds[across];
  const columns = headedColumns(table, across, others).map((column) => ({
    ...column,
    scale: table.scaleOf(column.unit ?? givenUnit ?? '', quantity.dimension),
  }));
  if (columns.length === 0) return [];
  for (const { index, hasHyphen, couldBeThousands } of columns) {
    if (hasHyphen)
      table.fail(
        'the hyphen could be a minus sign. Write the header as "v_45deg" or "v_-45deg".',
        undefined,
        index,
      );
    if (couldBeThousands && across === 'frequency')
      table.fail(
        'the comma could mark thousands or decimals. Write the header without it.',
        undefined,
        index,
      );
  }
  if (columns.some(({ scale }) => scale === undefined))
    requireDegrees(
      table,
      quantity,
      columns.map(({ number }) => number),
      warn,
    );
  warnOfUnreadColumns(
    table,
    [...others, ...columns.map(({ index }) => index)],
    warn,
    `not a phase velocity ${across === 'direction' ? 'in a named direction' : 'at a named frequency'}`,
  );
  const allSds = columns.filter(({ isSd }) => isSd);
  return columns
    .filter(({ isSd }) => !isSd)
    .map(({ index, number, repeat, isSlowness, scale = 1 }) => {
      const at = across === 'frequency' ? Number((number * scale).toPrecision(14)) : number * scale;
      const expected = quantity.impossible?.(at);
      if (expected) table.fail(`expected ${expected} in the header.`, undefined, index);
      const sds = allSds.filter((other) => other.number === number && other.repeat === repeat);
      const sd = sds.find((other) => other.index > index) ?? sds.at(0);
      const speed = table.column(index, isSlowness ? slowness : velocity);
      return {
        at,
        speed,
        sd: sd
          ? table.column(sd.index, sd.isSlowness ? slownessSd : velocitySd)
          : table.spreadOf(speed, isSlowness ? slownessSd : velocitySd),
      };
    });
}
