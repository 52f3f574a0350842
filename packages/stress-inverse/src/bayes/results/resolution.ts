// What the data can and cannot say.
import { radians, type Resolution, type StressPart } from '@raystress/core';
import { formatList, formatNumber, type Findings } from '@raystress/core/internal';
import { distinct, linspace, rootMeanSquare } from '@raystress/numerics';
import { nullSpace } from '@raystress/numerics/internal';
import type { PriorSetting } from '../prior/prior.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';
import { PriorMixture } from '../solver/mixture.js';
import { Layout } from '../unknowns/layout.js';

interface Resolved extends Pick<Resolution, 'resolves'> {
  /** The depths (mm) below which the answer is the prior's. The deviatoric one is for its worst-known part. */
  readonly depths: Readonly<Record<StressPart, number>>;
}

/**
 * A depth is resolved where the data cut to a third the standard deviation of a prior that assumes no layer.
 * The prior that was fitted would not do: its shape carries what is known near the surface down to any depth.
 */
const resolvedVarianceRatio = 1 / 9;

/** A uniform mean stress that moves the velocities by less than this is as good as invisible, m/s per GPa. */
export const faintResponse = 4;

/** The rms change of velocity with a stress that is the same at all depths, m/s per GPa. */
export function uniformResponse({ system, layout }: Solution): Record<StressPart, number> {
  const signal = (s11: number, s22: number, s12: number) =>
    rootMeanSquare(
      system.stressSignal(layout.unknownsOf(layout.basis.samples.map(() => ({ s11, s22, s12 })))),
    );
  return { mean: signal(1000, 1000, 0), deviatoric: Math.hypot(signal(-1000, 1000, 0), signal(0, 0, 1000)) };
}

/** Which parts of a plane stress the directions separate: a wave at θ sees m and d1·cos 2θ + d2·sin 2θ. */
function separableParts(directions: readonly number[]) {
  const rows = directions.map((direction) => [
    1,
    Math.cos(2 * radians(direction)),
    Math.sin(2 * radians(direction)),
  ]);
  const lost = nullSpace(rows, 1e-6);
  return { mean: lost.every(([mean]) => Math.abs(mean) < 1e-6), deviatoric: lost.length === 0 };
}

function resolutionOf(mixture: PriorMixture, agnostic: PriorSetting): Resolved {
  const { layout, rank } = mixture.reduction;
  const { basis } = layout;
  const before = mixture.priorCovariance(agnostic);
  const after = mixture.posterior({ setting: agnostic, sizing: 0 }, new Float64Array(rank)).covariance;
  const resolves = (part: StressPart, depth: number) => {
    const stencil = basis.stencil(depth);
    const [was, is] = [before, after].map((covariance) => {
      const { mm, d11, d12, d22 } = layout.partCovariance(covariance, stencil);
      // A deviatoric stress that is declared to be zero is known as far as the mean is.
      return part === 'mean' || agnostic.deviatoricSd === 0
        ? mm
        : (d11 + d22) / 2 + Math.hypot((d11 - d22) / 2, d12);
    });
    return is < resolvedVarianceRatio * was;
  };
  const depths = linspace(0, 1, 301).map((x) => x * x * basis.bottom);
  const depthOf = (part: StressPart) => {
    const start = depths.findIndex((depth) => resolves(part, depth));
    const end = depths.findIndex((depth, i) => i > start && !resolves(part, depth));
    return start < 0 ? 0 : end < 0 ? basis.bottom : depths[end - 1];
  };
  return { depths: { mean: depthOf('mean'), deviatoric: depthOf('deviatoric') }, resolves };
}

/** What the same survey would resolve if no effect were unknown. */
function withoutEffects({ system, layout, mixture, prior }: Solution): Resolved {
  const plain = new Layout(
    layout.basis,
    layout.nuisances.filter(({ kind }) => kind !== 'effect'),
  );
  const reduction = mixture.reduction.variant(
    new LinearSystem(plain, system.anchors, system.linearisation, system.readings),
  );
  return resolutionOf(new PriorMixture(reduction, []), prior.agnostic);
}

/** `longest` is the survey's longest wavelength, mm. */
export function surveyResolution(
  solution: Solution,
  longest: number,
  findings: Findings,
): Resolved & Resolution {
  const { layout, mixture, prior, observations } = solution;
  const axes = distinct(observations.map(({ point }) => point.direction));
  const separable = prior.isEquibiaxial ? { mean: true, deviatoric: true } : separableParts(axes);
  const { depths, resolves } = resolutionOf(mixture, prior.agnostic);
  if (!separable.deviatoric)
    findings.warn(
      'resolution',
      `with ${formatList(axes.map((direction) => `${direction}°`))} only, ` +
        (separable.mean
          ? 'one of the two deviatoric parts, and so ζ and the principal stresses,'
          : 'the mean and deviatoric stress cannot be told apart, and each') +
        " cannot be known: what is shown of them is the prior's. Measure in three directions, such as 0°, 45° and 90°, or set equibiaxial if the stress is the same in all",
    );

  // A reading at the surface resolves the first on its own, and a responsive metal is resolved to about a wavelength.
  const shallow = Math.max(0.25 * prior.agnostic.meanShape.layerDepth, 0.35 * longest);
  const effects = layout.nuisances.filter(({ kind }) => kind === 'effect').map(({ name }) => `"${name}"`);
  let plain: Resolved | undefined;
  for (const part of ['mean', 'deviatoric'] as const) {
    if (!separable[part] || (part === 'deviatoric' && prior.isEquibiaxial) || depths[part] >= shallow)
      continue;
    const unknown = `the ${part} stress cannot be known ${depths[part] > 0 ? `below ${formatNumber(depths[part], 2)} mm` : 'at any depth'}`;
    if (prior.layerDepth[1] < longest)
      findings.warn(
        'resolution',
        `${unknown} with this layerDepth (${prior.layerDepth.join('–')} mm), though the waves reach ${formatNumber(longest, 2)} mm; widen layerDepth, or leave it out`,
      );
    else if (effects.length > 0 && (plain ??= withoutEffects(solution)).depths[part] >= shallow)
      findings.warn(
        'resolution',
        `${unknown} from the survey alone, because it cannot be told from the effects (${effects.join(', ')}). What is ` +
          `shown there rests on the shape that the prior expects; ${observations[0].referenceShare > 0 ? '' : 'a reference survey or '}a deeper reading helps`,
      );
    else
      findings.warn(
        'response',
        `${unknown} from these data: the material responds to it too little for this noise and these frequencies, so what is shown is the prior's`,
      );
  }
  const response = uniformResponse(solution).mean;
  if (response < faintResponse)
    findings.warn(
      'response',
      `a uniform mean stress moves this material's velocity by only ${formatNumber(response, 2)} m/s per GPa, so the ` +
        'level of the mean stress cannot be known from the survey: it rests on any readings, and on the prior',
    );
  return {
    depths: {
      mean: separable.mean ? depths.mean : 0,
      deviatoric: separable.deviatoric ? depths.deviatoric : 0,
    },
    resolves: (part, depth) => separable[part] && resolves(part, depth),
    reaches: (part, depth) =>
      separable[part] &&
      (resolves(part, depth) ||
        (effects.length > 0 && (plain ??= withoutEffects(solution)).resolves(part, depth))),
  };
}
