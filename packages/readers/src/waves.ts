// Which wave a table's rows are of.
import {
  InputError,
  type DispersionPoint,
  type Quantity,
  type SourceTable,
  type Warn,
} from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';

export const waves = ['rayleigh', 'skimming'] as const;
export type Wave = (typeof waves)[number];

export const wave: Quantity = { key: 'wave', names: ['wave', 'wave type', 'wave mode'], dimension: 'none' };

const spellings: Readonly<Record<Wave, RegExp>> = {
  rayleigh: /^(?:r|rw|saw|rsaw|rayleigh(?:surface)?|surface(?:acoustic)?)$/,
  skimming:
    /^(?:l|p|lcr|ssl|sslw|sscw|long|creeping|(?:surface)?skimming(?:longitudinal)?|(?:criticallyrefracted)?longitudinal(?:criticallyrefracted|skimming)?)$/,
};

function waveCalled(text: string): Wave | undefined {
  const name = text.toLowerCase().replace(/waves?|[^\p{L}\d]/gu, '');
  return waves.find((kind) => spellings[kind].test(name));
}

/** A column under another header is the wave's if it names waves, and either names both or is headed like "Mode". */
function unnamedWaveColumn(table: SourceTable): number | undefined {
  const at = table.headers.findIndex((header, index) => {
    if (table.numericColumns.includes(index)) return false;
    const found = new Set([...new Set(table.rows.map(({ cells }) => cells[index] ?? ''))].map(waveCalled));
    if (/wave|mode|arrival/i.test(header)) return found.has('skimming');
    return found.size === waves.length && !found.has(undefined);
  });
  return at < 0 ? undefined : at;
}

export interface WaveColumn {
  readonly index: number;
  readonly byLine: ReadonlyMap<number, Wave>;
  readonly waves: ReadonlySet<Wave>;
}

/** `asked` are the quantities that the parameter `columns` names. */
export function waveColumn(table: SourceTable, asked: readonly string[]): WaveColumn | undefined {
  const isNamed =
    asked.includes(wave.key) || table.matches(wave).some((index) => !table.numericColumns.includes(index));
  const index = isNamed ? table.require(wave).index : unnamedWaveColumn(table);
  if (index === undefined) return undefined;
  table.column(index, wave);
  const byLine = new Map(
    table.rows.map(({ line, cells }) => [
      line,
      waveCalled(cells[index] ?? '') ??
        table.fail(
          `${cells[index] ? `"${cells[index].slice(0, 40)}" is no wave that can be used` : 'this row names no wave'}. Write "rayleigh" or "skimming", or remove the row.`,
          line,
          index,
        ),
    ]),
  );
  return { index, byLine, waves: new Set(byLine.values()) };
}

/** In an isotropic solid vL/vR is 1.62 where Poisson's ratio is zero, and grows with it. */
const leastRatio = 1.5;
/** The quartiles of one wave in one part are closer than this. */
const widestSpread = 1.15;
/** Fewer points than this may be slips of the pen. */
const fewestOfAWave = 3;

const sortedVelocities = (points: readonly DispersionPoint[]) =>
  Float64Array.from(points, ({ velocity }) => velocity).sort();
const quantile = (sorted: Float64Array, share: number) => sorted[Math.round(share * (sorted.length - 1))];
const typical = (sorted: Float64Array) => `${formatNumber(quantile(sorted, 0.5), 4)} m/s`;

/** The velocities below and above a gap such as lies between the two waves. */
function twoBands(sorted: Float64Array): Float64Array[] | undefined {
  const splits = [...sorted.keys()]
    .filter((at) => sorted[at] > leastRatio * sorted[at - 1])
    .map((at) => [sorted.subarray(0, at), sorted.subarray(at)])
    .filter((bands) => bands.every((band) => quantile(band, 0.75) < widestSpread * quantile(band, 0.25)));
  const smaller = (bands: Float64Array[]) => Math.min(...bands.map(({ length }) => length));
  return splits.sort((a, b) => smaller(b) - smaller(a)).at(0);
}

interface Part {
  readonly file: string;
  readonly points: readonly DispersionPoint[];
  readonly skimming: readonly DispersionPoint[];
  readonly isWaveStated: boolean;
}

/** Holds what the files of a survey say of their waves against their velocities. */
export function checkWaves(parts: readonly Part[], warn: Warn): void {
  const files = formatList(parts.map(({ file }) => file));
  const rayleigh = sortedVelocities(parts.flatMap(({ points }) => points));
  const skimming = sortedVelocities(parts.flatMap((part) => part.skimming));
  if (quantile(skimming, 0.5) < leastRatio * quantile(rayleigh, 0.5))
    throw new InputError(
      `${files}: the skimming points are at about ${typical(skimming)} and the Rayleigh points at ${typical(rayleigh)}, but the skimming wave is about twice as fast. Check which is which, and the distances.`,
    );
  for (const [name, sorted] of Object.entries({ Rayleigh: rayleigh, skimming })) {
    const bands = twoBands(sorted);
    if (!bands) continue;
    const found = `${files}: of the points taken as the ${name} wave's, ${bands.map((band) => `${band.length} at about ${typical(band)}`).join(' and ')} look like two waves`;
    const isPlain = bands.every(({ length }) => length >= fewestOfAWave);
    if (isPlain && sorted === rayleigh && parts.some(({ isWaveStated }) => !isWaveStated))
      throw new InputError(
        `${found}. Add a column "wave" that says "rayleigh" or "skimming"; or, if all are one wave's, give "wave: rayleigh".`,
      );
    warn(`${found}; check them, and say each row's in a column "wave"`);
  }
}
