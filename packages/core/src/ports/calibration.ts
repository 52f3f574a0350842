import { formatNumber } from '../format.js';
import { listed, shaped, type FieldShape, type JsonObject } from '../stage/port.js';
import {
  loadColumns,
  loadTestTable,
  type LoadPoint,
  type LoadTest,
  type SkimmingLoadPoint,
} from './load-test.js';

export type Uncertain = { readonly value: number; readonly sd: number };

export interface FittedLoadPoint extends LoadPoint {
  readonly predicted: number;
  /** The fitted velocity of its direction and frequency without load. */
  readonly unloaded: number;
}

/** How a material's constants were found from a load test. */
export interface Calibration extends LoadTest {
  readonly points: readonly FittedLoadPoint[];
  readonly skimming?: readonly (FittedLoadPoint & SkimmingLoadPoint)[];
  /** Where the test has skimming points: for that wave, what the members of these names are for the Rayleigh wave. */
  readonly skimmingWave?: Pick<Calibration, 'response' | 'stressFreeVelocity' | 'scatter'>;
  /** What was known of each fitted constant beforehand. */
  readonly prior: Readonly<Record<string, Uncertain>>;
  /** Changes of the acoustoelastic constants that the test cannot see, each one standard deviation long. */
  readonly unknown: readonly Readonly<Record<string, number>>[];
  /** Δv/v of a Rayleigh wave along axis 2, in 10⁻⁶/MPa, for a stress along it, across it, and both. */
  readonly response: Readonly<Record<'along' | 'across' | 'equibiaxial', Uncertain>>;
  /** m/s, averaged over the test's directions and frequencies. Without Rayleigh points, it is the fitted material's along axis 2. */
  readonly stressFreeVelocity: Uncertain;
  readonly bulk: readonly (Uncertain & { readonly label: string; readonly predicted: number })[];
  /** Against the stated noise; undefined where the test states none. */
  readonly reducedChiSquare?: number;
  /** The residuals' rms, m/s: of the Rayleigh points, if there are any. */
  readonly scatter: number;
  /** The factor by which a poor fit has widened the errors of the data. */
  readonly widening: number;
  /** The material's `doubts`, and then lesser remarks. All are repeated wherever its file is read. */
  readonly warnings: readonly string[];
}

/** As in "l +61, m −3.2". */
export function describeCombination(shifts: Readonly<Record<string, number>>): string {
  return Object.entries(shifts)
    .map(([name, shift]) => `${name} ${shift < 0 ? '−' : '+'}${formatNumber(Math.abs(shift), 2)}`)
    .join(', ');
}

const uncertain = shaped(['value', 'sd']);
const response = shaped(['along', 'across', 'equibiaxial'], uncertain);

export const calibrationShapes: Record<string, FieldShape> = {
  calibration: {
    ...shaped(['path', 'reducedChiSquare', 'scatter', 'widening', 'count']),
    prior: shaped(['*'], uncertain),
    unknown: [shaped(['*'])],
    response,
    skimmingWave: { ...shaped(['scatter']), response, stressFreeVelocity: uncertain },
    stressFreeVelocity: uncertain,
    bulk: [shaped(['value', 'sd', 'label', 'predicted'])],
    warnings: ['value'],
  },
  fit: listed([...loadColumns, 'predicted_m_s']),
};

export function calibrationFields({ points, skimming = [], ...summary }: Calibration): JsonObject {
  const all = [...points, ...skimming];
  return {
    calibration: { ...summary, count: all.length },
    fit: {
      ...loadTestTable({ points, skimming, path: summary.path }),
      predicted_m_s: all.map(({ predicted }) => predicted),
    },
  };
}
