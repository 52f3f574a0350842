// A material from its result file, whose every field is checked: it may have been edited by hand.
import { InputError, type ConstantCovariance, type Material } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { choleskyInPlace } from '@raystress/numerics/internal';
import { acoustoelasticMaterial, type DepthTable } from './constants.js';
import { layeredMaterial, ofLayer } from './layers.js';
import { manParoni, manParoniLaw } from './man-paroni.js';
import { murnaghanLaw } from './murnaghan.js';
import { manParoniPresets, murnaghanPresets } from './presets.js';
import { stiffnessMaterial } from './stiffness.js';

type Fields = Readonly<Record<string, unknown>>;
type Constants = Readonly<Record<string, number>>;

const formatVersion = 1;
const deepestLayers = 8;
/** A file of 0.2.0 lists no `doubts`. They are its calibration's warnings, but for these. */
const releasedRemarks = /^(the response to |the coupon's stress-free velocity departs|the points scatter)/;

function refuse(message: string): never {
  throw new InputError(message);
}

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const fieldsOf = (value: unknown, name: string) =>
  isFields(value) ? value : refuse(`"${name}" must be a mapping`);
const listOf = (value: unknown, name: string) =>
  Array.isArray(value) ? (value as unknown[]) : refuse(`"${name}" must be a list`);
const numberOf = (value: unknown, name: string) =>
  typeof value === 'number' && Number.isFinite(value)
    ? value
    : refuse(`"${name}" holds something that is no number`);
const numbersOf = (value: unknown, name: string) => listOf(value, name).map((item) => numberOf(item, name));
const mappingOf = <T>(value: unknown, name: string, each: (item: unknown, name: string) => T) =>
  Object.fromEntries(
    Object.entries(fieldsOf(value, name)).map(([key, item]) => [key, each(item, `${name}.${key}`)]),
  );

const six = [1, 2, 3, 4, 5, 6];
const voigtNames = six.map((i) => six.map((j) => `C${Math.min(i, j)}${Math.max(i, j)}`));

/** Each law with the names of its constants. */
const laws = () => [
  {
    name: murnaghanLaw.name,
    constants: Object.keys(murnaghanPresets['aa7075-t651']),
    build: (constants: Constants, table?: DepthTable) =>
      acoustoelasticMaterial(murnaghanLaw, constants, table),
  },
  {
    name: manParoniLaw.name,
    constants: Object.keys(manParoni(manParoniPresets['aa7075-t651']).constants),
    build: (constants: Constants, table?: DepthTable) =>
      acoustoelasticMaterial(manParoniLaw, constants, table),
  },
  {
    name: 'stiffness',
    constants: ['density', ...new Set(voigtNames.flat())],
    build: (constants: Constants) =>
      stiffnessMaterial(
        voigtNames.map((row) => row.map((name) => constants[name])),
        constants.density,
      ),
  },
];

function depthTableOf(value: unknown): DepthTable {
  const { depths, columns } = fieldsOf(value, 'depthTable');
  return {
    depths: numbersOf(depths, 'depthTable.depths'),
    columns: mappingOf(columns, 'depthTable.columns', numbersOf),
  };
}

function rebuild(recipe: Fields, constants: Constants, nesting = 0): Material {
  if (recipe.law === 'layers') {
    if (nesting === deepestLayers) refuse(`layers are nested more than ${deepestLayers} deep`);
    const layers = listOf(recipe.layers, 'layers').map((layer) => fieldsOf(layer, 'layers'));
    return layeredMaterial(
      layers.map((layer, i) => rebuild(layer, ofLayer(constants, i), nesting + 1)),
      layers.slice(0, -1).map(({ thickness }) => numberOf(thickness, 'thickness')),
    );
  }
  // The first release named no law, but each law has its own constants.
  const law =
    laws().find(({ name, constants: names }) =>
      recipe.law === undefined ? names.every((one) => Object.hasOwn(constants, one)) : name === recipe.law,
    ) ?? refuse('its law is none of the built-in ones, so it cannot be built again');
  const missing = law.constants.filter((name) => !Object.hasOwn(constants, name));
  if (missing.length > 0) refuse(`"constants" lacks ${formatList(missing)}`);
  const foreign = Object.keys(constants).filter((name) => !law.constants.includes(name));
  if (foreign.length > 0) refuse(`the law ${law.name} has no constant ${formatList(foreign)}`);
  return law.build(constants, recipe.depthTable === undefined ? undefined : depthTableOf(recipe.depthTable));
}

function covarianceOf(value: unknown, { constants }: Material): ConstantCovariance {
  const fields = fieldsOf(value, 'covariance');
  const names = listOf(fields.names, 'covariance.names').map(String);
  const matrix = listOf(fields.matrix, 'covariance.matrix').map((row) => numbersOf(row, 'covariance.matrix'));
  if (names.some((name, i) => !Object.hasOwn(constants, name) || names.indexOf(name) < i))
    refuse('"covariance.names" must name constants of the material, each once');
  if (matrix.length !== names.length || matrix.some(({ length }) => length !== names.length))
    refuse('"covariance.matrix" needs a row and a column for each name');
  const scales = matrix.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const correlations = matrix.map((row, i) => row.map((entry, j) => entry / (scales[i] * scales[j])));
  // The small addition lets a singular matrix pass.
  const padded = Float64Array.from(correlations.flatMap((row, i) => row.with(i, row[i] + 1e-9)));
  const isSymmetric = correlations.every((row, i) =>
    row.every((entry, j) => Math.abs(entry - correlations[j][i]) < 1e-9),
  );
  if (!isSymmetric || !choleskyInPlace(padded, names.length))
    refuse(
      '"covariance.matrix" is not symmetric and positive semidefinite; rounding its numbers can cause that',
    );
  return { names, matrix };
}

export interface StoredMaterial {
  readonly material: Material;
  readonly synthetic: boolean;
  /** Those of its calibration. */
  readonly warnings: readonly string[];
}

/** `stored` is the parsed result file of a stage that gave a material. */
export function storedMaterial(stored: unknown): StoredMaterial {
  if (!isFields(stored) || stored.type !== 'material')
    refuse('this is not the result file of a stage that gives a material');
  if (stored.formatVersion !== formatVersion)
    refuse(
      `its formatVersion is ${JSON.stringify(stored.formatVersion)}, and this Raystress reads ${formatVersion}`,
    );
  const material = rebuild(stored, mappingOf(stored.constants, 'constants', numberOf));
  if (stored.graded && material.knots.length === 0)
    refuse('the material is graded, but the file has no depth table. Run the pipeline that wrote it again');
  if (stored.sd !== undefined && stored.covariance === undefined)
    refuse('it has "sd" but no "covariance", so its errors would be lost');
  const { warnings: listed = stored.doubts ?? [] } = fieldsOf(stored.calibration ?? {}, 'calibration');
  const warnings = listOf(listed, 'calibration.warnings').map(String);
  const doubts = listOf(
    stored.doubts ?? warnings.filter((warning) => !releasedRemarks.test(warning)),
    'doubts',
  ).map(String);
  return {
    material: {
      ...material,
      ...(stored.covariance !== undefined && { covariance: covarianceOf(stored.covariance, material) }),
      ...(doubts.length > 0 && { doubts }),
    },
    synthetic: stored.synthetic === true,
    warnings,
  };
}
