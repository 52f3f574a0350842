// A material with a profile in it, as a few fields of depth that each multiply a fixed state. The fields are the
// amplitudes of the law's stress-free states, then each amplitude of its response times s11, s22, s12 and any s33.
// For a uniform material, that is 1, s11, s22 and s12.
import { InputError, type Material, type StressProfile } from '@raystress/core';
import { distinct, extent } from '@raystress/numerics';
import { perDirection } from '../wave-frame.js';
import { lawTableOf, type LawTable } from './law-table.js';
import { requireSoundState, safeStress } from './state-checks.js';
import type { Surface } from './surface.js';
import { sumTerms, waveTerms, type WaveTerms } from './wave-terms.js';
import { radialStress } from './radial-stress.js';

/** What the media of all profiles share. */
interface Setting {
  readonly material: Material;
  readonly surface: Surface;
  readonly table: LawTable;
  readonly safeStress: number;
  readonly slowestShear: number;
  readonly boundaries: readonly number[];
  /** 3, or 4 with s33. */
  readonly stressCount: number;
  readonly terms: (direction: number) => WaveTerms;
}

export class Medium {
  readonly fieldCount: number;
  readonly knots: Float64Array;
  /** Ascending depths that no element may span. */
  readonly boundaries: readonly number[];
  readonly surface: Surface;
  readonly graded: boolean;
  /** The least speed of a shear wave along an axis, at any depth and without stress, m/s. No Love wave is slower. */
  readonly slowestShear: number;
  /** The depth below which nothing changes. */
  readonly bottom: number;
  readonly terms: (direction: number) => WaveTerms;
  private readonly amplitudes: Float64Array;
  private bottomFields: Float64Array | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly profile: StressProfile,
    /** Under a curved surface: the s33 that holds the profile in equilibrium, where it gives none of its own. */
    private readonly radial?: (depth: number) => number,
  ) {
    const { material, table, stressCount } = setting;
    this.fieldCount = table.states.length + stressCount * table.responses.length;
    this.graded = material.knots.length > 0;
    this.knots = new Float64Array(
      this.graded ? distinct([...profile.knots, ...material.knots]) : profile.knots,
    );
    this.slowestShear = setting.slowestShear;
    this.boundaries = setting.boundaries;
    this.surface = setting.surface;
    this.bottom = Math.max(profile.constantBelow, material.knots.at(-1) ?? 0);
    this.terms = setting.terms;
    this.amplitudes = new Float64Array(table.states.length + table.responses.length).fill(1);
  }

  /** The depth below which the stress no longer changes, mm. */
  get stressEnd(): number {
    return this.profile.constantBelow;
  }

  get hasRadialStress(): boolean {
    return this.radial !== undefined;
  }

  /** Writes field g at `depths[p]` to `out[g·stride + p]`, for the first `count` depths. */
  sample(depths: Float64Array, count: number, out: Float64Array, stride: number): void {
    const { profile, amplitudes, graded, radial } = this;
    const { material, table, safeStress: safe, stressCount } = this.setting;
    const stateCount = table.states.length;
    for (let p = 0; p < count; p++) {
      const stress = profile.at(depths[p]);
      const { s11, s22, s12 } = stress;
      const s33 = radial?.(depths[p]) ?? stress.s33 ?? 0;
      if (
        (stressCount > 3 && !radial) ||
        !(Math.abs(s11) < safe && Math.abs(s22) < safe && Math.abs(s12) < safe)
      )
        requireSoundState(material, stress, depths[p]);
      if (graded) table.amplitudesAt(depths[p], amplitudes);
      let at = p;
      for (let r = 0; r < stateCount; r++, at += stride) out[at] = amplitudes[r];
      for (let r = stateCount; r < amplitudes.length; r++, at += stressCount * stride) {
        out[at] = amplitudes[r] * s11;
        out[at + stride] = amplitudes[r] * s22;
        out[at + 2 * stride] = amplitudes[r] * s12;
        if (stressCount > 3) out[at + 3 * stride] = amplitudes[r] * s33;
      }
    }
  }

  fieldsAt(depth: number): Float64Array {
    const fields = new Float64Array(this.fieldCount);
    this.sample(Float64Array.of(depth), 1, fields, 1);
    return fields;
  }

  /** The coefficients at one depth, without the metric: Q, R, T and ρ are those of a flat part. */
  coefficientsAt(terms: WaveTerms, depth: number): Float64Array {
    return sumTerms(terms, this.fieldsAt(depth));
  }

  /** Those of the substrate, which every direction needs. */
  coefficientsAtBottom(terms: WaveTerms): Float64Array {
    return sumTerms(terms, (this.bottomFields ??= this.fieldsAt(this.bottom)));
  }

  /** The place among s11, s22, s12 and s33 of the stress that a field is proportional to; −1 for none. */
  stressOf(field: number): number {
    const { table, stressCount } = this.setting;
    return field < table.states.length ? -1 : (field - table.states.length) % stressCount;
  }

  /** Writes the change of each field with that stress, per MPa. */
  writeFieldSlopes(depth: number, out: Float64Array): void {
    const { table, stressCount } = this.setting;
    const stateCount = table.states.length;
    table.amplitudesAt(depth, this.amplitudes);
    for (let g = stateCount; g < this.fieldCount; g++)
      out[g] = this.amplitudes[stateCount + Math.floor((g - stateCount) / stressCount)];
  }
}

/** For a material, the function that puts a profile in it. */
export function mediumFactory(material: Material, surface: Surface): (profile: StressProfile) => Medium {
  const table = lawTableOf(material);
  const safe = safeStress(material, table);
  const [slowestShear] = extent(
    table.extremes.flatMap(({ stiffness, density }) =>
      [3, 4, 5].map((c) => Math.sqrt((1e9 * stiffness[7 * c]) / density)),
    ),
  );
  const boundaries = distinct([...(material.jumps ?? []), surface.heldBelow]).filter(
    (depth) => depth > 0 && depth < Infinity,
  );
  const [inPlane, general] = [3, 4].map((stressCount): Setting => {
    const states = [
      ...table.states,
      ...table.responses.flatMap((response) => response.slice(0, stressCount)),
    ];
    const terms = perDirection((direction) => waveTerms(states, direction, surface));
    return { material, surface, table, safeStress: safe, slowestShear, boundaries, stressCount, terms };
  });
  return (profile) => {
    if (!Number.isFinite(profile.constantBelow))
      throw new InputError(
        'the profile grows without bound, and would trap false modes at depth; give profile/polynomial a maxDepth',
      );
    const isInPlane = [0, 0.013, 0.37, 1].every((share) => {
      const { s33, s23, s13 } = profile.at(share * profile.constantBelow);
      return !s33 && !s23 && !s13;
    });
    if (isInPlane && surface.axes.length > 0 && material.acoustoelastic)
      return new Medium(general, profile, radialStress(surface, profile));
    return new Medium(isInPlane ? inPlane : general, profile);
  };
}
