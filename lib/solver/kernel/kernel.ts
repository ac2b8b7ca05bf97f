/**
 * The solver's hottest loops, compiled to WebAssembly from `source/`. It runs them at full speed from
 * a thread's first call, with no checks of indices and on two numbers at a time.
 *
 * A kernel's memory serves one piece of work at a time. The work borrows a kernel, copies its input
 * in and its result out, and gives the kernel back. Work that pauses keeps its own meanwhile.
 */
import { BINARY } from "./binary.ts";
import type * as source from "./source/exports.ts";

/** The exported functions, with an address for each array or object, and 0 or 1 for each boolean. */
type Calls = {
  [Name in keyof typeof source]: (...values: Numbers<Parameters<typeof source[Name]>>) => number;
};
type Numbers<List> = { [At in keyof List]: number };

/** The idle kernels of this thread. The first is made when it is needed. */
const idle: Kernel[] = [];
let module: WebAssembly.Module | undefined;

/** A kernel whose memory has grown beyond this is not kept, since the memory cannot shrink. */
const MOST_KEPT_BYTES = 2 ** 27;

export class Kernel {
  readonly call: Calls;
  readonly #memory: WebAssembly.Memory;

  /** A kernel with nothing in its memory. One that is never given back is garbage like any other. */
  static borrow(): Kernel {
    const kernel = idle.pop() ?? new Kernel();
    kernel.call.freeAll();
    return kernel;
  }

  private constructor() {
    module ??= new WebAssembly.Module(fromBase64(BINARY));
    const { exports } = new WebAssembly.Instance(module, { env: { abort } });
    this.call = exports as Calls;
    this.#memory = exports.memory as WebAssembly.Memory;
  }

  giveBack(): void {
    if (this.#memory.buffer.byteLength <= MOST_KEPT_BYTES) idle.push(this);
  }

  /** Copies the first `length` numbers in, and returns their address. */
  put(array: Int32Array | Float64Array, length = array.length): number {
    const address = this.call.allocate(array.BYTES_PER_ELEMENT * length);
    const view = array instanceof Int32Array
      ? this.ints(address, length)
      : this.floats(address, length);
    view.set(array.subarray(0, length));
    return address;
  }

  /** Copies out the kernel's `Lists`. */
  lists(address: number): Int32Array[] {
    const all = this.ints(this.call.listItems(address), this.call.listLength(address)).slice();
    const lists: Int32Array[] = [];
    for (let at = 0; at < all.length;) lists.push(all.subarray(at + 1, at += 1 + all[at]));
    return lists;
  }

  /** A view of its memory, which is good until the next call. */
  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address >>> 0, length);
  }

  floats(address: number, length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address >>> 0, length);
  }
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/** The kernel calls this for an array of a gigabyte or more. */
function abort(): never {
  throw new RangeError("Array buffer allocation failed");
}
