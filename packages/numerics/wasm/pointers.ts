// Views of plain memory. They have no length, and no access is checked.

@unmanaged
export class Doubles {
  [key: number]: f64;

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + (usize(i) << 3));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (usize(i) << 3), value);
  }

  /** Numbers i and i + 1. */
  @inline two(i: i32): v128 {
    return v128.load(changetype<usize>(this) + (usize(i) << 3));
  }

  @inline oneAndZero(i: i32): v128 {
    return v128.load64_zero(changetype<usize>(this) + (usize(i) << 3));
  }

  @inline setTwo(i: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (usize(i) << 3), values);
  }

  /** The numbers from i on. */
  @inline from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + (usize(i) << 3));
  }

  @inline copy(source: Doubles, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(count) << 3);
  }

  @inline clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count) << 3);
  }
}

@unmanaged
export class Integers {
  [key: number]: i32;

  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(i) << 2));
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(i) << 2), value);
  }
}

/** In an array of structures, the one that is `count` places after `first`. */
export function after<T>(first: T, count: i32): T {
  return changetype<T>(changetype<usize>(first) + usize(count) * offsetof<T>());
}
