import type { Address } from '@raystress/numerics/internal';
import { elementRule } from './kernels.js';

/** A layer of the medium. */
export interface Element {
  readonly top: number;
  readonly bottom: number;
  /** Its integrals, in the kernels' memory. */
  readonly layer: Address;
}

/** The depth of one of its nodes. */
export function nodeDepth({ top, bottom }: Element, node: number): number {
  return top + ((bottom - top) * (1 + elementRule.nodes[node])) / 2;
}
