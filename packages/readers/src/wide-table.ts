// A table with a column for each direction, headed like "45° (m/s)", "v_22p5deg_m_s" or "sd 45° run 2 (m/s)".
import { formatList, type SourceColumn, type SourceTable, type Warn } from '@raystress/core';
import { sdNames, slowness, slownessSd, velocity, velocitySd } from './quantities.js';

export interface WideCurve {
  readonly direction: number;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
}

const angleInHeader =
  /^(?<before>\D*?)(?<angle>[-+]?\d+(?:[.,_p]\d+)?)[\s_]*(?<unit>°|deg(?:rees?)?|rad(?:ians?)?)?(?<after>(?:[\s_()[\]].*)?)$/i;
/** Any other word, such as "group" or "before", makes it another quantity. */
const plainWords = [
  'v',
  'c',
  'vr',
  'vel',
  'velocity',
  'phase',
  'speed',
  'slowness',
  'theta',
  'θ',
  'angle',
  'direction',
  'dir',
  'at',
  'in',
];
const repeatLabel = /(?:run|rep|repeat|trial)[\s_]*\d+|#\d+/i;

function parseHeader(table: SourceTable, index: number, header: string) {
  const parts = header.length > 120 ? undefined : angleInHeader.exec(header.replace(/[−–]/g, '-'))?.groups;
  if (!parts) return undefined;
  const words = `${parts.before} ${parts.after.replace(repeatLabel, '')}`
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const isSd = words.some((word) => sdNames.includes(word));
  const unit =
    words.filter((word) => !plainWords.includes(word) && !sdNames.includes(word)).join('/') ||
    table.unitsRow[index] ||
    '';
  const isSlowness = table.scaleOf(unit, 'slowness') !== undefined;
  const isOwnUnit =
    unit === '' ||
    unit === table.unitsRow[index] ||
    isSlowness ||
    table.scaleOf(unit, 'velocity') !== undefined;
  if (!isOwnUnit) return undefined;
  if (/\p{L}$/u.test(parts.before) && parts.angle.startsWith('-'))
    table.fail(
      'the hyphen could be a minus sign. Write the header as "v_45deg" or "v_-45deg".',
      undefined,
      index,
    );
  const repeat = repeatLabel.exec(parts.after)?.[0].replace(/\D/g, '');
  return {
    index,
    isSd,
    isSlowness,
    repeat,
    angle: Number(parts.angle.replace(/[,_p]/i, '.')),
    angleUnit: parts.unit as string | undefined,
  };
}

/** Where every velocity column has the same header, the angles may stand in the row above. */
function fullHeaders(table: SourceTable): readonly string[] {
  const above = table.preamble.at(table.unitsRow.length > 0 ? -3 : -2)?.cells ?? [];
  const alike = table.matches(velocity);
  return table.headers.map((header, index) =>
    alike.length > 1 && above[index] && alike.includes(index) ? `${above[index]} ${header}` : header,
  );
}

/** `axes` are the columns of frequency, wavelength and temperature. `givenUnit` is the parameters' unit of angle. */
export function wideCurves(
  table: SourceTable,
  axes: readonly number[],
  givenUnit: string | undefined,
  warn: Warn,
): WideCurve[] {
  const columns = fullHeaders(table)
    .flatMap((header, index) => (axes.includes(index) ? [] : (parseHeader(table, index, header) ?? [])))
    .map((column) => ({ ...column, scale: table.scaleOf(column.angleUnit ?? givenUnit ?? '', 'angle') }));
  if (columns.length === 0) return [];
  if (columns.some(({ scale }) => scale === undefined)) {
    // No angle in radians is as large as 7, and columns numbered 1, 2, 3 … are no angles.
    if (
      columns.every(({ angle }) => Math.abs(angle) < 7) ||
      columns.every(({ angle }, i) => angle === columns[0].angle + i)
    )
      table.fail(
        'the angles in the headers have no unit. Write them as "45 deg", or give "units: { direction: degrees }".',
      );
    warn(
      `${table.file}: the angles in the headers have no unit and are too large for radians, so they are read as degrees`,
    );
  }
  const unread = table.numericColumns.filter(
    (index) => !axes.includes(index) && !columns.some((column) => column.index === index),
  );
  if (unread.length > 0)
    warn(
      `${table.file}: ignored ${formatList(unread.map((index) => `"${table.headers[index]}"`))}: not a phase velocity in a named direction`,
    );
  return columns
    .filter(({ isSd }) => !isSd)
    .map(({ index, angle, repeat, isSlowness, scale = 1 }) => {
      const sds = columns.filter((other) => other.isSd && other.angle === angle && other.repeat === repeat);
      const sd = sds.find((other) => other.index > index) ?? sds.at(0);
      return {
        direction: angle * scale,
        speed: table.column(index, isSlowness ? slowness : velocity),
        sd: sd && table.column(sd.index, sd.isSlowness ? slownessSd : velocitySd),
      };
    });
}
