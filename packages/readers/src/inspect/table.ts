// Which stage a table is for, by its columns. Where it can, it tries that stage's reader.
import type { DispersionPoint, InputFile, Quantity, SourceTable, Warn } from '@raystress/core';
import { depthQuantity, formatNumber } from '@raystress/core/internal';
import { distinct, extent } from '@raystress/numerics';
import { dispersionQuantities, readDispersionTable } from '../dispersion-table.js';
import { profileQuantities, readProfileTable } from '../profile-table.js';
import {
  components,
  direction,
  equibiaxial,
  farDistance,
  frequency,
  nearDistance,
  principal,
  slowness,
  time,
  timeOfFlight,
  velocity,
  wavelength,
} from '../quantities.js';
import { readingsQuantities, readReadingsTable, stressDirection } from '../readings-table.js';
import { headerSettings } from '../header-settings.js';
import { fewestSamples } from '../recording.js';
import { Variables } from '../scans/variables.js';
import { readTextTraces, statesRate } from '../text-traces.js';
import { hasTracesInRows, traceColumns } from '../waveform-table.js';
import { checkWaves, waveColumn } from '../waves.js';
import { headedColumns } from '../wide-table.js';
import { attempt, describeTraces, hint, lineHints, type Inspection } from './inspection.js';
import { eulerAngles } from '../material/orientation-table.js';

const mostListed = 20;
const [eulerAngle] = eulerAngles;
const series: Quantity = { key: 'v0', names: ['v0'], dimension: 'any' };
const stresses = [...Object.values(components), equibiaxial, principal.sigma1];

interface Finding {
  readonly stage: Inspection['stage'];
  /** What reading it gave. */
  readonly found?: string;
}

const span = (values: readonly number[]) =>
  distinct(extent(values))
    .map((value) => formatNumber(value, 5))
    .join(' to ');
const hasHeader = ({ headers }: SourceTable, pattern: RegExp) =>
  headers.some((header) => pattern.test(header));

function describeWave(points: readonly DispersionPoint[], name: string, showsFrequency: boolean): string {
  const directions = distinct(points.map((point) => point.direction)).length;
  const frequencies = showsFrequency ? `${span(points.map((point) => point.frequency))} MHz and ` : '';
  return `${points.length} ${points.length === 1 ? name.replace(/s$/, '') : name} in ${directions} ${directions === 1 ? 'direction' : 'directions'}, at ${frequencies}${span(points.map((point) => point.velocity))} m/s`;
}

async function asSurvey(table: SourceTable, notes: string[], warn: Warn): Promise<Finding> {
  const hasSpeed = table.has(velocity) || table.has(slowness);
  const isTimed = !hasSpeed && table.has(timeOfFlight);
  const isLong = table.matches(velocity).length === 1 || table.has(slowness) || isTimed;
  const waves = (await attempt([], () => waveColumn(table, [])))?.waves;
  const needsDistances = isTimed || !!waves?.has('skimming');
  const lacks = (isNeeded: boolean, quantity: Quantity, text: string) =>
    isNeeded && !table.has(quantity) ? hint(text) : undefined;
  const hints = {
    direction: lacks(isLong, direction, 'degrees'),
    frequency: lacks(isTimed, frequency, 'MHz'),
    wave: isTimed && !waves ? hint('skimming or rayleigh') : undefined,
    from: lacks(needsDistances, nearDistance, 'mm from the source'),
    to: lacks(needsDistances, farDistance, 'mm from the source'),
  };
  const stage = { use: 'read/dispersion', with: hints };
  if (hints.wave ?? hints.from ?? hints.to)
    return { stage, found: isTimed ? 'a survey of times of flight' : 'a survey with skimming points' };
  const layout = {
    asked: [],
    direction: hints.direction ? 0 : undefined,
    frequency: hints.frequency ? 1 : undefined,
  };
  const survey = await attempt(notes, () => {
    const read = readDispersionTable(table, layout, warn);
    checkWaves([{ ...read, file: table.file }], warn);
    return read;
  });
  if (!survey) return { stage };
  const { points, skimming } = survey;
  const described = [
    { of: points, name: skimming.length > 0 ? 'Rayleigh points' : 'points' },
    { of: skimming, name: 'skimming points' },
  ].flatMap(({ of, name }) => (of.length > 0 ? describeWave(of, name, !hints.frequency) : []));
  return { stage, found: `a survey of ${described.join(', and ')}` };
}

async function asStresses(table: SourceTable, notes: string[], warn: Warn): Promise<Finding> {
  const hasSd =
    readingsQuantities.some((quantity) => quantity.plusMinusOf && table.has(quantity)) ||
    table.rows.slice(0, 100).some(({ cells }) => cells.some((cell) => /±|\+\/-/.test(cell)));
  const hasBoth = table.has(components.s11) && table.has(components.s22);
  const isEquibiaxial = !hasBoth && table.has(equibiaxial) && !table.has(stressDirection);
  if (!table.has(principal.sigma1) && (hasSd || !(hasBoth || isEquibiaxial))) {
    const readings = await attempt(notes, () =>
      readReadingsTable(table, { asked: [], sd: hasSd ? undefined : 1 }, warn),
    );
    return {
      stage: { use: 'read/readings', with: { sd: hasSd ? undefined : hint('MPa') } },
      found: readings && `${readings.length} readings at ${span(readings.map(({ depth }) => depth))} mm`,
    };
  }
  const form = isEquibiaxial ? 'equibiaxial' : hasBoth && !table.has(components.s12) ? 'normal' : undefined;
  if (form)
    notes.push(form === 'normal' ? 'This takes s12 as zero.' : 'This takes the stress as both s11 and s22.');
  const profile = await attempt(notes, () => readProfileTable(table, form, 0, warn));
  return {
    stage: { use: 'read/profile', with: { form } },
    found: profile && `a profile of ${profile.depths.length} rows at ${span(profile.depths)} mm`,
  };
}

