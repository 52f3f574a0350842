// Inputs, assumptions, and how the page was made.
import {
  formatNumber,
  materialType,
  type Json,
  type JsonObject,
  type StageResult,
  type StressEstimate,
} from '@raystress/core';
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

function priorSentence({ details }: StressEstimate): string | undefined {
  const { prior, offset } = details as {
    prior?: Readonly<Record<string, number>>;
    offset?: { value: number; sd: number };
  };
  if (!prior || !offset) return undefined;
  return (
    `The profile is smooth and dies away with depth. The data chose a layer about ${formatNumber(prior.layerDepth, 2)} mm deep, and stresses of about ` +
    `${formatNumber(prior.meanSd, 2)} MPa (mean) and ${formatNumber(prior.deviatoricSd, 2)} MPa (deviatoric). All velocities share an unknown offset, ` +
    `allowed ± ${prior.offsetSd} m/s and found as ${formatNumber(offset.value, 2)} ± ${formatNumber(offset.sd, 2)} m/s. The acoustoelastic constants are taken as ` +
    (prior.constantsSd + prior.responseSd > 0
      ? `uncertain by ${formatNumber(100 * prior.constantsSd)} % each, and their joint effect by ${formatNumber(100 * prior.responseSd)} %.`
      : 'exact.')
  );
}

function assumptions(estimates: readonly StressEstimate[]): Content {
  const items = [
    'The surface is flat and smooth, and the material and stress vary with depth alone. Roughness is not modelled.',
    'Texture and cold work are as the material describes them, or cancel against a reference survey. Any other change of velocity is read as stress.',
    'The errors of the points are independent of one another.',
    ...estimates.map(
      (estimate) =>
        priorSentence(estimate) ??
        (estimate.method === 'recursive'
          ? 'The profile is a polynomial in depth. The bands leave out any departure from that.'
          : undefined),
    ),
    'The method has been validated on synthetic data and against other solvers, not on measured parts.',
  ];
  return estimates.length > 0 && [markup`<h3>Assumptions</h3>`, bullets([...new Set(items)].filter(Boolean))];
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
    describeFields(value.constants) + (value.knots.length > 0 ? ', at the surface' : ''),
  ]);
  const stages = upstream.map(({ id, use, params, inputs }) => {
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
