// The present direction's `WaveTerms`, as src/exact/wave-terms.ts describes them.
import { create } from '../../numerics/wasm/arena';
import { Doubles, Integers } from '../../numerics/wasm/pointers';

@unmanaged
class Terms {
  /** It counts the directions set, so that what was worked out for one can be told from what is out of date. */
  turn: i32;
  count: i32;
  fieldCount: i32;
  curved: bool;
  factors: Doubles;
  tractionScales: Doubles;
  sources: Integers;
  targets: Integers;
}

export const terms = create<Terms>();

/** Begins a survey. Layers of an earlier one are gone, and a new layer's turn is zero. */
export function setMedium(fieldCount: i32, curved: bool): void {
  terms.turn = 0;
  terms.fieldCount = fieldCount;
  terms.curved = curved;
}

export function setTerms(
  count: i32,
  factors: Doubles,
  tractionScales: Doubles,
  sources: Integers,
  targets: Integers,
): void {
  terms.turn++;
  terms.count = count;
  terms.factors = factors;
  terms.tractionScales = tractionScales;
  terms.sources = sources;
  terms.targets = targets;
}
