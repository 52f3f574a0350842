import * as Plot from '@observablehq/plot';
import { markup, Markup, shorten } from '../markup.js';
import { svgDocument, type SvgElement } from './svg-document.js';

/** Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart. */
export const palette = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#777777',
];
export const dashes = [undefined, '6 3', '2 2.5', '8 2.5 2 2.5'];
export const ink = { text: '#1b1f24', faint: '#6e7781', shade: '#e9ebee' };

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly kind?: 'line' | 'band' | 'shade' | 'circle' | 'square' | 'triangle';
  readonly dash?: string;
}

export interface Chart {
  /** For its file: letters, digits and hyphens. */
  readonly name: string;
  readonly title: string;
  readonly legend?: readonly LegendEntry[];
  /** Stacked from the top down. */
  readonly panels: readonly Plot.PlotOptions[];
  readonly width?: number;
}

// Typed as a browser's Document in Plot, a type that Node does not have.
const document = svgDocument as never;
const font = {
  family: 'Arial, Liberation Sans, Helvetica, sans-serif',
  size: 12,
  characterWidth: 6.4,
  lineHeight: 17,
};

function swatch({ colour, kind = 'line', dash }: LegendEntry): Markup {
  const line = markup`<path d="M0 0h18" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash ?? 'none'}"/>`;
  const box = (opacity: number) =>
    markup`<rect y="-5" width="18" height="10" fill="${colour}" opacity="${opacity}"/>`;
  if (kind === 'circle') return markup`<circle cx="12" r="3.5" fill="${colour}"/>`;
  if (kind === 'square') return markup`<rect x="9" y="-3" width="6" height="6" fill="${colour}"/>`;
  if (kind === 'triangle') return markup`<path d="M12-4l4 7h-8z" fill="${colour}"/>`;
  return kind === 'line' ? line : kind === 'shade' ? box(1) : markup`${box(0.22)}${line}`;
}

/** The legend is part of the picture, so that a figure's file stands on its own. */
function layOutLegend(
  entries: readonly LegendEntry[],
  width: number,
  top: number,
): { drawing: Markup[]; bottom: number } {
  let [x, y] = [0, top];
  const drawing = entries.map((entry) => {
    const label = shorten(entry.label, 56);
    const length = 34 + font.characterWidth * label.length;
    if (x > 0 && x + length - 12 > width) [x, y] = [0, y + font.lineHeight];
    const placed = markup`<g transform="translate(${x.toFixed(0)},${y + 8})">${swatch(entry)}<text x="22" dy="0.33em">${label}</text></g>`;
    x += length;
    return placed;
  });
  return { drawing, bottom: entries.length > 0 ? y + font.lineHeight : top };
}

function drawPanel(options: Plot.PlotOptions, width: number): { drawing: Markup; height: number } {
  const { height = 240, x, y } = options;
  const svg = Plot.plot({
    document,
    marginLeft: 56,
    marginRight: 14,
    marginTop: 8,
    marginBottom: 38,
    ...options,
    width,
    height,
    x: { labelAnchor: 'center', labelArrow: 'none', tickSpacing: 60, ...x },
    y: { labelAnchor: 'center', labelArrow: 'none', grid: true, tickSpacing: 38, ...y },
  }) as unknown as SvgElement;
  const parts = svg.children.filter(({ tagName }) => tagName !== 'style').map(({ outerHTML }) => outerHTML);
  // Plot writes coordinates to many decimals, which would double the size of a page.
  const source = parts
    .join('')
    .replace(/ (?:d|transform)="[^"]*"/g, (attribute) => attribute.replace(/(\.\d)\d+/g, '$1'));
  return { drawing: new Markup(source), height };
}

/** One self-contained SVG. `tag` is a remark in its corner. */
function drawChart({ title, legend = [], panels, width = 420 }: Chart, tag?: string): Markup {
  const { drawing: key, bottom } = layOutLegend(legend, width, 21);
  let height = bottom;
  const drawn = panels.map((options) => {
    const panel = drawPanel(options, width);
    const placed = markup`<svg y="${height}" width="${width}" height="${panel.height}" text-anchor="middle">${panel.drawing}</svg>`;
    height += panel.height;
    return placed;
  });
  const heading = shorten(title, Math.floor((width - (tag ? 60 : 0)) / 7));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" aria-label="${title}" font-family="${font.family}" font-size="${font.size}" color="${ink.text}" fill="${ink.text}"><rect width="${width}" height="${height}" fill="#fff"/><text y="14" font-size="13" font-weight="bold">${heading}</text>${tag && markup`<text x="${width - 14}" y="14" text-anchor="end" font-size="10" fill="${ink.faint}">${tag}</text>`}${key}${drawn}</svg>`;
}

/** At most `most` items, evenly spread. */
export function thin<T>(items: readonly T[], most: number): readonly T[] {
  return items.length <= most
    ? items
    : Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The first of `factors`, times a power of ten, that is `least` or more. */
export function roundStep(least: number, factors: readonly number[]): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * (factors.find((factor) => factor * decade >= least) ?? 10);
}

/** Round values for a logarithmic axis. */
export function logTicks(low: number, high: number): number[] {
  const steps = high > 1e4 * low ? [1] : high > 200 * low ? [1, 3] : [1, 2, 5];
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high / low)) + 1 },
    (_, i) => 10 ** (Math.floor(Math.log10(low)) + i),
  );
  const ticks = decades.flatMap((decade) => steps.map((step) => step * decade));
  return [
    ...thin(
      ticks.filter((tick) => tick >= low && tick <= high),
      9,
    ),
  ];
}

/** Plain digits with a true minus sign, and no thousands separator to mistake for a decimal comma. */
export const plainTick = (value: number): string => String(Number(value.toPrecision(8))).replace('-', '−');

/** The stage that a figure shows. */
interface Owner {
  readonly id: string;
  readonly synthetic: boolean;
}

/** The figures of a page, kept so that they can be written as files too. */
export class Gallery {
  readonly figures: Record<string, string> = {};

  constructor(private readonly writesFiles = false) {}

  /** A grid of charts: two, three or four across. */
  show(owner: Owner, charts: readonly Chart[], size: 'large' | 'medium' | 'small' = 'large'): Markup {
    const items = charts.map((chart) => markup`<figure>${this.draw(owner, chart)}</figure>`);
    return markup`<div class="figures ${size}">${items}</div>`;
  }

  /** Charts that the page has no room for. They are drawn only if files are written. */
  addFiles(owner: Owner, charts: () => readonly Chart[]): void {
    if (this.writesFiles) for (const chart of charts()) this.draw(owner, chart);
  }

  has(owner: Owner, name: string): boolean {
    return `${owner.id}-${name}` in this.figures;
  }

  private draw(owner: Owner, chart: Chart): Markup {
    const svg = drawChart(chart, owner.synthetic ? 'synthetic' : undefined);
    this.figures[`${owner.id}-${chart.name}`] = `${svg.source}\n`;
    return svg;
  }
}

/** The same charts as the skimming wave's, so that their names differ from the Rayleigh wave's. */
export const ofSkimming = (charts: readonly Chart[]): Chart[] =>
  charts.map((chart) => ({
    ...chart,
    name: `skimming-${chart.name}`,
    title: `Skimming wave. ${chart.title}`,
  }));
