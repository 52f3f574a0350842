// What a material's constants are, and the load test or the texture that they came from.
import {
  constantSds,
  loadTestType,
  materialType,
  orientationsType,
  textureNames,
  type Calibration,
  type Material,
  type Orientations,
  type PortType,
  type StageResult,
  type Uncertain,
} from '@raystress/core';
import { describeCombination, formatNumber } from '@raystress/core/internal';
import type { Gallery } from '../figures/chart.js';
import { loadCharts } from '../figures/load-test.js';
import { poleFigureChart } from '../figures/pole-figure.js';
import { beside, bullets, fixed, markup, note, section, table, type Content } from '../markup.js';
import { ofType, type Shown } from './shown.js';

export const materialSectionTypes: readonly PortType<unknown>[] = [
  materialType,
  loadTestType,
  orientationsType,
];

const plain = (value: number, digits = 5) => formatNumber(value, digits).replace(/^-/, '−');
const percent = (share: number) => `${Math.round(100 * share)}\u00a0%`;

/** To the second digit of the error. */
function withError({ value, sd }: Uncertain): string {
  if (!(sd > 0)) return plain(value);
  const decimals = Math.min(10, Math.max(0, 1 - Math.floor(Math.log10(sd))));
  return `${fixed(value, decimals)}\u00a0±\u00a0${fixed(sd, decimals)}`;
}

function constantsTable(material: Material): Content {
  const { constants, calibration, knots, jumps = [] } = material;
  const sds = constantSds(material);
  const rows = Object.entries(constants).map(([name, value]) => {
    const prior = calibration?.prior[name];
    return [
      name,
      withError({ value, sd: sds[name] }),
      ...(calibration ? [prior ? withError(prior) : 'not fitted'] : []),
    ];
  });
  const constantRows = table(['Constant', 'Value', ...(calibration ? ['Before the test'] : [])], rows);
  return [
    rows.length > 8 && !calibration ? markup`<div class="columns">${constantRows}</div>` : constantRows,
    note(
      'beta1' in constants
        ? 'lambda, mu and alpha are in GPa, and density in kg/m³. The others have no unit.'
        : 'Moduli and third-order constants are in GPa, and density in kg/m³.',
      knots.length > 0 && ' They are those at the top of the material, or of each numbered layer.',
      jumps.length > 0 && ` The material jumps at ${jumps.map((depth) => plain(depth)).join(', ')} mm.`,
      material.covariance &&
        ' Each ± is one standard deviation. The errors are correlated, and an inversion uses their covariance.',
    ),
  ];
}

/** `wave` starts each label, where there are two waves to tell apart. */
function waveFacts(
  { response, stressFreeVelocity }: Pick<Calibration, 'response' | 'stressFreeVelocity'>,
  wave?: string,
) {
  return [
    [wave ? `${wave}: stress-free velocity` : 'Stress-free velocity', `${withError(stressFreeVelocity)} m/s`],
    [
      `${wave ? `${wave}: ` : ''}Δv/v at θ = 0°`,
      `${withError(response.along)} for a stress along the wave, ${withError(response.across)} across it, ` +
        `and ${withError(response.equibiaxial)} for both, in 10⁻⁶/MPa`,
    ],
  ];
}

