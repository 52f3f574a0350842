// A material in a shape: solves a survey on the first of the shape's surfaces that binds the wave.
import type {
  GuidedVelocities,
  Material,
  PartShape,
  StressProfile,
  SurveyPoint,
  Warn,
} from '@raystress/core';
import { formatNumber, inverseWavenumber } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { describePoint } from '../wave-frame.js';
import { sortSurvey } from './axes.js';
import { withKernels } from './kernels.js';
import { mediumFactory, type Medium } from './medium.js';
import { NoGuidedWave } from './no-guided-wave.js';
import { requireGentleCurvature, shapeWarnings } from './shape-limits.js';
import { gaussianCurvature, requireShape, surfacesOf, type Surface } from './surface.js';
import type { Job, Solution } from './solution.js';
import { located, solveSurvey } from './survey.js';

export interface PartJob extends Job {
  /** The extras go as this power of v, where v changes with the way that k is measured. */
  readonly extrasPower?: number;
}

/** On a sphere the solver's k² is l(l + 1)/R², and a wave's phase advances by (l + ½)/R: k² gains κ1·κ2/4. */
function toSurfacePhase(
  { velocities, extras }: Solution,
  points: readonly SurveyPoint[],
  gaussian: number,
  { extraCount, extrasPower = 0 }: PartJob,
): void {
  points.forEach(({ frequency }, i) => {
    const ratio = 1 / Math.sqrt(1 + (gaussian * inverseWavenumber(velocities[i], frequency) ** 2) / 4);
    const scale = ratio ** extrasPower;
    velocities[i] *= ratio;
    for (let j = i * extraCount; j < (i + 1) * extraCount; j++) extras[j] *= scale;
  });
}

function mixingWarning(mixed: readonly SurveyPoint[]): string {
  const [low, high] = extent(mixed.map(({ frequency }) => frequency)).map((value) => formatNumber(value, 4));
  const where =
    mixed.length === 1
      ? describePoint(mixed[0].direction, mixed[0].frequency)
      : `at ${mixed.length} points, the lowest at ${low} MHz and the highest at ${high} MHz`;
  return `a Love wave mixes with the Rayleigh wave ${where}; one of the two is given, and a measurement may see both, so leave those points out`;
}

export class Part {
  private readonly surfaces: readonly Surface[];
  private readonly factories: ((profile: StressProfile) => Medium)[] = [];

  constructor(
    private readonly material: Material,
    private readonly shape: PartShape,
  ) {
    requireShape(shape);
    this.surfaces = surfacesOf(shape, material);
  }

  get curved(): boolean {
    return this.surfaces[0].axes.length > 0;
  }

  solve(
    profile: StressProfile,
    points: readonly SurveyPoint[],
    jobFor: (medium: Medium) => PartJob,
    warn?: Warn,
  ) {
    for (let attempt = 0; ; attempt++) {
      try {
        return this.solveOn(attempt, profile, points, jobFor, warn);
      } catch (error) {
        const unbound = error instanceof Error && error.cause instanceof NoGuidedWave;
        if (!unbound || attempt === this.surfaces.length - 1) throw error;
      }
    }
  }

  solveGuided(
    profile: StressProfile,
    points: readonly SurveyPoint[],
    job: PartJob & { readonly omits: true },
    warn?: Warn,
  ): GuidedVelocities {
    const jobFor = () => job;
    const { velocities, omitted: first } = this.solveOn(0, profile, points, jobFor, warn);
    let omitted = Array.from(first, ([index, reason]) => ({ index, reason }));
    for (let attempt = 1; attempt < this.surfaces.length && omitted.length > 0; attempt++) {
      const indices = omitted.map(({ index }) => index);
      const left = indices.map((index) => points[index]);
      const solved = this.solveOn(attempt, profile, left, jobFor, warn);
      solved.velocities.forEach((velocity, i) => (velocities[indices[i]] = velocity));
      omitted = Array.from(solved.omitted, ([index, reason]) => ({ index: indices[index], reason }));
    }
    return { velocities, omitted: omitted.sort((a, b) => a.index - b.index) };
  }

  private solveOn(
    attempt: number,
    profile: StressProfile,
    points: readonly SurveyPoint[],
    jobFor: (medium: Medium) => PartJob,
    warn?: Warn,
  ) {
    const survey = sortSurvey(points);
    const surface = this.surfaces[attempt];
    let medium: Medium;
    try {
      medium = (this.factories[attempt] ??= mediumFactory(this.material, surface))(profile);
    } catch (cause) {
      throw points.length > 0 ? located(cause, points[0].direction, points[0].frequency) : cause;
    }
    requireGentleCurvature(medium, points);
    const solved = withKernels(() => {
      const job = jobFor(medium);
      const solution = solveSurvey(medium, survey, job);
      const gaussian = gaussianCurvature(surface);
      if (gaussian !== 0) toSurfacePhase(solution, points, gaussian, job);
      return solution;
    });
    if (warn) {
      for (const message of shapeWarnings(medium, this.shape, points, solved.velocities)) warn(message);
      if (solved.mixed.length > 0) warn(mixingWarning(solved.mixed.map((index) => points[index])));
    }
    return solved;
  }
}
