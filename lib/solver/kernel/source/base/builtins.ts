/**
 * The parts of AssemblyScript that the kernel uses, declared so that Deno can check its source. The
 * build leaves out each import of this file, since the compiler has these names built in.
 */

export type u8 = number;
export type i8 = number;
export type i16 = number;
export type i32 = number;
export type i64 = number;
export type f64 = number;
/** An address. */
export type usize = number;
export type bool = boolean;
export declare function i8(value: number): i8;
export declare function i16(value: number): i16;
export declare function i32(value: number | bool): i32;
export declare function i64(value: number): i64;
export declare function f64(value: number): f64;
export declare function usize(value: number): usize;

/** Its indices are not checked, and its address is that of its first element. */
export declare class StaticArray<Element> {
  [index: number]: Element;
  constructor(length: i32);
}

export declare function changetype<Type>(value: unknown): Type;
export declare function load<Type>(address: usize, offset?: usize): Type;
export declare function store<Type>(address: usize, value: Type, offset?: usize): void;
/** The number of zero bits below the lowest one. */
export declare function ctz(word: i32): i32;
export declare function popcnt(word: i32): i32;
export declare function sizeof<_Type>(): i32;
export declare function min(one: i32, other: i32): i32;
export declare function max(one: i32, other: i32): i32;

export declare const heap: { alloc(bytes: usize): usize; reset(): void };
export declare const memory: {
  copy(to: usize, from: usize, bytes: usize): void;
  fill(to: usize, byte: i32, bytes: usize): void;
};

/** Sixteen bytes that are worked on at once: two floats, or eight short integers. */
export type v128 = { readonly lanes: unique symbol };
type Binary = (one: v128, other: v128) => v128;

export declare const v128: Record<"and" | "xor", Binary> & {
  load(address: usize, offset?: usize): v128;
  /** Loads a float into both lanes. */
  load64_splat(address: usize, offset?: usize): v128;
  store(address: usize, value: v128, offset?: usize): void;
  any_true(value: v128): bool;
};

/** `pmax` gives its first argument unless the second is larger. */
export declare const f64x2: Record<"add" | "sub" | "mul" | "gt" | "pmax", Binary> & {
  (first: f64, second: f64): v128;
  splat(value: f64): v128;
  abs(value: v128): v128;
  extract_lane(value: v128, lane: i32): f64;
  /** Two of the four lanes of its arguments. */
  shuffle(one: v128, other: v128, first: i32, second: i32): v128;
};

export declare const i16x8: Record<"add" | "gt_s", Binary> & { splat(value: i16): v128 };
