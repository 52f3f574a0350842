import { InputError } from '../errors.js';
import { limits } from '../limits.js';
import {
  columnsOf,
  listed,
  shaped,
  type Columns,
  type InputPort,
  type PortType,
  type Withheld,
} from '../stage/port.js';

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

/** The skimming longitudinal wave is no mode, so its velocity belongs to two distances from the source. */
export interface SkimmingPath {
  /** θ in degrees, as for the Rayleigh wave. */
  readonly direction: number;
  /** MHz. */
  readonly frequency: number;
  /** The nearer and the farther distance, mm along the surface. */
  readonly from: number;
  readonly to: number;
}

export interface SkimmingPoint extends SkimmingPath {
  /** Apparent velocity, m/s: ω·(to − from) over the phase that the arrival gains between the two. */
  readonly velocity: number;
  /** The standard deviation of `velocity`. */
  readonly sd?: number;
  /** How many skimming points, itself among them, share its error. By default one. */
  readonly redundancy?: number;
}

export interface Dispersion {
  /** Of the Rayleigh wave alone. */
  readonly points: readonly DispersionPoint[];
  /** A stage is given these only if its port has `understands: ['skimming']`. */
  readonly skimming?: readonly SkimmingPoint[];
  /** Points that were asked for and could not be measured. They are the Rayleigh wave's unless `wave` says otherwise. */
  readonly omitted?: readonly (SurveyPoint & { readonly reason: string; readonly wave?: 'skimming' })[];
}

/** The apparent velocity (m/s) that is found if `cycles` more periods are counted along the path. */
export function slippedVelocity(
  { frequency, from, to }: SkimmingPath,
  velocity: number,
  cycles: number,
): number {
  return 1 / (1 / velocity + cycles / (1000 * frequency * (to - from)));
}

/** Makes a port of surveys take their skimming points too. */
export const withBothWaves = <T>(port: InputPort<T>): InputPort<T> => ({
  ...port,
  understands: ['skimming'],
});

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
export function hasStatedSds(points: readonly { readonly sd?: number }[]): boolean {
  const stated = points.filter(({ sd }) => sd !== undefined).length;
  if (stated > 0 && stated < points.length)
    throw new InputError('some points have a standard deviation and some have none');
  return stated > 0;
}

/** The Rayleigh points, and then any skimming ones. */
function dispersionTable({ points, skimming = [] }: Dispersion): Columns {
  const hasBoth = skimming.length > 0;
  return columnsOf<DispersionPoint & Partial<SkimmingPath>>(hasBoth ? [...points, ...skimming] : points, {
    ...(hasBoth && { wave: (point) => (point.to === undefined ? 'rayleigh' : 'skimming') }),
    direction_deg: (point) => point.direction,
    frequency_MHz: (point) => point.frequency,
    ...(hasBoth && { from_mm: (point) => point.from, to_mm: (point) => point.to }),
    velocity_m_s: (point) => point.velocity,
    sd_m_s: (point) => point.sd,
    group_velocity_m_s: (point) => point.groupVelocity,
    redundancy: (point) => point.redundancy,
    line: (point) => point.line,
    distance_error_m_s: (point) => point.distanceError,
  });
}

function withholdSkimming(data: Dispersion, understood: readonly string[]): Withheld<Dispersion> | undefined {
  const { skimming = [], ...rest } = data;
  if (skimming.length === 0 || understood.includes('skimming')) return undefined;
  const omitted = data.omitted?.filter(({ wave }) => wave === undefined);
  return {
    what: skimming.length === 1 ? 'the skimming point' : `the ${skimming.length} skimming points`,
    rest: data.points.length > 0 ? { ...rest, omitted } : undefined,
  };
}

const columns = [
  'wave',
  'direction_deg',
  'frequency_MHz',
  'from_mm',
  'to_mm',
  'velocity_m_s',
  'sd_m_s',
  'group_velocity_m_s',
  'redundancy',
  'line',
  'distance_error_m_s',
];

export const dispersionType: PortType<Dispersion> = {
  name: 'dispersion',
  fields: ['count', 'omitted', ...columns],
  shapes: { omitted: [shaped(['direction', 'frequency', 'reason', 'wave'])], ...listed(columns) },
  labels: {
    count: { label: 'Points' },
    'omitted.length': { label: 'Points omitted' },
    direction_deg: { label: 'Direction' },
    frequency_MHz: { label: 'Frequency' },
    velocity_m_s: { label: 'Phase velocity' },
    sd_m_s: { label: 'Sd of the velocity' },
    group_velocity_m_s: { label: 'Group velocity' },
  },
  withhold: withholdSkimming,
  toTable: dispersionTable,
  toJson: (data) => ({
    count: data.points.length + (data.skimming?.length ?? 0),
    omitted: (data.omitted ?? []).map((point) => ({ ...point })),
    ...dispersionTable(data),
  }),
};