function calibrationFacts(calibration: Calibration): Content {
  const {
    scatter,
    reducedChiSquare,
    widening,
    points,
    skimming = [],
    skimmingWave,
    unknown,
    bulk,
  } = calibration;
  const residuals = (count: number, wave: string, rms: number) =>
    count > 0 ? [`${count} ${wave}points, with residuals of ${formatNumber(rms, 2)} m/s rms`] : [];
  const fit = [
    [
      ...residuals(points.length, skimmingWave ? 'Rayleigh ' : '', scatter),
      ...residuals(skimming.length, 'skimming ', skimmingWave?.scatter ?? NaN),
    ].join('; '),
    reducedChiSquare !== undefined && `; reduced χ² ${formatNumber(reducedChiSquare)}`,
    widening > 1.2 && `. The misfit has widened their errors ${formatNumber(widening, 2)} times`,
  ];
  const facts = [
    ...waveFacts(calibration, skimmingWave && 'Rayleigh wave'),
    ...(skimmingWave ? waveFacts(skimmingWave, 'Skimming wave') : []),
    ['Fit', fit],
  ];
  return [
    table([], facts, false),
    bulk.length > 0 &&
      table(
        ['Bulk wave', 'Measured', 'Fitted'],
        bulk.map((wave) => [
          wave.label,
          withError(wave),
          plain(wave.predicted, wave.predicted > 1000 ? 5 : 3),
        ]),
      ),
    markup`<h3>What stays unknown</h3>`,
    unknown.length === 0
      ? note(
          'The test fixes every combination of the acoustoelastic constants to under half the spread of a first guess.',
        )
      : [
          note(
            'The test would look the same after any of these changes, each one standard deviation long. The slopes of the skimming wave or of bulk waves can narrow them.',
          ),
          bullets(unknown.map(describeCombination)),
        ],
  ];
}

function materialSection(shown: Shown<Material>, gallery: Gallery): Content {
  const { calibration } = shown.value;
  if (!calibration) return section(`Material${shown.suffix}`, constantsTable(shown.value));
  return section(
    `Calibration${shown.suffix}`,
    beside(constantsTable(shown.value), [
      gallery.show(shown, loadCharts(calibration)),
      note(
        'Dots are measured and lines fitted. Each direction and frequency counts from its own unloaded velocity.',
      ),
    ]),
    calibrationFacts(calibration),
  );
}

function textureSection(shown: Shown<Orientations>, gallery: Gallery): Content {
  const { coefficients, covariance, count, grains, effectiveGrains, asymmetry, poleFigures, phase, leftOut } =
    shown.value;
  const facts = [
    [
      'Sample',
      `${count} points${phase ? ` of ${phase}` : ''} in ${grains} grains, which count as ${formatNumber(effectiveGrains, 2)} equal ones`,
    ],
    ...(leftOut
      ? [
          [
            'Left out',
            `${leftOut.unindexed} not indexed, ${leftOut.lowConfidence} of low confidence, ${leftOut.otherPhases} of other phases`,
          ],
        ]
      : []),
    [
      'Not orthorhombic',
      `${percent(asymmetry.share)} of the texture, which the law leaves out; sampling alone gives ${percent(asymmetry.bySampling)}`,
    ],
  ];
  return section(
    `Texture${shown.suffix}`,
    gallery.show(shown, poleFigures.map(poleFigureChart)),
    note(
      'Equal-area projections, seen from outside the part, with no symmetry imposed. In the right frame, a rolled or drawn metal is mirrored in both dashed lines.',
    ),
    table([], facts, false),
    table(
      ['Coefficient', 'Value ± sampling error'],
      textureNames.map((name, i) => [
        name,
        withError({ value: coefficients[name], sd: Math.sqrt(covariance[i][i]) }),
      ]),
    ),
  );
}

/** The materials and load tests that are listed, and every calibration and texture that the page rests on. */
export function materialSections(
  upstream: readonly StageResult[],
  listed: readonly StageResult[],
  gallery: Gallery,
): Content {
  const listedIds = new Set(listed.map(({ id }) => id));
  const calibrated = ofType(upstream, materialType).filter(({ value }) => value.calibration);
  const shown = upstream.filter(
    ({ id }) => listedIds.has(id) || calibrated.some((result) => result.id === id),
  );
  const unfitted = ofType(shown, loadTestType).filter(
    ({ id }) => !calibrated.some(({ inputs }) => inputs.data?.includes(id)),
  );
  return [
    ofType(shown, materialType).map((material) => materialSection(material, gallery)),
    unfitted.map((test) => section(`Load test${test.suffix}`, gallery.show(test, loadCharts(test.value)))),
    ofType(upstream, orientationsType).map((texture) => textureSection(texture, gallery)),
  ];
}
