import { percent } from '../format.js';
import { shaped, type PortType } from '../stage/port.js';

/** Roe's coefficients that the elastic law of cubic crystals with orthorhombic texture depends on. */
export const textureNames = ['W400', 'W420', 'W440', 'W600', 'W620', 'W640', 'W660'] as const;

/** The density of one family of poles in multiples of a random texture's, in equal-area projection along axis 3. */
export interface PoleFigure {
  /** Such as "111". */
  readonly family: string;
  readonly size: number;
  /** The centres of size × size cells that cover [−1, 1]², by rows: axis 1 within a row, axis 2 from row to row. */
  readonly density: readonly number[];
}

/** The texture of a sample of cubic crystals, in the material frame. */
export interface Orientations {
  readonly coefficients: Readonly<Record<(typeof textureNames)[number], number>>;
  /** Their sampling error, in the order of `textureNames`. */
  readonly covariance: readonly (readonly number[])[];
  /** The points used. */
  readonly count: number;
  readonly grains: number;
  /** The number of equal grains that would give the same sampling error. */
  readonly effectiveGrains: number;
  /** The part of the texture that orthorhombic symmetry about the material axes forbids, as a share of the whole. */
  readonly asymmetry: {
    readonly share: number;
    /** What sampling alone would give. */
    readonly bySampling: number;
    /** The further turn about axis 3, in degrees, that leaves the least, and that least. */
    readonly bestTurn: number;
    readonly atBestTurn: number;
  };
  readonly poleFigures: readonly PoleFigure[];
  /** The phase that was read from a map, and how many of the map's points were not used. */
  readonly phase?: string;
  readonly leftOut?: Readonly<Record<'unindexed' | 'lowConfidence' | 'otherPhases', number>>;
}

export const orientationsType: PortType<Orientations> = {
  name: 'orientations',
  fields: ['texture', 'sd', 'count', 'grains', 'effectiveGrains', 'asymmetry', 'phase', 'leftOut'],
  shapes: {
    ...shaped(['texture', 'sd'], shaped(textureNames)),
    asymmetry: shaped(['share', 'bySampling', 'bestTurn', 'atBestTurn']),
    leftOut: shaped(['*']),
  },
  toJson: ({ coefficients, covariance, count, grains, effectiveGrains, asymmetry, phase, leftOut }) => ({
    texture: coefficients,
    sd: Object.fromEntries(textureNames.map((name, i) => [name, Math.sqrt(covariance[i][i])])),
    count,
    grains,
    effectiveGrains,
    asymmetry,
    phase,
    leftOut,
  }),
  describe: ({ count, grains, phase, asymmetry }) => [
    `${count} points${phase ? ` of ${phase}` : ''} in ${grains} grains; ${percent(asymmetry.share)} of the texture ` +
      `is not orthorhombic, where sampling alone gives ${percent(asymmetry.bySampling)}`,
  ],
};
