import type { Trace, Waveforms } from '@raystress/core';
import { extent, mean } from '@raystress/numerics';
import { palette, plainTick, thin, type Chart } from './chart.js';
import { curve } from './paths.js';

const columns = 250;

/** The least and greatest sample in each column of the picture, so that no pulse falls between the points drawn. */
function outline({ samples, start, interval, position }: Trace, height: number): number[][] {
  const level = mean(samples);
  const [low, high] = extent(samples);
  const scale = height / (Math.max(high - level, level - low) || 1);
  const stride = Math.ceil(samples.length / columns);
  return Array.from({ length: Math.ceil(samples.length / stride) }, (_, column) => column * stride).flatMap(
    (first) =>
      extent(samples.subarray(first, first + stride)).map((value) => [
        start + first * interval,
        position + scale * (value - level),
      ]),
  );
}

export function waveformChart({ direction, traces }: Waveforms): Chart {
  const shown = thin(traces, 10);
  const [near, far] = extent(shown.map(({ position }) => position));
  const marks = shown.map((trace) =>
    curve(outline(trace, (0.6 * (far - near || 1)) / shown.length), {
      stroke: palette[0],
      strokeWidth: 0.8,
    }),
  );
  return {
    name: 'traces',
    title: `${shown.length} of ${traces.length} traces at θ = ${direction}°, each scaled`,
    panels: [
      {
        height: 300,
        x: { label: 'Time (µs)', tickFormat: plainTick },
        y: { label: 'Position (mm)', tickFormat: plainTick, grid: false },
        marks,
      },
    ],
  };
}
