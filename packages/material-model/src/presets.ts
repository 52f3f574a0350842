import type { CubicCrystal } from './aggregate.js';
import type { ManParoniConstants } from './man-paroni.js';
import type { MurnaghanConstants } from './murnaghan.js';

export const manParoniPresets = {
  /** The paper's plate (Appendix A). Only λ, μ and the texture are measured; the rest are predicted from pure aluminium. */
  'aa7075-t651': {
    lambda: 60.79,
    mu: 26.9,
    density: 2810,
    alpha: -16.49,
    beta: [0.89, 0.96, -2.63, -4.54],
    b: [-3.32, -0.61, 0.14, 1.54],
    a: 12.1,
    texture: {
      W400: 0.00393,
      W420: -0.00083,
      W440: -0.00233,
      W600: 0.00025,
      W620: -0.0004,
      W640: -0.00033,
      W660: 0.00035,
    },
  },
} as const satisfies Record<string, ManParoniConstants>;

export const murnaghanPresets = {
  /** Measured by Stobbe (2005), as quoted by Gandhi (2012). */
  'aa7075-t651': { lambda: 54.308, mu: 27.174, l: -252.2, m: -324.9, n: -351.2, density: 2810 },
  /** From COMSOL's model of acoustoelasticity in rail steel. */
  'rail-steel': { lambda: 115.8, mu: 79.9, l: -248, m: -623, n: -714, density: 7800 },
} as const satisfies Record<string, MurnaghanConstants>;

/** As tabulated in PyDislocDyn's metal_data.py, which names these sources. */
// prettier-ignore
export const crystalPresets = {
  /** Thomas (1968). */
  aluminium: { c11: 106.75, c12: 60.41, c44: 28.34, c111: -1076, c112: -315, c123: 36, c144: -23, c166: -340, c456: -30 },
  /** Hiki and Granato (1966). */
  copper: { c11: 166.1, c12: 119.9, c44: 75.6, c111: -1271, c112: -814, c123: -50, c144: -3, c166: -780, c456: -95 },
  /** Leese and Lord (1968); third order from Powell and Skove (1984). */
  iron: { c11: 226, c12: 140, c44: 116, c111: -2720, c112: -608, c123: -578, c144: -836, c166: -530, c456: -720 },
  /** Alers, Neighbours and Sato (1960); third order from Riley and Skove (1973). */
  nickel: { c11: 250.8, c12: 150, c44: 123.5, c111: -2040, c112: -1030, c123: -210, c144: -140, c166: -920, c456: -70 },
} as const satisfies Record<string, CubicCrystal>;
