import { InputError } from '../errors.js';
import { limits } from '../limits.js';
import { columnsOf, type Columns, type PortType } from '../stage/port.js';

export interface SurveyPoint {
  /** θ in degrees: the wave travels along (sin θ, cos θ) in the material frame. */
  readonly direction: number;
  /** MHz. */
  readonly frequency: number;
}

export interface DispersionPoint extends SurveyPoint {
  /** Phase velocity, m/s. */
  readonly velocity: number;
  /** The standard deviation of `velocity`. */
  readonly sd?: number;
  /** How many points, itself among them, share its noise, as close frequencies of one record do. By default one. */
  readonly redundancy?: number;
  /** Names the line of traces that it comes from. */
  readonly line?: number;
  /** The standard deviation of a further error, which all points of its `line` share. */
  readonly distanceError?: number;
  readonly groupVelocity?: number;
}

export interface Dispersion {
  readonly points: readonly DispersionPoint[];
  /** Points that were asked for and could not be measured. */
  readonly omitted?: readonly (SurveyPoint & { readonly reason: string })[];
}

/** Every frequency in every direction, direction outermost. */
export function surveyGrid(directions: readonly number[], frequencies: readonly number[]): SurveyPoint[] {
  const count = directions.length * frequencies.length;
  if (count > limits.surveyPoints)
    throw new InputError(
      `the survey has ${count} points, and the limit is ${limits.surveyPoints}; use larger steps`,
    );
  const points: SurveyPoint[] = [];
  for (const direction of directions)
    for (const frequency of frequencies) points.push({ direction, frequency });
  return points;
}

/** Whether the points state their noise. They must all do so, or none. */
export function hasStatedSds(points: readonly DispersionPoint[]): boolean {
  const stated = points.filter(({ sd }) => sd !== undefined).length;
  if (stated > 0 && stated < points.length)
    throw new InputError('some points have a standard deviation and some have none');
  return stated > 0;
}

function dispersionTable({ points }: Dispersion): Columns {
  return columnsOf(points, {
    direction_deg: (point) => point.direction,
    frequency_MHz: (point) => point.frequency,
    velocity_m_s: (point) => point.velocity,
    sd_m_s: (point) => point.sd,
    group_velocity_m_s: (point) => point.groupVelocity,
    redundancy: (point) => point.redundancy,
    line: (point) => point.line,
    distance_error_m_s: (point) => point.distanceError,
  });
}

export const dispersionType: PortType<Dispersion> = {
  name: 'dispersion',
  fields: [
    'count',
    'omitted',
    'direction_deg',
    'frequency_MHz',
    'velocity_m_s',
    'sd_m_s',
    'group_velocity_m_s',
    'redundancy',
    'line',
    'distance_error_m_s',
  ],
  labels: {
    count: { label: 'Points' },
    'omitted.length': { label: 'Points omitted' },
    direction_deg: { label: 'Direction' },
    frequency_MHz: { label: 'Frequency' },
    velocity_m_s: { label: 'Phase velocity' },
    sd_m_s: { label: 'Sd of the velocity' },
    group_velocity_m_s: { label: 'Group velocity' },
  },
  toTable: dispersionTable,
  toJson: (data) => ({
    count: data.points.length,
    omitted: (data.omitted ?? []).map((point) => ({ ...point })),
    ...dispersionTable(data),
  }),
};
