// A baseline or reference profile may be exact, an estimate, or a few readings with their sds.
import { extent, linspace, seededRandom } from '@raystress/numerics';
import { InputError } from './errors.js';
import type { StressEstimate } from './ports/estimate.js';
import type { StressProfile } from './ports/profile.js';
import { stressFrom, type Stress } from './stress.js';

export function isEstimate(profile: StressProfile): profile is StressEstimate {
  return 'rows' in profile && 'draw' in profile;
}

/** The depth (mm) below which a baseline says nothing new. */
export function bottomOf(baseline: StressProfile): number {
  const bottom = isEstimate(baseline) ? baseline.reach : baseline.constantBelow;
  if (!Number.isFinite(bottom))
    throw new InputError('the baseline grows without bound; give profile/polynomial a maxDepth');
  return bottom;
}

/** An estimate that only draws has its errors carried by this many draws. */
const drawsAsModes = 100;

/** Its independent errors of one sd each, at `depths`; none where it is exact. */
export function errorModesOf(profile: StressProfile, depths: readonly number[]): Stress[][] {
  if (profile.errorModes) return profile.errorModes(depths);
  if (!isEstimate(profile) || !profile.hasErrors) return [];
  const best = depths.map((depth) => profile.at(depth));
  return Array.from(profile.draw(depths, drawsAsModes, 1), (drawn) =>
    drawn.map((stress, i) =>
      stressFrom((name) => ((stress[name] ?? 0) - (best[i][name] ?? 0)) / Math.sqrt(drawsAsModes)),
    ),
  );
}

/** The amplitudes of `count` errors in each of `draws`, in opposite pairs. One array is refilled. `source` names their stream. */
export function* errorAmplitudes(
  source: string,
  count: number,
  draws: number,
  seed: number,
): Generator<Float64Array, void> {
  const random = seededRandom(seed, `errors of ${source}`);
  const amplitudes = new Float64Array(count);
  for (let draw = 0; draw < draws; draw++) {
    for (let k = 0; k < count; k++) amplitudes[k] = draw % 2 === 1 ? -amplitudes[k] : random.normal();
    yield amplitudes;
  }
}

/** Whether two profiles have the same stresses and the same uncertainty, as one and its copy do. */
export function isSameProfile(first: StressProfile, second: StressProfile): boolean {
  const depths = [...first.depths, ...second.depths].filter((_, i) => i % 7 === 0);
  const contentOf = (profile: StressProfile) =>
    JSON.stringify(depths.map((depth) => [profile.at(depth), isEstimate(profile) && profile.sdAt(depth)]));
  const [own, other] = [first, second].map((profile) => errorModesOf(profile, [0]).length);
  return own === other && contentOf(first) === contentOf(second);
}

/** A profile whose last row still has this share of its peak compression was cut off inside the layer. */
const cutOffShare = 0.25;

/** The depth (mm) at which a table stops inside its compressive layer, if it does. Its last row then holds at all depths. */
export function cutOffDepth(profile: StressProfile): number | undefined {
  const { constantBelow: end } = profile;
  if (isEstimate(profile) || !Number.isFinite(end)) return undefined;
  const means = linspace(0, end, 101).map((depth) => (profile.at(depth).s11 + profile.at(depth).s22) / 2);
  const [peak, least] = extent(means);
  return peak < least && peak < 0 && means[100] < cutOffShare * peak ? end : undefined;
}
