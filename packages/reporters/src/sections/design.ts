import type { SurveyDesign } from '@raystress/core';
import { faintResponseSentence, formatNumber, secondWaveSentences } from '@raystress/core/internal';
import type { Gallery } from '../figures/chart.js';
import { depthCurves } from '../figures/stress.js';
import { beside, markup, section, table, type Content } from '../markup.js';
import type { Shown } from './shown.js';

export function designSection(shown: Shown<SurveyDesign>, gallery: Gallery): Content {
  const {
    signal,
    noise,
    expectedError,
    window,
    resolvedDepth,
    targetError,
    noiseNeeded,
    seriesValidity,
    rows,
  } = shown.value;
  const curves = Object.entries({
    error: 'expected error',
    bias: 'error without noise',
    sd: 'stated sd',
  } as const).map(([key, label]) => ({
    label,
    points: rows.map((row) => [row.depth, row[key as 'error' | 'bias' | 'sd']]),
  }));
  const validity = seriesValidity.map(
    ({ order, lowestFrequency }) =>
      `order ${order}: ${lowestFrequency === null ? 'nowhere' : `from ${lowestFrequency} MHz`}`,
  );
  const ofWave = shown.value.skimming ? ', Rayleigh wave' : '';
  const facts = [
    [
      `Stress signal${ofWave}`,
      `${formatNumber(signal.rms, 2)} m/s rms, ${formatNumber(signal.max, 2)} m/s at most`,
    ],
    [`Noise of one point${ofWave}`, `${formatNumber(noise, 2)} m/s`],
    ['Expected error', `${formatNumber(expectedError)} MPa rms over ${window.join('–')} mm`],
    [
      'Depth resolved',
      `${formatNumber(resolvedDepth.mean, 2)} mm for the mean stress, ${formatNumber(resolvedDepth.deviatoric, 2)} mm for the deviatoric`,
    ],
    [
      `For ${targetError} MPa`,
      noiseNeeded === null
        ? 'lower noise alone is not enough'
        : `one ${ofWave && 'Rayleigh '}reading's noise must be ${formatNumber(noiseNeeded, 2)} m/s or less`,
    ],
    ...(shown.value.skimming ? [['The second wave', secondWaveSentences(shown.value).join('; ')]] : []),
    ...(validity.length > 0 ? [['The series holds', validity.join('; ')]] : []),
  ];
  return section(
    `What the survey would give${shown.suffix}`,
    shown.value.respondsTooLittle && markup`<p class="box fail">${faintResponseSentence(shown.value)}</p>`,
    beside(
      table([], facts, false),
      gallery.show(shown, [depthCurves('error', 'Error against depth', 'Error (MPa rms)', curves)]),
    ),
  );
}
