// Stress against depth.
import * as Plot from '@observablehq/plot';
import {
  toPrincipal,
  type Band,
  type EstimatedQuantity,
  type StressEstimate,
  type StressProfile,
} from '@raystress/core';
import { extent, linspace } from '@raystress/numerics';
import { dashes, ink, palette, plainTick, thin, type Chart, type LegendEntry } from './chart.js';
import { curve } from './paths.js';

export const depthAxis = { label: 'Depth (mm)', tickFormat: plainTick };
const stressAxis = { label: 'Stress (MPa)', tickFormat: plainTick, nice: true };

const unresolvedShade = (x1: number, x2: number) => Plot.rect([0], { x1, x2, fill: ink.shade });
const unresolvedEntry: LegendEntry = { label: 'not resolved', colour: ink.shade, kind: 'shade' };

/** Profiles to draw beside an estimate. */
export interface Companions {
  readonly baseline?: StressProfile;
  readonly truth?: StressProfile;
}

const companionStyles = {
  baseline: { colour: ink.faint, dash: '6 3' },
  truth: { colour: '#000', dash: '1.5 3' },
};
const names: Partial<Record<EstimatedQuantity, string>> = { sigma1: 'σ1', sigma2: 'σ2', zeta: 'ζ' };

function valueOf(profile: StressProfile, quantity: EstimatedQuantity, depth: number): number {
  const stress = profile.at(depth);
  const mean = (stress.s11 + stress.s22) / 2;
  if (quantity === 'mean') return mean;
  if (quantity === 's11' || quantity === 's22' || quantity === 's12') return stress[quantity];
  const principal = toPrincipal(stress);
  return quantity === 'deviatoric' ? principal.sigma2 - mean : principal[quantity];
}

/** The depth from which to shade: any quantity that mixes both parts is only as good as the worse. */
function resolvedFor({ resolvedDepth }: StressEstimate, quantity: EstimatedQuantity): number {
  const { mean = Infinity, deviatoric = Infinity } = resolvedDepth ?? {};
  return quantity === 'mean'
    ? mean
    : quantity === 's12' || quantity === 'zeta'
      ? deviatoric
      : Math.min(mean, deviatoric);
}

/** ζ is an axis: a curve is brought within 90° of `centre`, and broken where it wraps. */
function wrapped(rows: readonly (Band & { depth: number })[], centre: number) {
  const turned = rows.map(({ depth, value, low, high, sd }) => {
    const shift = 180 * Math.round((value - centre) / 180);
    // A band that runs off the axis comes back on the other side, so a wide one leaves every angle open.
    const [from, to] = high - low > 120 ? [-Infinity, Infinity] : [low - shift, high - shift];
    return {
      depth,
      sd,
      value: value - shift,
      low: Math.max(centre - 90, from),
      high: Math.min(centre + 90, to),
    };
  });
  return turned.flatMap((row, i) =>
    Math.abs(row.value - turned[i - 1]?.value) > 60 ? [{ ...row, value: NaN, low: NaN }, row] : [row],
  );
}

