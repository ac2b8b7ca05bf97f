/**
 * A product with a sparse matrix, or a triangular solve, as one flat list of steps. Each step takes
 * a multiple of one number off another, and names both by their addresses.
 *
 * The lines of our matrices have about five entries and most of a solution is not 0. So a loop for
 * each line would lose more to mispredicted branches than it could save by skipping zeros.
 */
import {
  type f64,
  f64x2,
  heap,
  type i32,
  type i64,
  load,
  memory,
  store,
  usize,
  v128,
} from "../base/builtins.ts";

/** A step is the address that it reads, the address that it changes, and the multiple. */
const STEP_BYTES = 16;

export class Sweep {
  count: i32 = 0;
  private steps: usize = 0;
  private capacity: i32 = 0;

  /** Makes room for so many more steps. `push` does not. */
  reserve(more: i32): void {
    if (this.count + more <= this.capacity) return;
    const old = this.steps;
    this.capacity = this.count + more + (this.count + more) / 4;
    this.steps = heap.alloc(STEP_BYTES * this.capacity);
    memory.copy(this.steps, old, STEP_BYTES * this.count);
  }

  push(from: usize, to: usize, times: f64): void {
    const step = this.steps + STEP_BYTES * this.count++;
    store<f64>(step, times);
    store<usize>(step, from, 8);
    store<usize>(step, to, 12);
  }

  /** Has the steps from `first` up to `end` read another address. */
  redirect(first: i32, end: i32, from: usize): void {
    for (let step = first; step < end; step++) {
      store<usize>(this.steps + STEP_BYTES * step, from, 8);
    }
  }

  run(first: i32): void {
    const end = this.steps + STEP_BYTES * this.count;
    for (let at = this.steps + STEP_BYTES * first; at < end; at += STEP_BYTES) {
      const ends = load<i64>(at, 8), to = usize(ends >> 32);
      const amount = load<f64>(at) * load<f64>(usize(ends));
      store<f64>(to, load<f64>(to) - amount);
    }
  }

  /** Runs it on two vectors at once. Each address is then that of a pair of numbers. */
  runOnPairs(): void {
    for (let at = this.steps, end = at + STEP_BYTES * this.count; at < end; at += STEP_BYTES) {
      const ends = load<i64>(at, 8), to = usize(ends >> 32);
      const times = v128.load64_splat(at);
      const amount = f64x2.mul(times, v128.load(usize(ends)));
      v128.store(to, f64x2.sub(v128.load(to), amount));
    }
  }
}
