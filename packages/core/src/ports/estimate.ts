import { formatNumber } from '../format.js';
import {
  columnsOf,
  listed,
  shaped,
  type Cell,
  type Columns,
  type JsonObject,
  type PortType,
} from '../stage/port.js';
import { voigtComponents, type Stress } from '../stress.js';
import { findingShape, type Finding } from './finding.js';
import type {
  Assumptions,
  ErrorSource,
  EstimateInput,
  Probe,
  ReferenceState,
  Resolution,
  SurveyResponse,
} from './grounds.js';
import type { KernelRow } from './kernels.js';
import type { StressProfile } from './profile.js';
import { fittedPointColumns, type FittedPoint } from './series.js';
import type { SkimmingPath } from './dispersion.js';

/** Half the width of a 95 % band, in standard deviations. */
export const bandFactor = 1.959964;

/** A value with its standard deviation and its 95 % band. */
export interface Band {
  readonly value: number;
  readonly sd: number;
  readonly low: number;
  readonly high: number;
}

const quantities = ['s11', 's22', 's12', 'mean', 'deviatoric', 'sigma1', 'sigma2', 'zeta'] as const;
/** `mean` is Tm = (σ1 + σ2)/2 and `deviatoric` is Td = (σ2 − σ1)/2. */
export type EstimatedQuantity = (typeof quantities)[number];
export type EstimateRow = { readonly depth: number } & Readonly<Record<EstimatedQuantity, Band>>;

export interface DataFit {
  /** `weight` is below one for an outlier. */
  readonly points: readonly (FittedPoint & { readonly weight: number })[];
  /** `points` are the Rayleigh wave's, and these the other's. */
  readonly skimming?: readonly (DataFit['points'][number] & SkimmingPath)[];
  readonly reducedChiSquare: number;
}

/** v0 less that of the baseline state, or of the stress-free material where there is none. */
export interface SurfaceFit {
  readonly against: 'baseline' | 'stress-free';
  readonly directions: readonly {
    readonly direction: number;
    readonly measured: number;
    readonly sd?: number;
    readonly fitted: number;
  }[];
}

/** What the stress, or one effect, was found to add to the velocities, m/s. */
export interface FittedSignal {
  readonly name: string;
  /** Averaged over the directions, against MHz. */
  readonly byFrequency: readonly { readonly at: number; readonly value: number; readonly sd: number }[];
  /** Averaged over the frequencies, against degrees. */
  readonly byDirection: FittedSignal['byFrequency'];
  /** The same for the skimming wave, where the survey has it. The others are the Rayleigh wave's. */
  readonly skimming?: Pick<FittedSignal, 'byFrequency' | 'byDirection'>;
}

/** A mistake that the inputs may hold, tested by undoing it. */
export interface Slip {
  readonly name: string;
  /** What would have happened, as it follows "if". */
  readonly description: string;
  /** ln of the odds that it happened, against the inputs being what they claim to be. */
  readonly logOdds: number;
  /** The estimate as it would be with the mistake undone. */
  corrected(): StressEstimate;
}

/** How a baseline in the prior fared against the data. */
export type BaselineFit = {
  /** That the part is its baseline, relaxed, and not any other profile. Before the data it is a half. */
  readonly probability: number;
  /** False where the data speak against the baseline's shape. */
  readonly resembles: boolean;
};

/**
 * A profile inferred from data. Its values are the best estimate. All that a verdict learns of it is here, as members
 * that do not need `this`, so a copy is judged as the original is. A verdict lists the checks that it has no member for.
 */
export interface StressEstimate extends StressProfile {
  readonly method: string;
  /** One for each of `depths`. */
  readonly rows: readonly EstimateRow[];
  /** False where the data came without errors, so that the bands have no width. */
  readonly hasErrors: boolean;
  /** The deepest point (mm) that the estimate speaks of at all. */
  readonly reach: number;
  /** The depths (mm) below which the answer is the prior's, not the data's. */
  readonly resolvedDepth?: { readonly mean: number; readonly deviatoric: number };
  readonly fit?: DataFit;
  readonly surfaceFit?: SurfaceFit;
  readonly kernels?: readonly KernelRow[];
  readonly baselineFit?: BaselineFit;
  /** Whether a reference survey was taken out of the data. */
  readonly hasReference?: boolean;
  /** The stress first, and then each effect. */
  signals?(): FittedSignal[];
  /** The method's own fields of the result file. */
  readonly details: JsonObject;
  /** Why its bands cannot be taken at their word, if they cannot. No verdict is then given. */
  readonly doubt?: string;
  /** What a verdict made from it must repeat. */
  readonly warnings: readonly string[];
  /** The warnings with their kinds, and any notes. */
  readonly findings?: readonly Finding[];
  /** The standard deviation of each component. */
  sdAt(depth: number): Stress;
  /** Whole profiles drawn from its uncertainty, at `depths`. */
  draw(depths: readonly number[], count: number, seed: number): Iterable<Stress[]>;
  readonly resolution?: Resolution;
  readonly assumptions?: Assumptions;
  readonly reference?: ReferenceState;
  /** What the errors of its inputs add to the variance of a probe. The rest is detail that the data do not show. */
  errorSources?(probe: Probe): ErrorSource[];
  readonly response?: SurveyResponse;
  /** The estimate as it would be without one of `assumptions.inputs`. */
  without?(input: EstimateInput): StressEstimate;
  /** The mistakes that were tried on its inputs. */
  slips?(): readonly Slip[];
}

