// The hottest loops are WebAssembly, compiled from a package's wasm/ folder. As JavaScript they would run many times
// slower until the engine had optimised them, which takes longer than most pipelines do.
import { hasRoomForWebAssembly } from './address-space.js';

/** A place in a workspace's memory, in bytes. */
export type Address = number;

/** What wasm/arena.ts exports. */
interface Arena {
  reserve(count: number): Address;
  mark(): Address;
  release(marked: Address): void;
}

interface WithMemory {
  readonly memory: { readonly buffer: ArrayBuffer };
}

/** A package's wasm.generated.ts. Its two builds give the same results, to the last bit. */
interface Builds<Kernels> {
  binary(): Uint8Array;
  javaScript(imports: object): Kernels;
}

/** Node has this, unless it was started with --jitless, but its types come only with a browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

function outOfMemory(): never {
  throw new RangeError('the computation needs more working memory than the 2 GB that it may have');
}

function instantiate<Kernels>(builds: Builds<Kernels>, imports: object): Kernels {
  if (typeof WebAssembly === 'undefined' || !hasRoomForWebAssembly()) return builds.javaScript(imports);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(builds.binary()), imports).exports as Kernels;
  } catch {
    // There is no room for it after all, or the processor has no SIMD.
    return builds.javaScript(imports);
  }
}

/** An instance of a package's kernels, and the traffic of numbers to and from its memory. */
export class Workspace<Kernels extends Arena> {
  readonly kernels: Kernels;
  private view?: Float64Array<ArrayBuffer>;

  /** `imports` holds the functions that its files declare, by the name of each file. */
  constructor(builds: Builds<Kernels>, imports = {}) {
    const grown = () => (this.view = undefined);
    this.kernels = instantiate(builds, { arena: { outOfMemory, grown }, ...imports });
  }

  /** All the memory, where number i is at address 8i. It must not be kept: when the memory grows, it is left behind. */
  get doubles(): Float64Array {
    return (this.view ??= new Float64Array((this.kernels as Kernels & WithMemory).memory.buffer));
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
