import {
  formatList,
  type DispersionPoint,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type Warn,
} from '@raystress/core';
import {
  direction,
  frequency,
  sdNames,
  slowness,
  slownessSd,
  velocity,
  velocitySd,
  wavelength,
} from './quantities.js';

export const dispersionQuantities = [direction, frequency, wavelength, velocity, slowness, velocitySd];

/** One curve's columns. `direction` is a column, or the angle of all its rows. */
interface Curve {
  readonly direction: SourceColumn | number;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
}

/** The first of two quantities that can stand for one another, unless only the second is there or is asked for. */
function either(table: SourceTable, usual: Quantity, other: Quantity, asked: readonly string[]): Quantity {
  return asked.includes(other.key) || (!table.has(usual) && table.has(other)) ? other : usual;
}

const wideHeader =
  /^(?<name>[^\d+-]*?)[\s_=@(]*(?<angle>[-+]?\d+(?:[.,]\d+)?)[\s_]*(?<unit>°|deg(?:rees?)?|rad(?:ians?)?)?\)?(?<rest>(?:[\s_([].*)?)$/i;
const wideNames =
  /^(?:|v|c|vr|vel|velocity|phase velocity|speed|theta|θ|angle|direction|dir)(?: (?:at|theta|θ))?$/;

/** Columns whose headers are angles, such as "45°", "v_45deg_m_s" or "sd 45 (m/s)". */
function wideCurves(table: SourceTable, taken: number, givenUnit: string | undefined, warn: Warn): Curve[] {
  const columns = table.headers.flatMap((header, index) => {
    const parts = index === taken || header.length > 120 ? undefined : wideHeader.exec(header)?.groups;
    if (!parts) return [];
    const words = `${parts.name} ${parts.rest}`.toLowerCase().split(/[^\p{L}]+/u);
    const isSd = words.some((word) => sdNames.includes(word));
    if (
      !isSd &&
      !wideNames.test(
        parts.name
          .toLowerCase()
          .replace(/[\s_]+/g, ' ')
          .trim(),
      )
    )
      return [];
    const rowUnit = table.scaleOf(table.unitsRow[index] ?? '', 'angle');
    return [
      {
        index,
        isSd,
        angle: Number(parts.angle.replace(',', '.')),
        scale: table.scaleOf(parts.unit ?? givenUnit ?? '', 'angle') ?? rowUnit,
      },
    ];
  });
  if (columns.some(({ scale }) => scale === undefined)) {
    // No angle in radians is this large.
    if (columns.every(({ angle }) => Math.abs(angle) < 7))
      table.fail(
        'the angles in the headers have no unit. Write them as "45 deg", or give "units: { direction: degrees }".',
      );
    warn(
      `${table.file}: the angles in the headers have no unit and are too large for radians, so they are read as degrees`,
    );
  }
  const unread = table.numericColumns.filter(
    (index) => index !== taken && !columns.some((column) => column.index === index),
  );
  if (columns.length > 0 && unread.length > 0)
    warn(
      `${table.file}: ignored ${formatList(unread.map((index) => `"${table.headers[index]}"`))}, which names no direction`,
    );
  return columns
    .filter(({ isSd }) => !isSd)
    .map(({ index, angle, scale = 1 }) => {
      const sd = columns.find((other) => other.isSd && other.angle === angle);
      return {
        direction: angle * scale,
        speed: table.column(index, velocity),
        sd: sd && table.column(sd.index, velocitySd),
      };
    });
}

function readCurve(
  table: SourceTable,
  axis: SourceColumn,
  { direction: angle, speed, sd }: Curve,
): DispersionPoint[] {
  const extra = [...(typeof angle === 'number' ? [] : [angle]), ...(sd ? [sd] : [])];
  const [axisValues, speeds, ...extraValues] = table.read([axis, speed, ...extra]).values;
  return speeds.map((value, row) => {
    const phaseVelocity = speed.quantity === slowness ? 1 / value : value;
    const point = {
      direction: typeof angle === 'number' ? angle : extraValues[0][row],
      frequency: axis.quantity === wavelength ? phaseVelocity / (1000 * axisValues[row]) : axisValues[row],
      velocity: phaseVelocity,
    };
    // An error of slowness is one of velocity times v².
    return sd
      ? {
          ...point,
          sd: extraValues[extra.length - 1][row] * (sd.quantity === slownessSd ? phaseVelocity ** 2 : 1),
        }
      : point;
  });
}

export interface DispersionLayout {
  /** The laboratory's angle of a file that has no direction column. */
  readonly direction?: number;
  /** The quantities that the parameter `columns` names. */
  readonly asked: readonly string[];
  readonly angleUnit?: string;
}

/** A long table, a wide one with a column for each direction, or one direction's curve. Angles are the laboratory's. */
export function readDispersionTable(
  table: SourceTable,
  layout: DispersionLayout,
  warn: Warn,
): DispersionPoint[] {
  const axis = table.require(either(table, frequency, wavelength, layout.asked));
  const speed = either(table, velocity, slowness, layout.asked);
  if (!table.has(speed) && !table.has(direction) && layout.direction === undefined) {
    const curves = wideCurves(table, axis.index, layout.angleUnit, warn);
    if (curves.length > 0) return curves.flatMap((curve) => readCurve(table, axis, curve));
  }
  const speedColumn = table.require(speed);
  if (layout.direction !== undefined && table.has(direction))
    table.fail('the file has a direction column, and a direction is given too. Remove one.');
  if (layout.direction === undefined && !table.has(direction))
    table.fail(
      'there is no direction column. If the file holds one direction, give it as "direction: 0"; otherwise point to it with "columns: { direction: <header or number> }".',
    );
  const isOfVelocity = table.headers.some(
    (header) => /m.?s\W*$/i.test(header) && sdNames.some((name) => header.toLowerCase().includes(name)),
  );
  const sd = table.find(speed === slowness && !isOfVelocity ? slownessSd : velocitySd);
  const curve = { direction: layout.direction ?? table.require(direction), speed: speedColumn, sd };
  const lookalike = table.headers.find((header) =>
    /(?:^|[^a-z])(?:sd|std|stdev|sigma|err|error|uncertainty)(?:$|[^a-z])/i.test(header),
  );
  if (!sd && lookalike)
    warn(
      `${table.file}: "${lookalike}" was not read; if it is the velocity's standard deviation, give "columns: { sd: ${table.headers.indexOf(lookalike) + 1} }"`,
    );
  return readCurve(table, axis, curve);
}
