import type { PortType } from '../stage/port.js';
import type { InPlaneComponent } from '../stress.js';

/** One component at one depth (mm), measured by other means; `value` and `sd` in MPa. */
export type StressReading = {
  readonly depth: number;
  readonly component: InPlaneComponent;
  readonly value: number;
  readonly sd: number;
};

export const readingsType: PortType<readonly StressReading[]> = {
  name: 'readings',
  fields: ['count', 'readings'],
  toJson: (readings) => ({ count: readings.length, readings }),
};
