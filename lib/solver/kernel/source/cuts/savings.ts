import { addressOf, ints } from "../base/arrays.ts";
import {
  heap,
  i16,
  i16x8,
  i32,
  load,
  memory,
  store,
  type u8,
  usize,
  v128,
} from "../base/builtins.ts";

/** What each even circuit would take off the weight of an odd one, in blocks of eight. */
export class Savings {
  readonly blocks: i32;
  /** By place of the basis, a bit for each even circuit that has it. */
  private readonly holders: usize;
  /** As 16-bit integers: what each would save if it shared no place, and what it does save. */
  private readonly unshared: usize;
  private readonly saved: usize;
  /** For each byte, eight lanes that are all ones where it has a bit. */
  private readonly masks: usize = heap.alloc(16 * 256);

  constructor(circuits: i32, places: i32) {
    const blocks = this.blocks = (circuits + 7) >> 3;
    this.holders = addressOf(ints(places * blocks / 4 + 1));
    this.unshared = addressOf(ints(4 * blocks));
    this.saved = addressOf(ints(4 * blocks));
    for (let lane = 0; lane < 8 * 256; lane++) {
      store<i16>(this.masks + 2 * lane, -((lane >> 3 >> (lane & 7)) & 1));
    }
  }

  setWeight(circuit: i32, weight: i32): void {
    store<i16>(this.unshared + 2 * circuit, -weight);
  }

  addPlace(circuit: i32, place: i32): void {
    const byte = this.holders + place * this.blocks + (circuit >> 3);
    store<u8>(byte, i32(load<u8>(byte)) | (1 << (circuit & 7)));
  }

  /** Starts on another odd circuit. */
  reset(): void {
    memory.copy(this.saved, this.unshared, 16 * this.blocks);
  }

  /** The odd circuit has this place, so an even one that has it too cancels its weight in both. */
  share(place: i32, weight: i32): void {
    const twice = i16x8.splat(i16(2 * weight)), masks = this.masks;
    let byte = this.holders + place * this.blocks;
    for (let at = this.saved, end = at + 16 * this.blocks; at < end; at += 16) {
      const gain = v128.and(twice, v128.load(masks + 16 * usize(load<u8>(byte++))));
      v128.store(at, i16x8.add(v128.load(at), gain));
    }
  }

  /** The circuit that saves most, or -1 if none saves anything. */
  best(): i32 {
    let best = -1;
    let most: i16 = 0;
    for (let block = 0; block < this.blocks; block++) {
      if (!v128.any_true(i16x8.gt_s(v128.load(this.saved + 16 * block), i16x8.splat(most)))) {
        continue;
      }
      for (let circuit = 8 * block; circuit < 8 * block + 8; circuit++) {
        const saved = load<i16>(this.saved + 2 * circuit);
        if (saved > most) best = circuit, most = saved;
      }
    }
    return best;
  }
}
