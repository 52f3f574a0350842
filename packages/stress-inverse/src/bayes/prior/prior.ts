// A zero-mean Gaussian process on each of m, d1 and d2, so that compression and tension are equally likely and no
// direction is preferred. Its settings are not chosen: every one is tried, and weighted by its evidence.
import { groupBy, linspace, sum } from '@raystress/numerics';
import { DepthBasis } from '../unknowns/depth-basis.js';
import { layerShape, smoothShape, withAdded, type PriorShape } from './shapes.js';

export interface PriorSetting {
  /** The first three are the free prior's, and the rest are built on a baseline. */
  readonly family: keyof typeof families | 'baseline' | 'reworked' | 'stretched' | 'bare';
  /** Of a relaxed baseline: whether it has lost more below the surface than at it. */
  readonly isHidden?: boolean;
  readonly meanShape: PriorShape;
  readonly deviatoricShape: PriorShape;
  /** The sizes of the stress, MPa. */
  readonly meanSd: number;
  readonly deviatoricSd: number;
  /** Its probability before any data. */
  readonly weight: number;
}

export interface Prior {
  readonly basis: DepthBasis;
  /** The thinnest and thickest layer tried, mm. */
  readonly layerDepth: readonly number[];
  /** MPa. */
  readonly stressLimit: number;
  readonly isEquibiaxial?: boolean;
  readonly settings: readonly PriorSetting[];
  /** A few broad settings, enough for the first step of an iteration. */
  readonly roughSettings: readonly PriorSetting[];
  /** A setting that assumes no layer and little smoothness, against which the data's reach is judged. */
  readonly agnostic: PriorSetting;
}

/** The ratio of one layer depth tried to the next. */
const depthStep = 1.3;
/** Where the material's own is not known, MPa. */
const steelStressLimit = 2600;
const deviatoricSds = [15, 50, 160];
/** Most treated surfaces have one layer with a tail, and some a skin on it. The smooth settings take the rest. */
const families = {
  layer: { weight: 0.72, meanSds: [220, 450, 900] },
  skin: { weight: 0.1, meanSds: [300, 800] },
  smooth: { weight: 0.18, meanSds: [60, 250, 500, 1000], smoothness: [0.6, 1.8] },
};

/** The depths of a skin, as shares of the layer's. */
const skinShares = [0.3, 0.11, 0.04];

export const isFree = ({ family }: PriorSetting): boolean => family in families;

type ShapePair = Pick<PriorSetting, 'meanShape' | 'deviatoricShape'>;

function crossed(
  pairs: readonly ShapePair[],
  family: keyof typeof families,
  stressLimit: number,
): PriorSetting[] {
  const { weight } = families[family];
  // A size that the material could not carry would only let an artefact pass for stress.
  const meanSds = families[family].meanSds.filter((sd, i) => i === 0 || sd < 0.65 * stressLimit);
  const share = weight / (pairs.length * meanSds.length * deviatoricSds.length);
  return pairs.flatMap((pair) =>
    meanSds.flatMap((meanSd) =>
      deviatoricSds.map((deviatoricSd) => ({ ...pair, family, meanSd, deviatoricSd, weight: share })),
    ),
  );
}

function buildPrior([thinnest, thickest]: readonly number[], stressLimit: number): Prior {
  const basis = new DepthBasis([thinnest, thickest]);
  const span = Math.log(thickest / thinnest);
  const depths = linspace(0, span, Math.max(2, Math.round(span / Math.log(depthStep)) + 1)).map(
    (u) => thinnest * Math.exp(u),
  );
  const deviatoricShapes = depths.map((depth) => smoothShape(basis, 0.7 * depth, 1.3));
  const layers = depths.map((depth, i) => ({
    meanShape: layerShape(basis, depth, depthStep),
    deviatoricShape: deviatoricShapes[i],
  }));
  const everyOther = [...depths.keys()].filter((i) => (depths.length - i) % 2 === 1);
  const smooth = families.smooth.smoothness.map((smoothness) =>
    everyOther.map((i) => ({
      meanShape: smoothShape(basis, depths[i], smoothness),
      deviatoricShape: deviatoricShapes[i],
    })),
  );
  const skins = everyOther.flatMap((i) => {
    const layer = layerShape(basis, depths[i], depthStep ** 2);
    return skinShares
      .map((share) => share * depths[i])
      .filter((skinDepth) => skinDepth > thinnest / 2)
      .map((skinDepth) => {
        const skin = withAdded(layerShape(basis, skinDepth, 2.7), smoothShape(basis, skinDepth, 1, 0), 0.7);
        return {
          meanShape: withAdded(layer, skin, 0.8),
          deviatoricShape: withAdded(deviatoricShapes[i], skin, 0.8),
        };
      });
  });
  const endless = smoothShape(basis, Math.sqrt(thinnest * thickest), 0.8, 1);
  return {
    basis,
    layerDepth: [thinnest, thickest],
    stressLimit,
    settings: [
      ...crossed(layers, 'layer', stressLimit),
      ...crossed(skins, 'skin', stressLimit),
      ...crossed(smooth.flat(), 'smooth', stressLimit),
    ],
    roughSettings: smooth[0].map((pair) => ({
      ...pair,
      family: 'smooth',
      meanSd: 300,
      deviatoricSd: 80,
      weight: 1,
    })),
    agnostic: {
      family: 'smooth',
      meanShape: endless,
      deviatoricShape: endless,
      meanSd: 200,
      deviatoricSd: 80,
      weight: 1,
    },
  };
}

const kept = new Map<string, Prior>();

/** The prior for a range of layer depths (mm) and a greatest stress (MPa). The last few are kept. */
export function priorFor(layerDepth: readonly number[], stressLimit = steelStressLimit): Prior {
  const key = [layerDepth, stressLimit].join();
  const prior = kept.get(key) ?? buildPrior(layerDepth, stressLimit);
  if (kept.size > 8) kept.clear();
  kept.set(key, prior);
  return prior;
}

/** The same prior with no deviatoric stress. Settings that differed in that alone become one. */
export function madeEquibiaxial(prior: Prior): Prior {
  const merged = (settings: readonly PriorSetting[]) =>
    [...groupBy(settings, ({ meanShape }) => meanShape).values()]
      .flatMap((alike) => [...groupBy(alike, ({ meanSd }) => meanSd).values()])
      .map((same) => ({ ...same[0], deviatoricSd: 0, weight: sum(same.map(({ weight }) => weight)) }));
  return {
    ...prior,
    isEquibiaxial: true,
    settings: merged(prior.settings),
    roughSettings: merged(prior.roughSettings),
    agnostic: { ...prior.agnostic, deviatoricSd: 0 },
  };
}
