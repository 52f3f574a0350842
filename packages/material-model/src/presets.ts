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
