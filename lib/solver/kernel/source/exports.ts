/** What the kernel offers. To its caller, each array and each object is an address. */
import { type Floats, floats, type Ints } from "./base/arrays.ts";
import { heap, type i32, type usize } from "./base/builtins.ts";
import type { List } from "./base/list.ts";

export * from "./cuts/exports.ts";
export * from "./rows/exports.ts";

export function freeAll(): void {
  heap.reset();
}

export function zeros(length: i32): Floats {
  return floats(length);
}

/** The bytes are not cleared. */
export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function listLength(list: List<i32>): i32 {
  return list.length;
}

export function listItems(list: List<i32>): Ints {
  return list.items;
}
