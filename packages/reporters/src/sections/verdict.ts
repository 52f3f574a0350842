import type { Interval, LayerFeatures, Retention } from '@raystress/core';
import { fixed, markup, note, table, type Content, type Markup } from '../markup.js';

export function verdictBox({ verdict, statement }: Retention, label?: string): Markup {
  const [word, ...rest] = statement.split(':');
  return markup`<p class="box verdict ${verdict}">${label && `${label} — `}<strong>${word}:</strong>${rest.join(':')}</p>`;
}

const features: readonly [keyof LayerFeatures<unknown>, string, number][] = [
  ['surface', 'Surface stress (MPa)', 0],
  ['peak', 'Peak compression (MPa)', 0],
  ['peakDepth', 'Depth of the peak (mm)', 2],
  ['layerDepth', 'Depth of the layer (mm)', 2],
];

export function featureTable(retention: Retention): Content {
  const cell = ({ median, low, high }: Interval, before: number | null, decimals: number) => {
    const [now, from, to, was] = [median, low, high, before].map((value) =>
      value === null ? '∞' : fixed(value, decimals),
    );
    return markup`${now}<small>${from} to ${to}</small><small>was ${was}</small>`;
  };
  const rows = features.map(([key, label, decimals]) => [
    label,
    ...(['mean', 'sigma1', 'sigma2'] as const).map((stress) =>
      cell(retention.features[stress][key], retention.baselineFeatures[stress][key], decimals),
    ),
  ]);
  return [
    table(['', 'Mean stress', 'σ1', 'σ2'], rows),
    note(
      "Each cell: the median, its 95 % interval, and the baseline's value. A depth of ∞ means that the compression may not end.",
    ),
  ];
}
