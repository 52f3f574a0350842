/**
 * A stress in MPa, tension positive, in the material frame unless said otherwise.
 * A residual stress under a free surface has the three in-plane components only.
 */
export interface Stress {
  readonly s11: number;
  readonly s22: number;
  readonly s12: number;
  readonly s33?: number;
  readonly s23?: number;
  readonly s13?: number;
}

export const inPlaneComponents = ['s11', 's22', 's12'] as const;
export const voigtComponents = ['s11', 's22', 's33', 's23', 's13', 's12'] as const;
export type InPlaneComponent = (typeof inPlaneComponents)[number];
export type StressComponent = (typeof voigtComponents)[number];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** A direction in [0°, 180°): a wave and its reverse have the same velocity. */
export function axisOf(direction: number): number {
  return (Math.round((((direction % 180) + 180) % 180) * 1e9) / 1e9) % 180;
}

/** Builds a stress from a value for each component, leaving out the out-of-plane ones that are zero. */
export function stressFrom(valueOf: (component: StressComponent) => number): Stress {
  const inPlane = { s11: valueOf('s11'), s22: valueOf('s22'), s12: valueOf('s12') };
  const [s33, s23, s13] = [valueOf('s33'), valueOf('s23'), valueOf('s13')];
  return s33 === 0 && s23 === 0 && s13 === 0 ? inPlane : { ...inPlane, s33, s23, s13 };
}

/**
 * R(θ)·T·R(θ)ᵀ: a material-frame stress as a wave at `direction` degrees sees it, travelling along its own axis 2.
 * The negated direction goes back.
 */
export function toWaveFrame(stress: Stress, direction: number): Stress {
  const [c, s] = [Math.cos(radians(direction)), Math.sin(radians(direction))];
  const { s11, s22, s12, s33 = 0, s23 = 0, s13 = 0 } = stress;
  const turned = {
    s11: c * c * s11 + s * s * s22 - 2 * c * s * s12,
    s22: s * s * s11 + c * c * s22 + 2 * c * s * s12,
    s12: c * s * (s11 - s22) + (c * c - s * s) * s12,
    s33,
    s23: s * s13 + c * s23,
    s13: c * s13 - s * s23,
  };
  return stressFrom((component) => turned[component]);
}

/** s11, s22 = Tm ∓ Td·cos 2ζ and s12 = −Td·sin 2ζ, with Tm = (σ1 + σ2)/2, Td = (σ2 − σ1)/2 and ζ in degrees. */
export interface PrincipalStress {
  readonly sigma1: number;
  readonly sigma2: number;
  readonly zeta: number;
}

/** The principal form with σ1 ≥ σ2 and ζ in (−90°, 90°]: σ2 is the more compressive, and acts along θ = −ζ. */
export function toPrincipal({ s11, s22, s12 }: Stress): PrincipalStress {
  const mean = (s11 + s22) / 2;
  const half = (s11 - s22) / 2;
  const radius = Math.sqrt(half * half + s12 * s12);
  // Adding zero turns −0 into 0, which keeps ζ off −90°.
  return {
    sigma1: mean + radius,
    sigma2: mean - radius,
    zeta: (Math.atan2(s12 + 0, half + 0) * 90) / Math.PI,
  };
}

/** σ1 and σ2 may come in either order. */
export function fromPrincipal({ sigma1, sigma2, zeta }: PrincipalStress): Stress {
  const [mean, deviatoric] = [(sigma1 + sigma2) / 2, (sigma2 - sigma1) / 2];
  const along = deviatoric * Math.cos(2 * radians(zeta));
  return { s11: mean - along, s22: mean + along, s12: -deviatoric * Math.sin(2 * radians(zeta)) };
}