function estimateTable(rows: readonly EstimateRow[]): Columns {
  const cells: Record<string, (row: EstimateRow) => Cell> = { depth_mm: (row) => row.depth };
  const add = (names: readonly EstimatedQuantity[], part: keyof Band) => {
    for (const name of names)
      cells[`${name}${part === 'value' ? '' : `_${part}`}_${name === 'zeta' ? 'deg' : 'MPa'}`] = (row) =>
        row[name][part];
  };
  for (const names of [quantities.slice(0, 3), quantities.slice(3)]) {
    add(names, 'value');
    add(names, 'sd');
  }
  for (const name of quantities.slice(3)) {
    add([name], 'low');
    add([name], 'high');
  }
  return columnsOf(rows, cells);
}

const bayesFields = [
  'noise',
  'skimming',
  'offset',
  'outliers',
  'prior',
  'iterations',
  'converged',
  'signal',
  'effects',
  'baselineFit',
];
const recursiveFields = [
  'order',
  'variable',
  'frame',
  'coefficients',
  'standardErrors',
  'groups',
  'errorsExceedStressFrom',
];

const fitColumns = (points: DataFit['points']) => ({
  ...fittedPointColumns(points),
  weight: points.map(({ weight }) => weight),
});
const fitFields = Object.keys(fitColumns([]));

export const estimateType: PortType<StressEstimate> = {
  name: 'estimate',
  servesAs: ['profile'],
  fields: [
    ...[
      'method',
      'surface',
      'resolvedDepth',
      'reducedChiSquare',
      'warnings',
      'findings',
      'fit',
      'surfaceFit',
    ],
    ...bayesFields,
    ...recursiveFields,
    ...Object.keys(estimateTable([])),
  ],
  shapes: {
    // A plugin's method may fill these as it likes. A stage that knows their shapes adds them.
    ...shaped([...bayesFields, ...recursiveFields], 'any'),
    ...listed(['warnings', ...Object.keys(estimateTable([]))]),
    surface: shaped(voigtComponents),
    resolvedDepth: shaped(['mean', 'deviatoric']),
    findings: [findingShape],
    baselineFit: shaped(['probability', 'resembles']),
    fit: { ...listed(fitFields), skimming: listed([...fitFields, 'from_mm', 'to_mm']) },
    surfaceFit: { against: 'value', directions: [shaped(['direction', 'measured', 'sd', 'fitted'])] },
  },
  labels: {
    'surface.s11': { label: 'Surface s11', unit: 'MPa' },
    'surface.s22': { label: 'Surface s22', unit: 'MPa' },
    'surface.s12': { label: 'Surface s12', unit: 'MPa' },
    'resolvedDepth.mean': { label: 'Resolved depth', unit: 'mm' },
    'resolvedDepth.deviatoric': { label: 'Resolved depth, deviatoric', unit: 'mm' },
    reducedChiSquare: { label: 'Reduced χ²' },
    'noise.median': { label: 'Noise of a point', unit: 'm/s' },
    'offset.value': { label: 'Velocity offset', unit: 'm/s' },
    'offset.sd': { label: 'Sd of the offset', unit: 'm/s' },
    'prior.layerDepth': { label: "The prior's layer depth", unit: 'mm' },
    'prior.meanSd': { label: 'Prior sd, mean stress', unit: 'MPa' },
    'prior.deviatoricSd': { label: 'Prior sd, deviatoric', unit: 'MPa' },
    'signal.rms': { label: 'Rms stress signal', unit: 'm/s' },
    'skimming.noise.median': { label: 'Noise of a skimming point', unit: 'm/s' },
    'skimming.offset.value': { label: 'Skimming offset', unit: 'm/s' },
    'skimming.offset.sd': { label: 'Sd of the skimming offset', unit: 'm/s' },
    'skimming.signal.rms': { label: 'Rms stress signal, skimming', unit: 'm/s' },
    'skimming.reducedChiSquare': { label: 'Reduced χ², skimming' },
    'baselineFit.probability': { label: 'Probability of a relaxed baseline' },
    'baselineFit.resembles': { label: 'Resembles its baseline' },
    iterations: { label: 'Iterations' },
    converged: { label: 'Converged' },
    errorsExceedStressFrom: { label: 'Errors exceed stress from', unit: 'mm' },
  },
  toTable: ({ rows }) => estimateTable(rows),
  toJson: (estimate) => ({
    method: estimate.method,
    surface: { ...estimate.at(0) },
    resolvedDepth: estimate.resolvedDepth,
    reducedChiSquare: estimate.fit?.reducedChiSquare,
    warnings: estimate.warnings,
    findings: estimate.findings,
    baselineFit: estimate.baselineFit,
    ...estimate.details,
    ...estimateTable(estimate.rows),
    surfaceFit: estimate.surfaceFit && { ...estimate.surfaceFit },
    fit: estimate.fit && {
      ...fitColumns(estimate.fit.points),
      skimming: estimate.fit.skimming && {
        ...fitColumns(estimate.fit.skimming),
        from_mm: estimate.fit.skimming.map(({ from }) => from),
        to_mm: estimate.fit.skimming.map(({ to }) => to),
      },
    },
  }),
  describe(estimate) {
    const [stress, sd] = [estimate.at(0), estimate.sdAt(0)];
    const surface = (['s11', 's22', 's12'] as const).map(
      (name) =>
        `${name} ${Math.round(stress[name])}${estimate.hasErrors ? ` ± ${Math.round(bandFactor * sd[name])}` : ''}`,
    );
    const lines = [`surface ${surface.join(', ')} MPa${estimate.hasErrors ? ' (95 %)' : ''}`];
    const { resolvedDepth: depth, fit } = estimate;
    if (depth && fit)
      lines.push(
        `resolved to ${formatNumber(depth.mean, 2)} mm (mean stress) and ${formatNumber(depth.deviatoric, 2)} mm ` +
          `(deviatoric); reduced χ² ${formatNumber(fit.reducedChiSquare)}`,
      );
    return lines;
  },
};
