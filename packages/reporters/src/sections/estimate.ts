import type { Comparison, StressEstimate } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import type { Gallery } from '../figures/chart.js';
import { surfaceFitChart } from '../figures/dispersion.js';
import { signalCharts } from '../figures/signals.js';
import { componentCharts, meanStressChart, principalCharts, type Companions } from '../figures/stress.js';
import { markup, note, section, table, type Content } from '../markup.js';
import type { Shown } from './shown.js';

type Coefficients = Readonly<Record<string, readonly number[]>>;
/** The `details` of an estimate by the paper's method. */
interface PolynomialDetails {
  readonly variable: string;
  readonly frame: number;
  readonly coefficients: Coefficients;
  readonly standardErrors?: Coefficients;
  readonly groups: readonly Coefficients[];
}

const signed = (value: number, digits: number) => formatNumber(value, digits).replace(/^-/, '−');

function coefficientTable({
  variable,
  frame,
  coefficients,
  standardErrors,
  groups,
}: PolynomialDetails): Content {
  const apart = groups.length > 1 ? groups.slice(0, 8) : [];
  const rows = Object.entries(coefficients).flatMap(([name, values]) =>
    values.map((value, m) => [
      `${name}, ${variable}^${m}`,
      ...apart.map((group) => signed(group[name][m], 5)),
      signed(value, 5),
      ...(standardErrors ? [signed(standardErrors[name][m], 2)] : []),
    ]),
  );
  const headers = [
    'Coefficient',
    ...apart.map(({ directions }) => `${directions.join(', ')}°`),
    apart.length > 0 ? 'Average' : 'Value',
    ...(standardErrors ? ['Standard error'] : []),
  ];
  return [
    note(`In MPa/mmᵐ, in the ${frame === 0 ? 'material frame' : `frame of a wave at ${frame}°`}.`),
    table(headers, rows),
  ];
}

export function comparisonNote({ rms, max, coverage, window }: Comparison): Content {
  const bands = coverage === null ? '' : ` The bands hold ${Math.round(100 * coverage)} % of the truth.`;
  return markup`<p>Against the known profile over ${window.join('–')} mm, the error is ${formatNumber(rms)} MPa rms and ${formatNumber(max)} MPa at most.${bands}</p>`;
}

export function estimateSections(
  shown: Shown<StressEstimate>,
  companions: Companions,
  comparisons: readonly Comparison[],
  gallery: Gallery,
): Content {
  const { value: estimate, suffix } = shown;
  const { resolvedDepth: depth, surfaceFit } = estimate;
  const reach =
    depth &&
    ` The data resolve the mean stress to ${formatNumber(depth.mean, 2)} mm and the deviatoric stress to ${formatNumber(depth.deviatoric, 2)} mm. ` +
      "Deeper, in grey, the curve is the prior's, not the data's.";
  const signals = estimate.signals?.() ?? [];
  const components = componentCharts(estimate, companions);
  return [
    section(
      `Stress against depth${suffix}`,
      note(
        `Compression is negative, and components are in the material frame.${estimate.hasErrors ? ' Bands hold 95 % at each depth.' : ''}`,
        reach,
      ),
      // A verdict has the mean stress beside it.
      gallery.has(shown, 'mean')
        ? gallery.show(
            shown,
            components.map((chart) => ({ ...chart, width: 340 })),
            'medium',
          )
        : gallery.show(shown, [meanStressChart(estimate, companions), ...components]),
      comparisons.map(comparisonNote),
    ),
    section(
      `Principal stresses${suffix}`,
      note(
        'σ2 is the more compressive, and acts along θ = −ζ. Where the two are nearly equal, ζ means little.',
      ),
      gallery.show(shown, principalCharts(estimate, companions)),
    ),
    signals.length > 1 &&
      section(
        `The stress signal and the effects${suffix}`,
        note(
          'What each was found to add to the velocities, with its 95 % band. ',
          estimate.hasReference && 'An effect is the change since the reference survey. ',
          'Wide bands of like shape mean that the survey cannot tell those two apart.',
        ),
        gallery.show(shown, signalCharts(signals)),
      ),
    surfaceFit && section(`Surface stress${suffix}`, gallery.show(shown, [surfaceFitChart(surfaceFit)])),
    estimate.method === 'recursive' &&
      section(
        `Polynomial coefficients${suffix}`,
        coefficientTable(estimate.details as unknown as PolynomialDetails),
      ),
  ];
}
