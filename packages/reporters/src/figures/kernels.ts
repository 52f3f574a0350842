import { toWaveFrame, type KernelRow } from '@raystress/core';
import { distinct, extent, groupBy } from '@raystress/numerics';
import { thin, type Chart, ofSkimming } from './chart.js';
import { depthAxis, depthCurves } from './stress.js';

export function kernelCharts(rows: readonly KernelRow[], deepest = Infinity): Chart[] {
  const [rayleigh, skimming] = [false, true].map((wanted) =>
    rows.filter(({ to }) => (to !== undefined) === wanted),
  );
  // The skimming wave reaches deeper than the stress is resolved, and is drawn to where it fades.
  const reach = extent(skimming.map(({ to = 0 }) => to))[1] / 5;
  return [...waveKernels(rayleigh, deepest), ...ofSkimming(waveKernels(skimming, Math.max(deepest, reach)))];
}

/** The first direction's kernels at up to four frequencies, for stress along the wave and for an equal stress in all directions. */
function waveKernels(rows: readonly KernelRow[], deepest: number): Chart[] {
  if (rows.length === 0) return [];
  const { direction } = rows[0];
  const shown = rows.filter((row) => row.direction === direction && row.depth <= deepest);
  const byFrequency = thin(
    [...groupBy(shown, ({ frequency }) => frequency)].sort(([a], [b]) => a - b),
    4,
  );
  const bottom = extent(shown.map(({ depth }) => depth))[1];
  const ticks = distinct(
    [0, 0.02, 0.1, 0.25, 0.5, 0.9].map((share) => Number((share * bottom).toPrecision(1))),
  ).filter((tick) => tick <= bottom);
  // Depth kernels grow with frequency as fast as they narrow, so each is scaled by its wavelength to share an axis.
  const chart = (name: string, title: string, stress: { s11: number; s22: number; s12: number }) =>
    depthCurves(
      name,
      title,
      'Kernel/f (m/s per GPa·mm·MHz)',
      byFrequency.map(([frequency, curve]) => ({
        label: `${Number(frequency.toPrecision(3))} MHz`,
        points: curve.map(({ depth, s11, s22, s12 }) => [
          depth,
          (1000 * (s11 * stress.s11 + s22 * stress.s22 + s12 * stress.s12)) / frequency,
        ]),
      })),
      { ...depthAxis, label: 'Depth (mm, square-root scale)', type: 'sqrt', ticks },
    );
  return [
    chart('kernel-mean', `Mean stress, seen at θ = ${direction}°`, { s11: 1, s22: 1, s12: 0 }),
    chart(
      'kernel-deviatoric',
      `Deviatoric stress, seen at θ = ${direction}°`,
      toWaveFrame({ s11: -1, s22: 1, s12: 0 }, -direction),
    ),
  ];
}
