// Inputs, assumptions, and how the page was made.
import {
  type Json,
  type JsonObject,
  logType,
  materialType,
  type StageResult,
  type StressEstimate,
} from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { bullets, markup, note, section, shorten, table, type Content } from '../markup.js';
import { ofType } from './shown.js';

/** Exact, but with a long list cut to its ends. */
function describe(value: Json | undefined): string {
  if (Array.isArray(value)) {
    const list = value as readonly Json[];
    return list.length > 8
      ? `[${describe(list[0])}, ${describe(list[1])} … ${describe(list.at(-1))}] (${list.length} values)`
      : `[${list.map(describe).join(', ')}]`;
  }
  return typeof value === 'object' && value !== null
    ? `{ ${describeFields(value as JsonObject)} }`
    : String(value);
}

export function describeFields(fields: JsonObject): string {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return shorten(entries.map(([name, value]) => `${name}: ${describe(value)}`).join(', '), 1500);
}

function priorSentences({ details, baselineFit, hasReference }: StressEstimate): string[] {
  const {
    prior,
    offset,
    effects = {},
  } = details as {
    prior?: Readonly<Record<string, number>>;
    offset?: { value: number; sd: number };
    effects?: JsonObject;
  };
  if (!prior || !offset) return [];
  const constants = [
    prior.constantsCovariance && 'as well known as their calibration says',
    prior.constantsSd > 0 && `uncertain by ${formatNumber(100 * prior.constantsSd)} % each`,
    prior.responseSd > 0 && `uncertain by ${formatNumber(100 * prior.responseSd)} % in their joint effect`,
  ].filter(Boolean);
  const allowed = [...Object.keys(effects), `an offset of ± ${prior.offsetSd} m/s`];
  return [
    `${hasReference ? 'What has not changed since the reference survey cancels. ' : ''}The fit allows for ${formatList(allowed)}. Any other change of velocity is read as stress.`,
    baselineFit
      ? 'The profile is the baseline, relaxed, or any smooth profile that dies away with depth; the data decide which.'
      : 'The profile is smooth and dies away with depth.',
    `The acoustoelastic constants are taken as ${constants.join(', and ') || 'exact'}.`,
  ];
}

function assumptions(estimates: readonly StressEstimate[]): Content {
  const items = [
    'The material and stress vary with depth alone. The part is flat and thick, unless the forward stage below gives its radii and thickness.',
    ...estimates.flatMap((estimate) =>
      estimate.method === 'recursive'
        ? [
            'The profile is a polynomial in depth. The bands leave out any departure from that, and every effect besides stress.',
          ]
        : priorSentences(estimate),
    ),
    'The method has been validated on synthetic data and against other solvers, not on measured parts.',
  ];
  const notes = estimates.flatMap(({ findings = [] }) =>
    findings.filter(({ level }) => level === 'note').map(({ message }) => message),
  );
  return [
    estimates.length > 0 && [markup`<h3>Assumptions</h3>`, bullets([...new Set(items)])],
    notes.length > 0 && [markup`<h3>Notes</h3>`, bullets(notes.slice(0, 30))],
  ];
}

export function provenanceSection(
  upstream: readonly StageResult[],
  estimates: readonly StressEstimate[],
  productVersion: string,
): Content {
  const files = upstream.flatMap(({ files: read, synthetic }) =>
    read.map(({ path, sha256, bytes }) => [
      shorten(path, 200),
      markup`${bytes} bytes${synthetic && ', synthetic'}<small>SHA-256 ${sha256}</small>`,
    ]),
  );
  const materials = ofType(upstream, materialType).map(({ id, value }) => [
    id,
    Object.entries(value.constants)
      .map(([name, constant]) => `${name}:\u00a0${Number(constant.toPrecision(6))}`)
      .join(', ') + (value.knots.length > 0 ? ', at the surface' : ''),
  ]);
  // A log's rows are shown as the part's history.
  const stages = upstream
    .filter(({ type }) => type.name !== logType.name)
    .map(({ id, use, params, inputs }) => {
      const ports = Object.entries(inputs).map(([port, ids]) => `${port} ← ${ids.join(', ')}`);
      return [
        id,
        markup`${use}<small>${shorten(ports.join('; '), 500)}</small><small>${describeFields({ ...params, synthetic: params.synthetic || undefined })}</small>`,
      ];
    });
  return section(
    'Inputs, assumptions and provenance',
    files.length > 0 && [markup`<h3>Files</h3>`, table([], files, false)],
    materials.length > 0 && [
      markup`<h3>Material</h3>`,
      note('Moduli in GPa, density in kg/m³.'),
      table([], materials, false),
    ],
    assumptions(estimates),
    markup`<h3>Stages</h3>`,
    table([], stages, false),
    note(
      `Made by Raystress ${productVersion}, after Chen, Man, Tanuma and Kube (arXiv:1610.06413). run.json, beside this page, has the full record.`,
    ),
  );
}
