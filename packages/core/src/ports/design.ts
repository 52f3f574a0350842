import { formatNumber } from '../format.js';
import { columnsOf, listed, shaped, type Columns, type PortType } from '../stage/port.js';

/** What a planned survey is expected to give, before anything is measured. */
export interface SurveyDesign {
  /** The change of velocity that the stress causes, m/s. */
  readonly signal: { readonly rms: number; readonly max: number };
  /** The standard deviation of one averaged point, m/s. */
  readonly noise: number;
  readonly signalToNoise: number;
  /** The root-mean-square error over `window`, the three components and repeated surveys, MPa. */
  readonly expectedError: number;
  readonly window: readonly number[];
  readonly resolvedDepth: { readonly mean: number; readonly deviatoric: number };
  /** The range of the prior's layer, mm. */
  readonly layerDepth: readonly number[];
  /** The rms change of velocity with a stress that is the same at all depths, m/s per GPa. */
  readonly response: { readonly mean: number; readonly deviatoric: number };
  /** Whether the mean stress moves the velocity too little for a survey to tell its level. */
  readonly respondsTooLittle: boolean;
  /** For each order, the lowest surveyed frequency from which the series holds; null if there is none. */
  readonly seriesValidity: readonly { readonly order: number; readonly lowestFrequency: number | null }[];
  readonly targetError: number;
  /** The noise of one reading (m/s) that gives `targetError`; null if no noise is low enough. */
  readonly noiseNeeded: number | null;
  /** MPa against depth: the expected error, its part that noise does not cause, and the sd an inversion will state. */
  readonly rows: readonly {
    readonly depth: number;
    readonly error: number;
    readonly bias: number;
    readonly sd: number;
  }[];
}

function designTable(rows: SurveyDesign['rows']): Columns {
  return columnsOf(rows, {
    depth_mm: (row) => row.depth,
    error_MPa: (row) => row.error,
    bias_MPa: (row) => row.bias,
    sd_MPa: (row) => row.sd,
  });
}

export const faintResponseSentence = ({ response }: SurveyDesign): string =>
  `THIS METAL RESPONDS TOO LITTLE: 100 MPa of mean stress moves its velocity by ${formatNumber(response.mean / 10, 2)} m/s, ` +
  'which an offset or the surface would hide. A survey alone cannot give its mean stress.';

export const designType: PortType<SurveyDesign> = {
  name: 'design',
  fields: [
    ...['signal', 'noise', 'signalToNoise', 'expectedError', 'window', 'resolvedDepth', 'seriesValidity'],
    ...[
      'layerDepth',
      'response',
      'respondsTooLittle',
      'targetError',
      'noiseNeeded',
      ...Object.keys(designTable([])),
    ],
  ],
  shapes: {
    signal: shaped(['rms', 'max']),
    ...shaped(['resolvedDepth', 'response'], shaped(['mean', 'deviatoric'])),
    seriesValidity: [shaped(['order', 'lowestFrequency'])],
    ...listed(['window', 'layerDepth', ...Object.keys(designTable([]))]),
  },
  labels: {
    'signal.rms': { label: 'Rms signal', unit: 'm/s' },
    'signal.max': { label: 'Largest signal', unit: 'm/s' },
    noise: { label: 'Noise of a point', unit: 'm/s' },
    signalToNoise: { label: 'Signal over noise' },
    expectedError: { label: 'Expected error', unit: 'MPa' },
    window: { label: 'Depth', unit: 'mm' },
    'resolvedDepth.mean': { label: 'Resolved depth', unit: 'mm' },
    'resolvedDepth.deviatoric': { label: 'Resolved depth, deviatoric', unit: 'mm' },
    'seriesValidity.lowestFrequency': { label: 'Series holds from', unit: 'MHz' },
    targetError: { label: 'Error wanted', unit: 'MPa' },
    noiseNeeded: { label: 'Noise needed', unit: 'm/s' },
  },
  toTable: ({ rows }) => designTable(rows),
  toJson: ({ rows, ...figures }) => ({ ...figures, ...designTable(rows) }),
  describe: (design) => [
    ...(design.respondsTooLittle ? [faintResponseSentence(design)] : []),
    `expect ${formatNumber(design.expectedError)} MPa rms over ${design.window.join('–')} mm, from a signal of ` +
      `${formatNumber(design.signal.rms, 2)} m/s rms against noise of ${formatNumber(design.noise, 2)} m/s a point`,
    design.noiseNeeded === null
      ? `lower noise alone does not reach ${design.targetError} MPa`
      : `${design.targetError} MPa needs readings with noise of ${formatNumber(design.noiseNeeded, 2)} m/s or less`,
  ],
};
