// Memory is taken from a stack, and given back down to a mark. src/workspace.ts is the other side.
import { Doubles } from './pointers';

const alignment: usize = 16;
const pageBits = 16;
let top: usize = (__heap_base + alignment - 1) & ~(alignment - 1);

declare function outOfMemory(): void;

/** Room for `count` doubles, with whatever was left there. */
export function reserve(count: i32): Doubles {
  const start = top;
  const end = u64(start) + ((u64(count) * 8 + alignment - 1) & ~u64(alignment - 1));
  const lacking = i32((end >> pageBits) + 1) - memory.size();
  if (lacking > 0 && memory.grow(lacking) < 0) outOfMemory();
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
  top = marked;
}
