import {
  comparisonType,
  designType,
  dispersionType,
  estimateType,
  inspectionType,
  kernelsType,
  type KernelRow,
  type Page,
  profileType,
  retentionType,
  seriesType,
  type StageContext,
  type StageResult,
  trendType,
  waveformsType,
} from '@raystress/core';
import { formatNumber, warningsOnce } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { Gallery } from './figures/chart.js';
import { kernelCharts } from './figures/kernels.js';
import { profileCharts } from './figures/stress.js';
import { waveformChart } from './figures/waveforms.js';
import { note, section, table, type Content } from './markup.js';
import { page, warningBox } from './page.js';
import { reportStyle } from './report-style.js';
import { chiSquareSentence, dataSections } from './sections/data.js';
import { designSection } from './sections/design.js';
import { comparisonNote, estimateSections } from './sections/estimate.js';
import { materialSections, materialSectionTypes } from './sections/material.js';
import { describeFields, provenanceSection } from './sections/provenance.js';
import { ofType } from './sections/shown.js';
import { forecastBox, historySection, trendFigures } from './sections/trend.js';
import { groundsSection, landmarkSection, verdictBox } from './sections/verdict.js';
import { logSection, recordSection, recordStyle } from './sections/record.js';

const drawnTypes = [
  ...materialSectionTypes,
  comparisonType,
  designType,
  dispersionType,
  estimateType,
  inspectionType,
  kernelsType,
  profileType,
  retentionType,
  seriesType,
  trendType,
  waveformsType,
];

const kernelSentences = (rows: readonly KernelRow[]) =>
  [
    'How much a stress at each depth moves the velocity.',
    rows.some(({ to }) => to === undefined) &&
      'A Rayleigh wave of high frequency sees only the surface, and none sees far below its wavelength.',
    rows.some(({ to }) => to !== undefined) &&
      'The skimming wave sees little of the surface itself, and sees deeper on a longer path.',
    'The deviatoric stress is tension along the wave with equal compression across it.',
  ]
    .filter(Boolean)
    .join(' ');

const referenceSentence =
  "The fit is the reference survey plus the change found, so it carries that survey's noise. ";

/** The results asked for, and the estimates that their verdicts and comparisons speak of. */
function resultsToShow({ upstream, inputs }: StageContext): StageResult[] {
  const listed = [...new Set(inputs.sections)].flatMap((id) => upstream.filter((result) => result.id === id));
  // A record brings its verdict and its forecast.
  const recorded: unknown[] = ofType(listed, inspectionType).flatMap(({ value }) => [
    value.verdict,
    value.trend,
  ]);
  listed.push(...upstream.filter((result) => recorded.includes(result.value) && !listed.includes(result)));
  const spokenOf = [...ofType(listed, retentionType), ...ofType(listed, comparisonType)].map(
    ({ value }): unknown => value.estimate,
  );
  return [
    ...listed,
    ...upstream.filter((result) => spokenOf.includes(result.value) && !listed.includes(result)),
  ];
}

/** Surveys, each with its fit where the page has one. */
function surveySections(results: readonly StageResult[], gallery: Gallery): Content {
  const fits = [
    ...ofType(results, estimateType).flatMap((owner) =>
      owner.value.fit
        ? [
            {
              owner,
              ...owner.value.fit,
              quality:
                (owner.value.hasReference ? referenceSentence : '') +
                chiSquareSentence(
                  owner.value.fit.reducedChiSquare,
                  owner.value.fit.points.length > 0 && !!owner.value.fit.skimming?.length,
                ),
            },
          ]
        : [],
    ),
    ...ofType(results, seriesType).flatMap((owner) => {
      const { fit, order } = owner.value;
      const misfit =
        fit?.noise === undefined
          ? chiSquareSentence(fit?.reducedChiSquare ?? NaN)
          : `The residuals are ${formatNumber(fit.noise, 2)} m/s rms.`;
      return fit ? [{ owner, ...fit, quality: `The fit is a series of order ${order}. ${misfit}` }] : [];
    }),
  ];
  const unfitted = ofType(results, dispersionType).filter(
    ({ id }) => !fits.some(({ owner }) => owner.inputs.data?.includes(id)),
  );
  const surveys = [...fits, ...unfitted.map((owner) => ({ owner, ...owner.value, quality: undefined }))];
  return surveys.map(({ owner, quality, ...survey }) =>
    [survey.points, ('skimming' in survey && survey.skimming) || []].map((points) =>
      dataSections({ ...owner, suffix: surveys.length > 1 ? `: ${owner.id}` : '' }, points, gallery, quality),
    ),
  );
}

