import { shaped, type InputPort, type PortType, type Withheld } from '../stage/port.js';
import { radians, type InPlaneComponent } from '../stress.js';

/** One stress at one depth (mm), measured by other means; `value` and `sd` in MPa. */
export type StressReading = {
  readonly depth: number;
  /** A stage is given a `normal` one only if its port has `understands: ['oblique']`. */
  readonly component: InPlaneComponent | 'normal';
  /** For a `normal` stress, θ in degrees: it acts along (sin θ, cos θ), which is neither axis. */
  readonly direction?: number;
  readonly value: number;
  readonly sd: number;
};

/** The share of each component in a reading, times `scale`. Along θ the normal stress is s11·sin²θ + s22·cos²θ + s12·sin 2θ. */
export function readingShares(
  { component, direction = NaN }: StressReading,
  scale = 1,
): Record<InPlaneComponent, number> {
  if (component !== 'normal') return { s11: 0, s22: 0, s12: 0, [component]: scale };
  const [x, y] = [Math.sin(radians(direction)), Math.cos(radians(direction))];
  return { s11: scale * x * x, s22: scale * y * y, s12: 2 * scale * x * y };
}

/** Makes a port of readings take those along neither axis too. */
export const withObliqueReadings = <T>(port: InputPort<T>): InputPort<T> => ({
  ...port,
  understands: ['oblique'],
});

function withholdOblique(
  readings: readonly StressReading[],
  understood: readonly string[],
): Withheld<readonly StressReading[]> | undefined {
  const rest = readings.filter(({ component }) => component !== 'normal');
  if (rest.length === readings.length || understood.includes('oblique')) return undefined;
  return { what: 'the readings along neither axis', rest: rest.length > 0 ? rest : undefined };
}

export const readingsType: PortType<readonly StressReading[]> = {
  name: 'readings',
  fields: ['count', 'readings'],
  shapes: { readings: [shaped(['depth', 'component', 'direction', 'value', 'sd'])] },
  withhold: withholdOblique,
  toJson: (readings) => ({ count: readings.length, readings }),
};
