import { defineStage, orientationsType, param, tableParams, type Param } from '@raystress/core';
import { withContext } from '@raystress/core/internal';
import { selectionParams, synthetic, withSelection } from '../../stages/shared.js';
import { readEbsdMap } from '../ebsd-map.js';
import { pointsOfPhase } from '../orientation-map.js';
import { eulerAngles, orientationQuantities, readOrientationTable } from '../orientation-table.js';
import { mapAxes } from '../texture/crystal-axes.js';
import { textureOf } from '../texture/texture.js';

const phase: Param<string | number> = {
  schema: {
    type: ['string', 'integer'],
    description:
      'The name or number of the phase to read. By default the one that nine in ten indexed points have.',
  },
};

const formats = ['ang', 'ctf', 'table'] as const;
const formatOf = ({ file, format }: { file: string; format?: (typeof formats)[number] }) =>
  format ?? formats.find((ending) => file.toLowerCase().endsWith(`.${ending}`)) ?? 'table';

export const orientationsStage = defineStage({
  name: 'read/orientations',
  summary:
    'The texture of cubic crystals, with its sampling error, from an EBSD map or a table of Bunge angles.',
  inputs: {},
  params: {
    file: param.file(
      "An .ang or .ctf map, or a table of phi1, Phi and phi2, perhaps with weight, x, y and phase, or with an ODF's density.",
    ),
    format: param.optional(param.choice("By default from the file's ending.", formats)),
    angleUnit: param.optional(
      param.choice(
        'For a table that gives none, or a map that is not in its usual one: radians in .ang, degrees in .ctf.',
        ['degrees', 'radians'],
      ),
    ),
    phase: param.optional(phase),
    minConfidence: param.optional(
      param.number('Leave out the points of an .ang whose confidence index is below this.', { minimum: 0 }),
    ),
    normal: param.choice(
      "The axis of the Euler angles' frame that is the part's outward normal.",
      mapAxes,
      'z',
    ),
    turn: param.number(
      "The angle to material axis 1 from that frame's x, counter-clockwise about the normal. It starts at y if the normal is x, and at z if it is y.",
      { unit: 'degrees', minimum: -360, maximum: 360, default: 0 },
    ),
    grainAngle: param.number('Neighbouring points that differ by no more than this are one grain.', {
      unit: 'degrees',
      minimum: 0,
      maximum: 20,
      default: 10,
    }),
    ...tableParams(orientationQuantities),
    ...selectionParams,
    synthetic,
  },
  output: orientationsType,
  check(params) {
    if (formatOf(params) === 'table')
      return params.minConfidence === undefined ? undefined : 'minConfidence is for an .ang map';
    const idle = (['columns', 'units', 'decimal', 'sheet', 'where', 'ignore'] as const).find(
      (name) => params[name] !== undefined,
    );
    return idle && `${idle} is for a table, not for a map`;
  },
  async run(_, params, context) {
    const { file, angleUnit } = params;
    const format = formatOf(params);
    const warn = (message: string) => context.warn(`${file}: ${message}`);
    const inFile = <T>(work: () => T): T => {
      try {
        return work();
      } catch (cause) {
        throw withContext(`${file}: `, cause);
      }
    };
    const read = async () => {
      if (format !== 'table') {
        const bytes = context.readFile(file, { large: true });
        return inFile(() => readEbsdMap(bytes, { ...params, format }, warn));
      }
      const units = {
        ...Object.fromEntries(eulerAngles.map(({ key }) => [key, angleUnit])),
        ...params.units,
      };
      const table = await context.readTable(file, orientationQuantities, withSelection({ ...params, units }));
      return readOrientationTable(table, context.warn);
    };
    const map = await read();
    if (params.synthetic || map.synthetic) context.markSynthetic();
    return inFile(() => {
      const { points, ...selection } = pointsOfPhase(map, params.phase, warn);
      return { ...textureOf(points, params, warn), ...selection };
    });
  },
});
