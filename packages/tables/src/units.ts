import type { Dimension } from '@raystress/core';
import { groupBy } from '@raystress/numerics';

/** Lower case without spaces or punctuation, so that "m/s", "M_S" and "(m s)" are one. The marks of a lost µ stay. */
export function squash(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/[^a-z\d%?]/g, '');
  return text
    .replace(/Â(?=[°µ²³])/g, '')
    .replace(/[°º˚]/g, 'deg')
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replace(/[^\p{L}\p{N}%?\ufffd]/gu, '');
}

const squashedLists = new WeakMap<readonly string[], readonly string[]>();

/** A quantity may have hundreds of names, and is sought in every header. */
export function squashAll(names: readonly string[]): readonly string[] {
  const known = squashedLists.get(names) ?? names.map(squash);
  squashedLists.set(names, known);
  return known;
}

const psi = 6.894757293168e-3;
const stresses = { MPa: 1, GPa: 1e3, kPa: 1e-3, Pa: 1e-6, 'N/mm2': 1, ksi: 1e3 * psi, psi, Msi: 1e6 * psi };
const scaled = (units: Record<string, number>, factor: number) =>
  Object.fromEntries(Object.entries(units).map(([name, scale]) => [name, scale * factor]));

/** The factor to the product's unit. Alternative spellings follow a bar. */
export const units: Readonly<Record<Dimension, Readonly<Record<string, number>>>> = {
  angle: { 'degrees|degree|deg|degs': 1, 'radians|radian|rad': 180 / Math.PI },
  frequency: { MHz: 1, kHz: 1e-3, 'Hz|1/s': 1e-6, GHz: 1e3 },
  velocity: {
    'm/s|m s-1|mps|m/sec|m per s|mm/ms': 1,
    'km/s|km s-1|km/sec|km per s|m/ms|m/msec|m ms-1': 1e3,
    'mm/µs|mm µs-1|mm/µsec|mm per µs': 1e3,
    'cm/µs': 1e4,
    'mm/s|mm/sec|mm s-1': 1e-3,
    'ft/s': 0.3048,
    'in/µs|in/µsec': 25_400,
  },
  slowness: { 's/m|s m-1': 1, 's/km|s km-1': 1e-3, 'µs/mm|µs mm-1': 1e-3, 'ms/m': 1e-3, 'µs/m': 1e-6 },
  length: {
    mm: 1,
    'µm|micron|microns': 1e-3,
    nm: 1e-6,
    cm: 10,
    m: 1e3,
    'in|inch|inches': 25.4,
    'mil|mils': 0.0254,
  },
  time: { 'µs|µsec|microseconds': 1, 'ns|nsec': 1e-3, ps: 1e-6, 'ms|msec': 1e3, 's|sec|second|seconds': 1e6 },
  stress: stresses,
  modulus: scaled(stresses, 1e-3),
  density: { 'kg/m3|kg m-3': 1, 'g/cm3|g cm-3|g/cc': 1e3 },
  voltage: { 'V|volt|volts': 1, mV: 1e-3, µV: 1e-6 },
  temperature: { '°C|C|celsius': 1, 'K|kelvin': 1, '°F|F|fahrenheit': 5 / 9 },
  none: { '1': 1 },
  any: {},
};

/** Where a unit's letters are parted, counted in its squashed form: all that tells m/ms from mm/s. */
function partingsOf(unit: string): number[] {
  const parts = unit
    .split(/[\s_/.,:*·⋅^()[\]{}-]+/)
    .map(squash)
    .filter(Boolean);
  return parts.flatMap((part, i) =>
    i > 0 && /\p{L}$/u.test(parts[i - 1]) && /^\p{L}/u.test(part) ? [parts.slice(0, i).join('').length] : [],
  );
}

const bySquashed = groupBy(
  Object.entries(units).flatMap(([dimension, table]) =>
    Object.entries(table).flatMap(([names, scale]) =>
      names.split('|').map((name) => ({ name, dimension, scale, partings: partingsOf(name) })),
    ),
  ),
  ({ name }) => squash(name),
);

/** A unit may be run together, as in "VelocityMs", but not so far that it could be two. */
function scaleAsSpelt(unit: string, dimension: Dimension): number | undefined {
  const alike = bySquashed.get(squash(unit));
  if (!alike) return undefined;
  const own = partingsOf(unit);
  const fitting = alike.filter(({ partings }) => own.every((at) => partings.includes(at)));
  // A stray space, as in "M Pa", does no harm. A stray stroke makes another unit.
  const meant = fitting.length > 0 || /\p{L}\s*\/\s*\p{L}/u.test(unit) ? fitting : alike;
  const scales = meant.filter((spelling) => spelling.dimension === dimension).map(({ scale }) => scale);
  return scales.every((scale) => scale === scales[0]) ? scales.at(0) : undefined;
}

export function scaleOf(unit: string, dimension: Dimension): number | undefined {
  // The second form is that of "velocity in m/s".
  const [, afterIn] = /^[^\p{L}\p{N}]*in(?!\s*\/)(.+)/isu.exec(unit) ?? [];
  return scaleAsSpelt(unit, dimension) ?? (afterIn ? scaleAsSpelt(afterIn, dimension) : undefined);
}

/** What a reading of zero is in the product's unit. */
export function offsetOf(unit: string, dimension: Dimension): number {
  if (dimension !== 'temperature') return 0;
  return scaleOf(unit, dimension) !== 1 ? (-32 * 5) / 9 : squash(unit).includes('k') ? -273.15 : 0;
}

export function unitNames(dimension: Dimension): string[] {
  return Object.keys(units[dimension]).map((names) => names.split('|')[0]);
}

export function isAnyUnit(text: string): boolean {
  // Alone, c, f and k are a velocity, a frequency and a wavenumber.
  if (/^(?:in)?[cfk]$/.test(squash(text))) return false;
  return Object.keys(units).some(
    (dimension) => dimension !== 'none' && scaleOf(text, dimension as Dimension) !== undefined,
  );
}
