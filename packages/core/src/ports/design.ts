import { formatNumber, percent } from '../format.js';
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
  /** Where the plan has the second wave. The other errors and depths are then those of both waves together. */
  readonly skimming?: {
    readonly signal: SurveyDesign['signal'];
    /** Of one averaged point at full amplitude, m/s. */
    readonly noise: number;
    /** The least share of its far amplitude that the layer leaves. */
    readonly leastAmplitude: number;
    /** `expectedError` from the Rayleigh wave alone. */
    readonly errorWithout: number;
    /** The noise of one skimming reading (m/s) that gives `targetError`; null if none is low enough. */
    readonly noiseNeeded: number | null;
  };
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

/** What the skimming wave buys, and what noise it needs. */
export function secondWaveSentences({ skimming, expectedError, targetError }: SurveyDesign): string[] {
  if (!skimming) return [];
  const { signal, noise, leastAmplitude, errorWithout, noiseNeeded } = skimming;
  return [
    `the skimming wave takes the error from ${formatNumber(errorWithout)} to ${formatNumber(expectedError)} MPa, with a signal of ` +
      `${formatNumber(signal.rms, 2)} m/s rms against noise of ${formatNumber(noise, 2)} m/s; the layer leaves ${percent(leastAmplitude)} of its amplitude at least`,
    errorWithout <= targetError
      ? `the Rayleigh wave reaches ${targetError} MPa without it`
      : noiseNeeded === null
        ? `lower skimming noise alone does not reach ${targetError} MPa`
        : `${targetError} MPa needs skimming readings with noise of ${formatNumber(noiseNeeded, 2)} m/s or less`,
  ];
}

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
      'skimming',
      ...Object.keys(designTable([])),
    ],
  ],
  shapes: {
    signal: shaped(['rms', 'max']),
    skimming: {
      signal: shaped(['rms', 'max']),
      ...shaped(['noise', 'leastAmplitude', 'errorWithout', 'noiseNeeded']),
    },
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
    'skimming.errorWithout': { label: 'Expected error, Rayleigh wave alone', unit: 'MPa' },
    'skimming.noiseNeeded': { label: 'Skimming noise needed', unit: 'm/s' },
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
    ...secondWaveSentences(design),
  ],
};