/** Nothing for a table that has no time, and is too short or too well named to be bare samples. */
async function asTraces(
  file: InputFile,
  whole: SourceTable,
  notes: string[],
  warn: Warn,
): Promise<Finding | undefined> {
  const isWide = hasTracesInRows(whole, {}) && (whole.headers.length === 0 || whole.has(time));
  const table = isWide ? whole.transposed() : whole;
  const options = {
    timeIsGiven: false,
    headerHasRate: statesRate(new Variables(file, headerSettings(whole))),
  };
  const isTimed = table.has(time) || (await attempt([], () => traceColumns(table, options))) !== undefined;
  const isBare = table.headers.slice(1).every((header) => /\d/.test(header));
  if (!isTimed && !(isBare && table.rows.length >= fewestSamples)) return undefined;
  const traces = await attempt(notes, () =>
    readTextTraces(file, [whole, table], isTimed ? {} : { sampleRate: 1 }, warn),
  );
  const areHeaded = !!traces && traces.length > 1 && traces.every(({ headed }) => headed !== undefined);
  if (!isTimed)
    notes.push(
      'Nothing names its columns, so that they are traces is a guess. "read/table" reads it as it stands.',
    );
  return {
    stage: {
      use: 'read/waveforms',
      with: {
        ...lineHints(traces?.length),
        ...(areHeaded && { positions: undefined }),
        sampleRate: isTimed ? undefined : hint('MHz'),
      },
    },
    found: traces && describeTraces(traces.length, traces[0].length, isTimed ? traces[0] : undefined),
  };
}

/** A lone letter, as in "C" or "D (V)", may as well be an oscilloscope's channel. */
function surelyHas(table: SourceTable, quantity: Quantity): boolean {
  const isSure = (index: number) =>
    !/^\W*\p{L}[\W_]*(?:[mµ]?V\W*)?$/u.test(table.headers[index]) ||
    table.scaleOf(table.unitOf(index) ?? '', quantity.dimension) !== undefined;
  const matches = table.matches(quantity);
  return matches.length > 0 ? matches.some(isSure) : table.has(quantity);
}

const plain = (use: string): Finding => ({ stage: { use, with: {} } });

/** Nothing where the headers name no quantity but time. */
async function byQuantities(table: SourceTable, notes: string[], warn: Warn): Promise<Finding | undefined> {
  const has = (...quantities: Quantity[]) => quantities.some((quantity) => surelyHas(table, quantity));
  const isLoaded =
    has(...stresses) ||
    hasHeader(table, /^(?:applied |axial |compressive |tensile )?(?:load|force|stress)(?![a-z])/i);
  if (has(eulerAngle) && !has(...stresses)) return plain('read/orientations');
  if (has(series) && has(direction)) return plain('read/series');
  if (has(depthQuantity) && has(...stresses) && !has(frequency, velocity))
    return asStresses(table, notes, warn);
  if (isLoaded && (has(velocity) || hasHeader(table, /time|tof/i))) return plain('read/load-test');
  if (has(depthQuantity)) {
    if (!has(frequency))
      notes.push('If these are constants against depth, give the file to a material as its "depthTable".');
    return plain('read/table');
  }
  const hasAxis = has(frequency, wavelength, direction);
  const isWide = (['direction', 'frequency'] as const).some((across) =>
    headedColumns(table, across, []).some(
      ({ unit }) => unit !== undefined || hasAxis || (table.headers[0] === '' && table.headers.length < 200),
    ),
  );
  if (has(velocity, slowness, { ...timeOfFlight, symbols: [] }) || isWide)
    return asSurvey(table, notes, warn);
  return hasAxis ? plain('read/table') : undefined;
}

export async function inspectTable(file: InputFile, warn: Warn): Promise<Inspection> {
  const expected = [
    ...dispersionQuantities,
    ...profileQuantities,
    ...readingsQuantities,
    time,
    eulerAngle,
    series,
  ];
  const notes: string[] = [];
  let table = await file.table(expected, { hasCorner: true });
  let finding = await byQuantities(table, notes, warn);
  if (!finding) {
    // Looking for other names may have taken a row of units for the header.
    table = await file.table([time]);
    finding = (await asTraces(file, table, notes, warn)) ?? plain('read/table');
  }
  const { stage, found } = finding;
  const width = Math.max(table.headers.length, (table.numericColumns.at(-1) ?? 0) + 1);
  const columns = Array.from({ length: Math.min(width, mostListed) }, (_, index) => {
    const unit = table.numericColumns.includes(index) && table.unitOf(index);
    const header = table.headers[index] ? `"${table.headers[index]}"` : 'no header';
    return `column ${index + 1}: ${header}${unit ? ` in ${unit}` : ''}${table.numericColumns.includes(index) ? '' : ', no numbers'}`;
  });
  const more = width > mostListed ? [`and ${width - mostListed} more`] : [];
  return {
    format: 'table',
    contents: [
      `${table.rows.length} rows from line ${table.rows.at(0)?.line ?? 1}`,
      ...columns,
      ...more,
      ...(found ? [found] : []),
    ],
    stage,
    notes,
  };
}
