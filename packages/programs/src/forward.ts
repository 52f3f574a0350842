import {
  ComputationError,
  InputError,
  type ForwardModel,
  type SurveyPoint,
  type Warn,
} from '@raystress/core';
import { fieldsOf, numbersOf, textsOf, type Fields } from './fields.js';
import { profileTable } from './profile-table.js';
import { ask, methodsOf, type Program } from './program.js';

function pointsTable(points: readonly SurveyPoint[]) {
  if (points.some((point) => 'to' in point && point.to !== undefined))
    throw new InputError('a program knows only the Rayleigh wave, and cannot be given skimming points');
  return {
    direction: points.map(({ direction }) => direction),
    frequency: points.map(({ frequency }) => frequency),
  };
}

function velocitiesOf({ velocities, warnings }: Fields, count: number, warn?: Warn): Float64Array {
  const values = numbersOf('velocities', velocities, count);
  if (values.some((value) => value <= 0)) throw new ComputationError('velocities must be above zero');
  for (const warning of textsOf('warnings', warnings)) warn?.(warning);
  return values;
}

function jacobianOf(rows: unknown, count: number, width: number): Float64Array {
  if (!Array.isArray(rows) || rows.length !== count)
    throw new ComputationError(`jacobian must have a row for each of the ${count} points`);
  const jacobian = new Float64Array(count * width);
  rows.forEach((row, i) => jacobian.set(numbersOf(`jacobian[${i}]`, row, width), i * width));
  return jacobian;
}

/** It has no `skimming`, so a stage that would need the second wave refuses it. */
export function programModel(program: Program): ForwardModel {
  const methods = methodsOf(program, 'velocities');
  const sensitivity: ForwardModel['sensitivity'] = (profile, points, basis) => {
    const table = profileTable(profile, basis);
    const shapes = basis.map((shape) => table.depth.map((depth) => shape.at(depth)));
    const params = { profile: table, points: pointsTable(points), basis: shapes };
    return ask(program, 'sensitivity', params, (result) => {
      const fields = fieldsOf(result, ['velocities', 'jacobian', 'warnings']);
      return {
        velocities: velocitiesOf(fields, points.length),
        jacobian: jacobianOf(fields.jacobian, points.length, 3 * basis.length),
      };
    });
  };
  return {
    velocities: (profile, points, warn) =>
      ask(program, 'velocities', { profile: profileTable(profile), points: pointsTable(points) }, (result) =>
        velocitiesOf(fieldsOf(result, ['velocities', 'warnings']), points.length, warn),
      ),
    ...(methods.includes('sensitivity') && { sensitivity }),
  };
}
