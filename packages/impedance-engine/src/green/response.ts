// The whole Green's function at real wavenumbers and a complex frequency, from which whole traces are made.
import type { SourceKind, StressProfile, SurfaceResponse } from '@raystress/core';
import { DepthSteps } from './depth-steps.js';
import type { HalfSpace } from './half-space.js';
import { elementsOf, Impedance } from './impedance.js';
import { loadedComponent, sourceStrength } from './source.js';

/** The medium is taken as it is to this many longitudinal wavelengths, unless that is more than this share of a radius. */
const reach = { wavelengths: 6, ofRadius: 0.3 };
/** The Rayleigh wave is half as long as the longitudinal one, and its velocity is wanted far more closely. */
const fineness = 1.6;
/** The absorbing elements for each factor of e in |γ|. */
const absorbingDensity = 5;

export function surfaceResponse(
  part: HalfSpace,
  source: SourceKind,
  profile: StressProfile,
  direction: number,
): SurfaceResponse {
  const medium = part.mediumOf(profile);
  const { longitudinal } = part.speeds(direction);
  return (frequency, damping, wavenumbers) => {
    const omega = 2 * Math.PI * frequency;
    const centre = Math.hypot(omega, damping) / longitudinal;
    const wavelength = Math.min((2 * Math.PI) / centre, reach.ofRadius / reach.wavelengths / part.curvature);
    const depth = Math.max(reach.wavelengths * wavelength, 1.001 * (part.material.jumps?.at(-1) ?? 0));
    const steps = new DepthSteps(medium, {
      wavelength,
      depth,
      layeredTo: part.layeredTo,
      fineness: fineness * part.fineness,
    });
    const range = [
      Math.min(centre, Math.sqrt((2 * centre * damping) / longitudinal)),
      3 * wavenumbers.reduce((a, b) => Math.max(a, b), 2 * centre),
    ] as const;
    const count = Math.max(20, Math.ceil(absorbingDensity * Math.log(range[1] / range[0])));
    const impedance = new Impedance(
      elementsOf(steps.lengths, { range, count }),
      steps.coefficients(medium.terms(direction)),
      part.terms,
      [omega, damping],
    );
    const [response, surface] = [2 * wavenumbers.length, 6].map((length) => new Float64Array(length));
    wavenumbers.forEach((k, j) => {
      impedance.solve(k, 0);
      impedance.displace(loadedComponent(source), 0, surface, 0);
      const [strength] = sourceStrength(source, k, 0);
      response[2 * j] = strength * surface[4];
      response[2 * j + 1] = strength * surface[5];
    });
    return response;
  };
}
