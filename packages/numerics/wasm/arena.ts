// Memory is taken from a stack, and given back down to a mark. src/workspace.ts is the other side.
import { checksBounds, forgetBlocksFrom, noteBlock } from './bounds';
import { Doubles } from './pointers';

const alignment: usize = 16;
const pageBits = 16;
const mostPages = 32768;
/** Between blocks, so that a pointer to the end of one is none to the start of the next. */
const gap: usize = checksBounds ? alignment : 0;
let top: usize = (__heap_base + alignment - 1) & ~(alignment - 1);

declare function outOfMemory(): void;
declare function grown(): void;

function growTo(pages: i32): void {
  // As JavaScript, the memory is copied each time that it grows, so it takes larger steps.
  const wanted = ASC_FEATURE_SIMD ? pages : max(pages, min(mostPages, (3 * memory.size()) >> 1));
  if (pages > mostPages || memory.grow(wanted - memory.size()) < 0) outOfMemory();
  grown();
}

/** Room for `count` doubles, with whatever was left there. */
export function reserve(count: i32): Doubles {
  const start = top;
  const end = u64(start) + ((u64(count) * 8 + gap + alignment - 1) & ~u64(alignment - 1));
  const pages = i32(min<u64>(end >> pageBits, mostPages)) + 1;
  if (pages > memory.size()) growTo(pages);
  if (checksBounds) noteBlock(start, start + 8 * count);
  top = usize(end);
  return changetype<Doubles>(start);
}

export function zeros(count: i32): Doubles {
  const values = reserve(count);
  values.clear(count);
  return values;
}

/** `count` structures, all zero. */
export function create<T>(count: i32 = 1): T {
  return changetype<T>(zeros((count * i32(offsetof<T>()) + 7) >> 3));
}

export function mark(): usize {
  return top;
}

export function release(marked: usize): void {
  if (checksBounds) forgetBlocksFrom(marked);
  top = marked;
}
