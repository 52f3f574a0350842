// The optional members of an estimate, as its author gives them. A slip here would silently turn a check off.
import { didYouMean, InputError } from '../errors.js';
import type { StressEstimate } from '../ports/estimate.js';
import { estimateInputs } from '../ports/grounds.js';

/** `reference` ties each draw to the errors of a profile, which the builder's own draws cannot do. */
type Derived =
  | 'at'
  | 'taylor'
  | 'knots'
  | 'constantBelow'
  | 'depths'
  | 'errorModes'
  | 'method'
  | 'rows'
  | 'hasErrors'
  | 'reach'
  | 'doubt'
  | 'warnings'
  | 'sdAt'
  | 'draw'
  | 'reference';

/** What only the inversion can know. Whatever is left out, the estimate lacks. */
export type EstimateGrounds = Partial<Omit<StressEstimate, Derived>>;

type Fields = Readonly<Record<string, unknown>>;
type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const isMapping = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isFunction = (value: unknown) => typeof value === 'function';
const isSize = (value: unknown) => typeof value === 'number' && value >= 0 && value < Infinity;
const mapping = (holds: (fields: Fields) => boolean) => (value: unknown) => isMapping(value) && holds(value);
const listOf = (holds: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(holds);
const numbers = (...names: string[]) => mapping((item) => names.every((name) => Number.isFinite(item[name])));

const rules: Readonly<Record<keyof EstimateGrounds, Rule>> = {
  resolvedDepth: [
    '{ mean, deviatoric }, in mm',
    mapping(({ mean, deviatoric }) => isSize(mean) && isSize(deviatoric)),
  ],
  resolution: [
    'two functions, { resolves, reaches }',
    mapping(({ resolves, reaches }) => isFunction(resolves) && isFunction(reaches)),
  ],
  assumptions: [
    `{ inputs, smoothSurface }, with inputs among ${estimateInputs.join(', ')}, and optionally layerDepth as [thinnest, thickest]`,
    mapping(
      ({ inputs, smoothSurface, layerDepth = [] }) =>
        listOf((input) => estimateInputs.some((known) => known === input))(inputs) &&
        typeof smoothSurface === 'boolean' &&
        listOf(isSize)(layerDepth),
    ),
  ],
  fit: [
    '{ points, reducedChiSquare }, as dataFit makes it',
    mapping(
      ({ points, reducedChiSquare }) =>
        isSize(reducedChiSquare) &&
        listOf(numbers('direction', 'frequency', 'velocity', 'predicted', 'weight'))(points),
    ),
  ],
  findings: [
    'a list of { kind, level, message }, with a level of "warning" or "note", and optionally a reason in withholds',
    listOf(
      mapping(
        ({ kind, level, message, withholds = '' }) =>
          [kind, message, withholds].every((text) => typeof text === 'string') &&
          (level === 'warning' || level === 'note'),
      ),
    ),
  ],
  baselineFit: [
    '{ probability, resembles }',
    mapping(({ probability, resembles }) => isSize(probability) && typeof resembles === 'boolean'),
  ],
  response: ['a mapping with the function less', mapping(({ less }) => isFunction(less))],
  surfaceFit: ['{ against, directions }', mapping(({ directions }) => Array.isArray(directions))],
  kernels: ['a list of rows', listOf(numbers('direction', 'frequency', 'depth', 's11', 's22', 's12'))],
  hasReference: ['true or false', (value) => typeof value === 'boolean'],
  details: ['a mapping', isMapping],
  errorSources: ['a function', isFunction],
  without: ['a function', isFunction],
  slips: ['a function', isFunction],
  signals: ['a function', isFunction],
};

/** `others` are the names that the builder takes besides. */
export function checkGrounds(grounds: EstimateGrounds, others: readonly string[]): void {
  for (const [name, value] of Object.entries(grounds)) {
    if (!Object.hasOwn(rules, name))
      throw new InputError(
        `an estimate is not built from "${name}". ${didYouMean(name, [...others, ...Object.keys(rules)])}`,
      );
    const [expected, holds] = rules[name as keyof EstimateGrounds];
    if (value !== undefined && !holds(value)) throw new InputError(`${name} must be ${expected}`);
  }
}
