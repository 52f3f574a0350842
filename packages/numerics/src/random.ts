import { createHash } from 'node:crypto';
import { randomNormal } from 'd3-random';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  uniform(low?: number, high?: number): number;
  /** A standard normal deviate. */
  normal(): number;
}

/**
 * The seed is hashed, because neighbouring seeds would start alike. `stream` names the purpose, so that two
 * stages given the same seed draw independently.
 */
export function seededRandom(seed: number, stream = ''): Random {
  const digest = createHash('sha256').update(`${stream}:${seed}`).digest();
  const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  const unit = () => uniformFloat64(generator);
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * unit(),
    normal: randomNormal.source(unit)(),
  };
}
