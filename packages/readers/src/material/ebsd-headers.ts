// The headers of EDAX's .ang and Oxford Instruments' .ctf. Each reader leaves the scanner on the first line of data.
import { InputError } from '@raystress/core';
import type { NumberScanner } from './number-scanner.js';
import type { Phase } from './orientation-map.js';

export interface MapHeader {
  readonly phases: readonly Phase[];
  /** Places in a line of data, from 0. */
  readonly columns: {
    readonly angles: readonly number[];
    readonly x: number;
    readonly y: number;
    readonly phase: number;
    readonly confidence?: number;
  };
  readonly angleUnit: 'degrees' | 'radians';
  /** The phase that a point's 0 stands for; without one, such a point is not indexed. */
  readonly phaseOfZero?: number;
  /** How many points the grid has, if that is said. */
  readonly count?: number;
  readonly lines: readonly string[];
  readonly hasData: boolean;
}

const mostLines = 100_000;

/** From a, b, c, α, β and γ. */
function isCubicLattice(text: string | undefined): boolean | undefined {
  const [a, b, c, ...angles] = (text ?? '')
    .trim()
    .split(/[\s;]+/)
    .map((cell) => Number(cell.replace(',', '.')));
  if (angles.length !== 3 || !(a > 0)) return undefined;
  return Math.abs(b - a) + Math.abs(c - a) < 1e-3 * a && angles.every((angle) => Math.abs(angle - 90) < 0.05);
}

/** The symmetry decides; the lattice only stands in for one that is missing. */
function phaseOf(
  id: number,
  name: string | undefined,
  symmetry: string | undefined,
  cubic: RegExp,
  lattice?: string,
): Phase {
  return {
    id,
    name: name?.trim() || `phase ${id}`,
    isCubic: symmetry?.trim() ? cubic.test(symmetry.trim()) : isCubicLattice(lattice),
  };
}

/** Lines that start with #, then φ1, Φ, φ2, x, y, image quality, confidence index and phase. */
export function angHeader(scanner: NumberScanner): MapHeader {
  const lines: string[] = [];
  let hasData = scanner.next();
  for (; hasData && scanner.isComment && lines.length < mostLines; hasData = scanner.next())
    lines.push(scanner.text());
  const blocks: Partial<Record<string, string>>[] = [];
  const grid: Partial<Record<string, number>> = {};
  let isNote = false;
  for (const line of lines) {
    const [, key = '', value = ''] = /^#\s*(\w+):?\s*(.*)/.exec(line) ?? [];
    // Version 7 has free text between "NOTES: Start" and "NOTES: End".
    if (key.endsWith('NOTES')) isNote = /^start/i.test(value);
    if (isNote || (key === 'Phase' && !/^\d+\s*$/.test(value))) continue;
    if (/^N(?:COLS_ODD|COLS_EVEN|ROWS)$/.test(key)) grid[key] = Number(value);
    if (!['Phase', 'MaterialName', 'Symmetry', 'LatticeConstants'].includes(key)) continue;
    // Some programs write no "Phase" line: a key that comes again starts the next phase.
    if (key === 'Phase' || blocks.length === 0 || key in blocks[blocks.length - 1]) blocks.push({});
    blocks[blocks.length - 1][key] = value;
  }
  const phases = blocks.map(({ Phase: id, MaterialName, Symmetry, LatticeConstants }, i) =>
    phaseOf(Number(id ?? i + 1), MaterialName, Symmetry, /^(?:432?|23|m-?3m?|-43m)$/, LatticeConstants),
  );
  if (phases.length === 0) phases.push({ id: 1, name: 'phase 1' });
  const { NCOLS_ODD: odd = NaN, NCOLS_EVEN: even = odd, NROWS: rows = NaN } = grid;
  return {
    phases,
    columns: { angles: [0, 1, 2], x: 3, y: 4, confidence: 6, phase: 7 },
    angleUnit: 'radians',
    // A map of one phase numbers its points 0.
    phaseOfZero: phases.length === 1 ? phases[0].id : phases.find(({ id }) => id === 0)?.id,
    count: odd * Math.ceil(rows / 2) + even * Math.floor(rows / 2) || undefined,
    lines,
    hasData,
  };
}

/** Settings, "Phases" with a line for each, and the columns' names. Laue groups 10 and 11 are the cubic ones. */
export function ctfHeader(scanner: NumberScanner): MapHeader {
  const lines: string[] = [];
  const isNames = (line = '') => /^Phase\s/.test(line) && line.includes('Euler1');
  while (!isNames(lines.at(-1))) {
    if (!scanner.next() || lines.length === mostLines)
      throw new InputError(
        'this is no Channel Text File: no line names the columns Phase, X, Y and Euler1 to Euler3.',
      );
    lines.push(scanner.text());
  }
  const names = lines[lines.length - 1].split(/\s+/);
  const placeOf = (name: string) => {
    if (!names.includes(name)) throw new InputError(`line ${scanner.line} names no column ${name}.`);
    return names.indexOf(name);
  };
  const lineOf = (key: string) => lines.findIndex((line) => line.split(/\s/, 1)[0] === key);
  const setting = (key: string) => (lineOf(key) < 0 ? undefined : Number(lines[lineOf(key)].split(/\s+/)[1]));
  const phases = lines
    .slice(lineOf('Phases') + 1, -1)
    .slice(0, setting('Phases') ?? 0)
    .map((line, i) => {
      const [lengths, angles, name, laueGroup] = line.split('\t');
      return phaseOf(i + 1, name, laueGroup, /^1[01]$/, `${lengths};${angles}`);
    });
  if (phases.length === 0) throw new InputError('the header lists no phases.');
  return {
    phases,
    columns: {
      angles: ['Euler1', 'Euler2', 'Euler3'].map(placeOf),
      x: placeOf('X'),
      y: placeOf('Y'),
      phase: 0,
    },
    angleUnit: 'degrees',
    count: (setting('XCells') ?? 0) * (setting('YCells') ?? 0) || undefined,
    lines,
    hasData: scanner.next(),
  };
}
