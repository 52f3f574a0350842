// Views of plain memory. They have no length, so an access is checked only in the build that checks bounds.
import { reach } from './bounds';

@unmanaged
export class Doubles {
  [key: number]: f64;

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(reach(this, usize(i) << 3, 8));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(reach(this, usize(i) << 3, 8), value);
  }

  /** Numbers i and i + 1. */
  @inline two(i: i32): v128 {
    return v128.load(reach(this, usize(i) << 3, 16));
  }

  @inline oneAndZero(i: i32): v128 {
    return v128.load64_zero(reach(this, usize(i) << 3, 8));
  }

  @inline setTwo(i: i32, values: v128): void {
    v128.store(reach(this, usize(i) << 3, 16), values);
  }

  /** The numbers from i on. */
  @inline from(i: i32): Doubles {
    return changetype<Doubles>(reach(this, usize(i) << 3, 0));
  }

  @inline copy(source: Doubles, count: i32): void {
    const bytes = usize(count) << 3;
    memory.copy(reach(this, 0, bytes), reach(source, 0, bytes), bytes);
  }

  @inline clear(count: i32): void {
    const bytes = usize(count) << 3;
    memory.fill(reach(this, 0, bytes), 0, bytes);
  }
}

@unmanaged
export class Integers {
  [key: number]: i32;

  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(reach(this, usize(i) << 2, 4));
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(reach(this, usize(i) << 2, 4), value);
  }
}

/** In an array of structures, the one that is `count` places after `first`. */
export function after<T>(first: T, count: i32): T {
  return changetype<T>(reach(first, usize(count) * offsetof<T>(), offsetof<T>()));
}
