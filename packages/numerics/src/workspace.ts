// The hottest loops are WebAssembly, compiled from a package's wasm/ folder. As JavaScript they would run many times
// slower until the engine had optimised them, which takes longer than most pipelines do.

/** A place in a workspace's memory, in bytes. */
export type Address = number;

/** What wasm/arena.ts exports. */
interface Arena {
  readonly memory: { readonly buffer: ArrayBuffer };
  reserve(count: number): Address;
  zeros(count: number): Address;
  mark(): Address;
  release(marked: Address): void;
}

/** Node has this, but its types come only with a browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

function outOfMemory(): never {
  throw new RangeError(
    'the computation needs more working memory than the 2 GB that it may have, or less where addresses are limited',
  );
}

function instantiate(binary: Uint8Array, imports: object): unknown {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { arena: { outOfMemory }, ...imports })
      .exports;
  } catch (cause) {
    const mend =
      cause instanceof RangeError
        ? 'Where addresses are limited, as by "ulimit -v", start Node with --disable-wasm-trap-handler'
        : 'Start Node without --jitless';
    throw new Error(`WebAssembly could not be started (${String(cause)}). ${mend}`, { cause });
  }
}

/** An instance of a WebAssembly module, and the traffic of numbers to and from its memory. */
export class Workspace<Kernels> {
  readonly kernels: Kernels & Arena;
  private view = new Float64Array(0);

  /** `imports` holds the functions that its files declare, by the name of each file. */
  constructor(binary: Uint8Array, imports = {}) {
    this.kernels = instantiate(binary, imports) as Kernels & Arena;
  }

  /** All the memory, where number i is at address 8i. It must not be kept: when the memory grows, it is emptied. */
  get doubles(): Float64Array {
    if (this.view.length === 0) this.view = new Float64Array(this.kernels.memory.buffer);
    return this.view;
  }

  /** Whatever `work` reserves is given back when it ends. */
  scoped<T>(work: () => T): T {
    const marked = this.kernels.mark();
    try {
      return work();
    } finally {
      this.kernels.release(marked);
    }
  }

  write(values: ArrayLike<number>, to = this.kernels.reserve(values.length)): Address {
    this.doubles.set(values, to >> 3);
    return to;
  }

  writeIntegers(values: ArrayLike<number>, to = this.kernels.reserve((values.length + 1) >> 1)): Address {
    new Int32Array(this.doubles.buffer, to, values.length).set(values);
    return to;
  }

  /** A view, which lasts until the next call of a kernel. */
  peek(address: Address, count: number): Float64Array {
    return this.doubles.subarray(address >> 3, (address >> 3) + count);
  }

  read(address: Address, count: number): Float64Array {
    return this.doubles.slice(address >> 3, (address >> 3) + count);
  }
}
