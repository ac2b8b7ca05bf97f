/**
 * The solver's hottest loops, compiled to WebAssembly from `source/`. They run at full speed almost
 * from a thread's first call, and on several numbers at a time.
 *
 * A kernel's memory serves one piece of work at a time. The work borrows a kernel, copies its input
 * in and its result out, and gives the kernel back. Work that pauses keeps its own meanwhile.
 */
import { floats } from "../../model/scratch.ts";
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
  /** All of the memory. They have the length 0 once it has grown. */
  #ints: Int32Array = new Int32Array();
  #floats: Float64Array = new Float64Array();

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
    this.#renewViews();
    if (this.#ints.byteLength <= MOST_KEPT_BYTES) idle.push(this);
  }

  #renewViews(): void {
    if (this.#ints.length > 0) return;
    this.#ints = new Int32Array(this.#memory.buffer);
    this.#floats = new Float64Array(this.#memory.buffer);
  }

  #allocate(bytes: number): number {
    const address = this.call.allocate(bytes) >>> 0;
    this.#renewViews();
    return address;
  }

  /** Copies an array in, as integers of 32 bits or floats of 64, and returns its address. */
  put(array: Int8Array | Int32Array | Float32Array | Float64Array): number {
    const isFloat = array instanceof Float64Array || array instanceof Float32Array;
    const address = this.#allocate((isFloat ? 8 : 4) * array.length);
    if (isFloat) this.#floats.set(array, address / 8);
    else this.#ints.set(array, address / 4);
    return address;
  }

  /** Copies lists in, one after another and each after its length. Returns an array of their addresses. */
  putLists(lists: Int32Array[]): number {
    let length = 2 * lists.length;
    for (const list of lists) length += list.length;
    const address = this.#allocate(4 * length);
    const all = this.#ints;
    for (let k = 0, at = address / 4 + lists.length; k < lists.length; k++) {
      all[address / 4 + k] = 4 * at;
      all[at++] = lists[k].length;
      all.set(lists[k], at);
      at += lists[k].length;
    }
    return address;
  }

  /** Copies out the kernel's `Lists`. */
  lists(address: number): Int32Array[] {
    const all = this.ints(this.call.listItems(address), this.call.listLength(address));
    const lists: Int32Array[] = [];
    for (let at = 0; at < all.length;) lists.push(all.slice(at + 1, at += 1 + all[at]));
    return lists;
  }

  /** Copies out a working array. */
  takeFloats(address: number, length: number): Float64Array {
    const copy = floats(length);
    copy.set(this.floats(address, length));
    return copy;
  }

  /** A view of its memory, which is good until the kernel next allocates. */
  ints(address: number, length: number): Int32Array {
    this.#renewViews();
    return this.#ints.subarray(address >>> 2, (address >>> 2) + length);
  }

  floats(address: number, length: number): Float64Array {
    this.#renewViews();
    return this.#floats.subarray(address >>> 3, (address >>> 3) + length);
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