function estimateChart(
  name: string,
  title: string,
  quantities: readonly EstimatedQuantity[],
  estimate: StressEstimate,
  companions: Companions,
): Chart {
  const rows = thin(
    estimate.rows.toSorted((a, b) => a.depth - b.depth),
    200,
  );
  const [top, bottom] = extent(rows.map(({ depth }) => depth));
  const isAngle = quantities[0] === 'zeta';
  const centre = 45 * Math.round(rows[0].zeta.value / 45);
  const shaped = (band: (Band & { depth: number })[]) => (isAngle ? wrapped(band, centre) : band);
  const placesOf = (band: (Band & { depth: number })[]) => band.map(({ depth, value }) => [depth, value]);
  const resolved = Math.max(top, resolvedFor(estimate, quantities[0]));
  const marks: Plot.Markish[] = [
    resolved < bottom && unresolvedShade(resolved, bottom),
    Plot.gridY(),
    !isAngle && Plot.ruleY([0], { stroke: ink.faint }),
  ].filter((mark) => mark !== false);
  const legend: LegendEntry[] = [];
  quantities.forEach((quantity, i) => {
    const band = shaped(rows.map((row) => ({ depth: row.depth, ...row[quantity] })));
    marks.push(
      Plot.areaY(band, { x: 'depth', y1: 'low', y2: 'high', fill: palette[i], fillOpacity: 0.22 }),
      curve(placesOf(band), { stroke: palette[i], strokeWidth: 2 }),
    );
    legend.push({
      label: quantities.length > 1 ? (names[quantity] ?? '') : 'estimate',
      colour: palette[i],
      kind: estimate.hasErrors ? 'band' : 'line',
    });
  });
  for (const label of ['baseline', 'truth'] as const) {
    const profile = companions[label];
    if (!profile) continue;
    const { colour, dash } = companionStyles[label];
    for (const quantity of quantities) {
      const along = linspace(top, bottom, 150).map((depth) => {
        // Where there is hardly any deviatoric stress, it has no angle.
        const value =
          isAngle && valueOf(profile, 'deviatoric', depth) > -1 ? NaN : valueOf(profile, quantity, depth);
        return { depth, value, low: value, high: value, sd: 0 };
      });
      marks.push(curve(placesOf(shaped(along)), { stroke: colour, strokeDasharray: dash }));
    }
    legend.push({ label, colour, dash });
  }
  if (resolved < bottom) legend.push(unresolvedEntry);
  const y = isAngle
    ? {
        label: 'ζ (degrees)',
        domain: [centre - 90, centre + 90],
        ticks: [-90, -45, 0, 45, 90].map((angle) => centre + angle),
        tickFormat: plainTick,
      }
    : stressAxis;
  return { name, title, legend, panels: [{ x: depthAxis, y: { ...y, grid: false }, marks }] };
}

export const meanStressChart = (estimate: StressEstimate, companions: Companions): Chart =>
  estimateChart('mean', 'Mean stress, (s11 + s22)/2', ['mean'], estimate, companions);

export const componentCharts = (estimate: StressEstimate, companions: Companions): Chart[] =>
  (['s11', 's22', 's12'] as const).map((name) => estimateChart(name, name, [name], estimate, companions));

export function principalCharts(estimate: StressEstimate, companions: Companions): Chart[] {
  return [
    estimateChart('principal', 'Principal stresses', ['sigma1', 'sigma2'], estimate, companions),
    estimateChart('zeta', 'Principal angle ζ', ['zeta'], estimate, companions),
  ];
}

/** Curves against depth, told apart by dash as well as colour. */
export function depthCurves(
  name: string,
  title: string,
  yLabel: string,
  curves: readonly { label: string; points: readonly (readonly number[])[] }[],
  x: Plot.ScaleOptions = depthAxis,
  unresolved?: readonly [number, number],
): Chart {
  const styled = curves.map((one, i) => ({
    ...one,
    colour: palette[i % palette.length],
    dash: dashes[i % dashes.length],
  }));
  const lines = styled.map(({ points, colour, dash }) =>
    curve(
      thin(
        points.toSorted((a, b) => a[0] - b[0]),
        400,
      ),
      { stroke: colour, strokeWidth: 2, strokeDasharray: dash },
    ),
  );
  return {
    name,
    title,
    legend: [...styled, ...(unresolved ? [unresolvedEntry] : [])],
    panels: [
      {
        x,
        y: { ...stressAxis, label: yLabel, grid: false },
        marks: [
          unresolved && unresolvedShade(...unresolved),
          Plot.gridY(),
          Plot.ruleY([0], { stroke: ink.faint }),
          ...lines,
        ],
      },
    ],
  };
}

export function profileCharts(profile: StressProfile): Chart[] {
  const curves = (quantities: readonly EstimatedQuantity[]) =>
    quantities.map((quantity) => ({
      label: names[quantity] ?? quantity,
      points: thin(profile.depths, 400).map((depth) => [depth, valueOf(profile, quantity, depth)]),
    }));
  return [
    depthCurves('components', 'Components', stressAxis.label, curves(['s11', 's22', 's12'])),
    depthCurves('principal', 'Principal stresses', stressAxis.label, curves(['sigma1', 'sigma2'])),
  ];
}