function seriesSections(results: readonly StageResult[]): Content {
  return ofType(results, seriesType).map(({ value: { order, directions }, suffix }) =>
    section(
      `Series coefficients${suffix}`,
      note(
        'v = v0 + v1·ε + v2·ε² + …, with ε = 1/k in mm and vm in m/s·mmᵐ.',
        directions[0].covariance && ' Each has its standard error.',
      ),
      table(
        ['θ', ...Array.from({ length: order + 1 }, (_, m) => `v${m}`)],
        directions.map(({ direction, coefficients, covariance }) => [
          `${direction}°`,
          ...coefficients.map(
            (value, m) =>
              formatNumber(value, m === 0 ? 6 : 4).replace(/^-/, '−') +
              (covariance ? `\u00a0±\u00a0${formatNumber(Math.sqrt(covariance[m][m]), 2)}` : ''),
          ),
        ]),
      ),
    ),
  );
}

/** A result that has no figure of its own, such as a plugin's, is shown as its fields. */
function otherSection({ id, type, value }: StageResult): Content {
  const fields = Object.entries(type.toJson?.(value) ?? {}).filter(([, field]) => field !== undefined);
  return (
    fields.length > 0 &&
    section(
      id,
      table(
        [],
        fields.map(([name, field]) => [name, describeFields({ field }).slice('field: '.length)]),
        false,
      ),
    )
  );
}

export function reportPage(title: string, context: StageContext, writesFiles: boolean): Page {
  const { upstream, pipeline } = context;
  const results = resultsToShow(context);
  const gallery = new Gallery(writesFiles);
  const retentions = ofType(results, retentionType);
  const trends = ofType(results, trendType);
  const estimates = ofType(results, estimateType);
  const comparisons = ofType(results, comparisonType).map(({ value }) => value);
  const comparisonsOf = (estimate: unknown) =>
    comparisons.filter((comparison) => comparison.estimate === estimate);

  const trendLeads = retentions.length === 0 && trends.length === 1;

  const records = ofType(results, inspectionType).map(({ value }) => value);

  const body = [
    records.map((record) => recordSection(record, pipeline.productVersion)),
    records.map(logSection),
    // Every verdict comes before the grounds of any, so that no fail is pushed out of sight.
    retentions.map((shown) =>
      verdictBox(
        shown,
        trends.map(({ value }) => value),
        context.warn,
      ),
    ),
    trends.map(forecastBox),
    retentions.map((shown) =>
      groundsSection(
        shown,
        estimates.find(({ value }) => value === shown.value.estimate) ?? shown,
        { baseline: shown.value.baseline, truth: comparisonsOf(shown.value.estimate).at(0)?.truth },
        gallery,
      ),
    ),
    trendLeads && trendFigures(trends[0], gallery),
    warningBox(
      warningsOnce(upstream.flatMap(({ id, warnings }) => warnings.map((warning) => `${id}: ${warning}`))),
    ),
    retentions.map((shown) => landmarkSection(shown, gallery)),
    trends.map((shown) => historySection(shown, !trendLeads && trendFigures(shown, gallery))),
    estimates.map((shown) => {
      const baseline = retentions.find(({ value }) => value.estimate === shown.value)?.value.baseline;
      return estimateSections(
        shown,
        { baseline, truth: comparisonsOf(shown.value).at(0)?.truth },
        comparisonsOf(shown.value),
        gallery,
      );
    }),
    ofType(results, designType).map((shown) => designSection(shown, gallery)),
    ofType(results, profileType).map((shown) =>
      section(
        `Profile: ${shown.id}`,
        gallery.show(shown, profileCharts(shown.value)),
        comparisonsOf(shown.value).map(comparisonNote),
      ),
    ),
    materialSections(upstream, results, gallery),
    surveySections(results, gallery),
    seriesSections(results),
    estimates.map((shown) => {
      const { kernels, depths } = shown.value;
      return (
        kernels &&
        section(
          `Depth kernels${shown.suffix}`,
          note(
            kernelSentences(kernels),
            " These are averaged over the inversion's splines, which blunts the highest frequencies.",
          ),
          gallery.show(
            shown,
            kernelCharts(
              kernels,
              Math.min(extent(depths)[1], shown.value.resolvedDepth?.mean ?? 0) || Infinity,
            ),
          ),
        )
      );
    }),
    ofType(results, kernelsType).map((shown) =>
      section(
        `Depth kernels: ${shown.id}`,
        note(kernelSentences(shown.value)),
        gallery.show(shown, kernelCharts(shown.value)),
      ),
    ),
    ofType(results, waveformsType).map((shown) =>
      section(`Traces${shown.suffix}`, gallery.show(shown, [waveformChart(shown.value)])),
    ),
    results.filter(({ type }) => !drawnTypes.some(({ name }) => name === type.name)).map(otherSection),
    provenanceSection(
      upstream,
      ofType(upstream, estimateType).map(({ value }) => value),
      pipeline.productVersion,
    ),
  ];
  const head = {
    title,
    description: pipeline.description,
    ownStyle: reportStyle + (records.length > 0 ? recordStyle : ''),
    synthetic: upstream.some(({ synthetic }) => synthetic),
  };
  return { html: page(head, body), figures: gallery.figures };
}
