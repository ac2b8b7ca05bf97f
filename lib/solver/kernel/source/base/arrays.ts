/** The kernel's arrays. They start as zeros, and all are freed at once when the kernel is borrowed. */
import {
  changetype,
  type f64,
  type i32,
  memory,
  StaticArray,
  type usize,
  v128,
} from "./builtins.ts";

export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;

export function ints(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function floats(length: i32): Floats {
  return new StaticArray<f64>(length);
}

export function addressOf<Element>(array: StaticArray<Element>): usize {
  return changetype<usize>(array);
}

export function copyInts(to: Ints, from: Ints, length: i32): Ints {
  memory.copy(addressOf(to), addressOf(from), 4 * length);
  return to;
}

export function copyFloats(to: Floats, from: Floats, length: i32): Floats {
  memory.copy(addressOf(to), addressOf(from), 8 * length);
  return to;
}

export function clear(array: Floats, length: i32): void {
  memory.fill(addressOf(array), 0, 8 * length);
}

/** Two numbers that are not NaN are compared faster than `Math.max` can. */
export function larger(one: f64, other: f64): f64 {
  return one > other ? one : other;
}

/** The places of `count` keys from 0 to `most`, in order of their keys: a counting sort. */
export function sortedBy(keys: Ints, count: i32, most: i32): Ints {
  const start = ints(most + 2), order = ints(count);
  for (let at = 0; at < count; at++) start[keys[at] + 1]++;
  for (let key = 0, sum = 0; key <= most; key++) start[key] = sum += start[key];
  for (let at = 0; at < count; at++) order[start[keys[at]]++] = at;
  return order;
}

export function filledInts(length: i32, value: i32): Ints {
  const array = ints(length);
  for (let at = 0; at < length; at++) array[at] = value;
  return array;
}

/** The integers from 0. */
export function rising(length: i32): Ints {
  const array = ints(length);
  for (let at = 0; at < length; at++) array[at] = at;
  return array;
}

/** The part of an array that starts at a place. */
export function intsFrom(array: Ints, at: i32): Ints {
  return changetype<Ints>(addressOf(array) + 4 * at);
}

/** Adds `length` words to others, modulo 2. */
export function xorInto(to: Ints, from: Ints, length: i32): void {
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const own = addressOf(to) + 4 * at;
    v128.store(own, v128.xor(v128.load(own), v128.load(addressOf(from) + 4 * at)));
  }
  for (; at < length; at++) to[at] ^= from[at];
}
