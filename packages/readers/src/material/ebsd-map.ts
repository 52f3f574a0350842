import { InputError, type Warn } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { angHeader, ctfHeader, type MapHeader } from './ebsd-headers.js';
import { NumberScanner } from './number-scanner.js';
import { looksLikeRadians, type OrientationMap } from './orientation-map.js';

export interface MapOptions {
  readonly format: 'ang' | 'ctf';
  /** In place of the format's own. */
  readonly angleUnit?: 'degrees' | 'radians';
  readonly minConfidence?: number;
}

const mostPoints = 10_000_000;
/** An .ang gives this for the angles of a point that is not indexed. */
const noAngle = 4 * Math.PI;

const isUnsolved = (a: number, b: number, c: number) =>
  Math.abs(a - noAngle) + Math.abs(b - noAngle) + Math.abs(c - noAngle) < 0.02;

/**
 * Some programs number an .ang's phases from 0 in its points, and from 1 in its header. Then the last number is never
 * used, and most points of phase 0 have angles and a confidence.
 */
function countsFromZero(bytes: Uint8Array, { columns, phases, phaseOfZero }: MapHeader): boolean {
  if (phaseOfZero !== undefined || columns.confidence === undefined) return false;
  const scanner = new NumberScanner(bytes);
  const row = new Float64Array(columns.phase + 1);
  const last = phases.reduce((most, { id }) => Math.max(most, id), 0);
  let solvedLead = 0;
  while (scanner.next()) {
    if (scanner.isComment || !scanner.read(row)) continue;
    if (row[columns.phase] === last) return false;
    if (row[columns.phase] !== 0 || row[columns.confidence] < 0 || isUnsolved(row[0], row[1], row[2]))
      continue;
    solvedLead += row[columns.confidence] > 0 && (row[0] || row[1] || row[2]) ? 1 : -1;
  }
  return solvedLead > 0;
}

export function readEbsdMap(bytes: Uint8Array, options: MapOptions, warn: Warn): OrientationMap {
  const scanner = new NumberScanner(bytes);
  const header = (options.format === 'ang' ? angHeader : ctfHeader)(scanner);
  const shift = Number(countsFromZero(bytes, header));
  if (shift)
    warn(
      `its points number the phases from 0 and its header from 1, so 0 is taken as "${header.phases.find(({ id }) => id === 1)?.name ?? 'phase 1'}"; check that against the shares of the phases`,
    );
  const { columns, phases } = header;
  const { angleUnit = header.angleUnit, minConfidence } = options;
  if (!header.hasData) throw new InputError('the map has no points.');
  if (minConfidence !== undefined && columns.confidence === undefined)
    throw new InputError('a .ctf has no confidence index; remove minConfidence.');
  const scale = angleUnit === 'degrees' ? Math.PI / 180 : 1;
  const refuse = (message: string): never => {
    throw new InputError(`line ${scanner.line}: ${message}`);
  };
  const row = new Float64Array(1 + Math.max(...columns.angles, columns.x, columns.y, columns.phase));
  const ids = new Set(phases.map(({ id }) => id));
  const [phi1, tilt, phi2, x, y, phaseIds]: number[][] = [[], [], [], [], [], []];
  let [unindexed, lowConfidence] = [0, 0];
  do {
    if (scanner.isComment) continue;
    if (!scanner.read(row))
      refuse(
        `expected ${row.length} numbers with spaces or tabs between them, not ${JSON.stringify(scanner.text().slice(0, 100))}.`,
      );
    const [a, b, c] = [row[columns.angles[0]], row[columns.angles[1]], row[columns.angles[2]]];
    const confidence = columns.confidence === undefined ? 1 : row[columns.confidence];
    const phase = row[columns.phase] + shift || (header.phaseOfZero ?? -1);
    if (phase < 0 || confidence < 0 || isUnsolved(a, b, c)) unindexed++;
    else if (confidence < (minConfidence ?? 0)) lowConfidence++;
    else {
      if (!ids.has(phase))
        refuse(
          `column ${columns.phase + 1} gives the phase ${phase}, but the header lists ${formatList([...ids])}.`,
        );
      if (scale * Math.max(Math.abs(a), Math.abs(b), Math.abs(c)) > 2 * Math.PI + 0.02)
        refuse(
          `${a}, ${b} and ${c} are no Euler angles in ${angleUnit}.${angleUnit === 'radians' ? ' If the file is in degrees, give "angleUnit: degrees".' : ''}`,
        );
      if (x.length === mostPoints)
        refuse(`the map has more than ${mostPoints} points; export it with a larger step.`);
      phi1.push(scale * a);
      tilt.push(scale * b);
      phi2.push(scale * c);
      x.push(row[columns.x]);
      y.push(row[columns.y]);
      phaseIds.push(phase);
    }
  } while (scanner.next());

  const angles = [phi1, tilt, phi2];
  if (!options.angleUnit && angleUnit === 'degrees' && looksLikeRadians(angles))
    throw new InputError(
      'no angle is above 2π, though a .ctf is in degrees. Say which with "angleUnit: radians" or "angleUnit: degrees".',
    );
  const count = x.length + unindexed + lowConfidence;
  if (count < (header.count ?? 0))
    warn(`the header has a grid of ${header.count} points, but the file holds ${count}; it may be cut short`);
  const synthetic = header.lines.some((line) => /^(?:Prj|Author)?\W*synthetic\b/i.test(line));
  return { angles, positions: { x, y }, phases, phaseIds, unindexed, lowConfidence, synthetic };
}
