/**
 * Heuristic separation of parity cuts, after Caprara, Fischetti and Letchford.
 *
 * A sum of constraints yields a violated cut if its right side is odd, and if the slack of its
 * constraints plus the flow on its links of odd count is below 1. So each set, and each parity cut
 * that the LP has, is a vector over GF(2) that weighs its slack. Each link is one that weighs its
 * flow, and a new cut is a light odd sum. Summing earlier cuts gives cuts of higher Chvátal rank.
 */
import {
  filledInts,
  type Floats,
  floats,
  type Ints,
  ints,
  intsFrom,
  larger,
  xorInto,
} from "../base/arrays.ts";
import { type bool, f64, i32, min } from "../base/builtins.ts";
import { List, Lists } from "../base/list.ts";
import type { CycleSpace } from "./cycle_space.ts";
import { KeySet, scramble } from "../base/key_set.ts";
import { buildParityCut } from "../rows/parity_cut.ts";
import type { Row } from "../rows/row.ts";
import { OddSums } from "./odd_sums.ts";
import type { TightSets } from "./tight_sets.ts";

/** Weights are rounded up to multiples of one over this. */
const WEIGHT_STEPS = 4096.0;

/** `PARITY_CUTS`, `parityChoice` and `DECODING` in `parameters.ts` describe these. */
export class ParityTuning {
  constructor(
    readonly setWeight: f64,
    readonly sizeWeight: f64,
    readonly cutSlack: f64,
    readonly cutWeight: f64,
    readonly atomWeight: f64,
    readonly violation: f64,
    readonly alike: i32,
    readonly odd: i32,
    readonly circuit: f64,
    readonly sum: f64,
  ) {}
}

/** Its items are the links, then the sets, and then some of the LP's cuts. */
export class ParitySeparator {
  work: f64 = 0;
  private items: i32 = 0;
  private readonly width: i32;
  private readonly vectors: Ints;
  private readonly slacks: Floats;
  private readonly weights: Ints;
  /** The place among the LP's cuts of each that is an item. */
  private readonly earlier: List<i32> = new List<i32>();

  constructor(
    readonly tight: TightSets,
    readonly cuts: List<Row>,
    readonly space: CycleSpace,
    readonly tuning: ParityTuning,
  ) {
    const flow = tight.flow, most = flow.links + tight.sets.length + cuts.length;
    this.width = space.words + 1;
    // This is the largest array. Its length must not wrap around, so that one too long is refused.
    this.vectors = ints(i32(Math.min(f64(space.words + 1) * f64(most), 1e9)));
    this.slacks = floats(most);
    this.weights = ints(most);
    space.signLinks(this.vectors);
    for (let link = 0; link < flow.links; link++) this.addItem(flow.amount[link], 0);
    this.addSets();
    this.addCuts();
  }

  private addItem(slack: f64, extra: f64): void {
    this.slacks[this.items] = larger(slack, 0);
    const weight = i32(WEIGHT_STEPS * (larger(slack, 0) + extra)) + 1;
    this.weights[this.items++] = min(weight, i32(WEIGHT_STEPS * this.tuning.circuit));
  }

  private vectorOf(item: i32): Ints {
    return intsFrom(this.vectors, this.width * item);
  }

  /** The sets of one run share the signature of a prefix, which grows by a node at a time. */
  private addSets(): void {
    const tight = this.tight, width = this.width;
    const runOf = filledInts(tight.flow.nodes, -1);
    const prefix = ints(width);
    for (let k = 0, run = -1, place = 0; k < tight.sets.length; k++) {
      const set = tight.sets.items[k];
      if (set.from !== run) {
        for (let word = 0; word < width; word++) prefix[word] = i32(word === width - 1);
        place = run = set.from;
      }
      for (; place < set.to; place++) {
        runOf[tight.order.items[place]] = run;
        this.toggle(tight.order.items[place], runOf, run, prefix);
      }
      const own = this.vectorOf(this.items);
      xorInto(own, prefix, width);
      if (set.toggled >= 0) this.toggle(set.toggled, runOf, run, own);
      const size = Math.sqrt(f64(set.to - set.from - 1));
      this.addItem(set.slack, this.tuning.setWeight + this.tuning.sizeWeight * size);
    }
  }

  /** Changes the signature of a run for a node that joins it or leaves it. */
  private toggle(node: i32, runOf: Ints, run: i32, signature: Ints): void {
    const flow = this.tight.flow;
    signature[this.width - 1] ^= flow.columns.visits[node] & 1;
    for (let at = flow.start[node], end = flow.start[node + 1]; at < end; at++) {
      const other = flow.neighbour[at];
      if (runOf[other] !== run && other !== node) continue;
      xorInto(signature, this.vectorOf(flow.link[at]), this.width);
    }
  }

  private addCuts(): void {
    const flow = this.tight.flow,
      first = flow.columns.first,
      head = flow.head,
      amount = flow.amount;
    const atom = ints(flow.nodes), oddLinks = ints(flow.links + 1);
    for (let place = 0; place < this.cuts.length; place++) {
      const cut = this.cuts.items[place];
      if (cut.groups === 0) continue;
      let slack = f64(cut.rhs);
      let odds = 0;
      cut.toggleAtoms(atom);
      for (let k = 0; k < cut.size; k++) {
        const node = cut.members[k] >> 8, out = cut.outOf(cut.members[k] & 255);
        for (let link = first[node], end = first[node + 1]; link < end; link++) {
          const coefficient = i32(out[atom[head[link]]]);
          slack -= f64(coefficient) * amount[link];
          oddLinks[odds] = link;
          odds += coefficient & 1;
        }
      }
      cut.toggleAtoms(atom);
      if (!(slack < this.tuning.cutSlack)) continue;
      const own = this.vectorOf(this.items);
      own[this.width - 1] = cut.rhs & 1;
      for (let k = 0; k < odds; k++) xorInto(own, this.vectorOf(oddLinks[k]), this.width);
      this.addItem(slack, this.tuning.cutWeight + this.tuning.atomWeight * cut.atoms);
      this.earlier.push(place);
    }
  }

  /** Up to so many cuts. Each is two lists: the packed cut, and the places of the LP's cuts that it sums. */
  find(wanted: i32): Lists {
    const tuning = this.tuning, tight = this.tight;
    const heaviest = i32(WEIGHT_STEPS * tuning.circuit);
    const decoder = new OddSums(this.width - 1, this.items, this.vectors, this.weights, heaviest);
    const sums = decoder.find(tuning.odd, i32(WEIGHT_STEPS * tuning.sum));
    const found = new Lists(), seen = new KeySet(wanted), uses = ints(this.items);
    let count = 0;
    for (let k = 0; k < sums.length && count < wanted; k++) {
      const size = sums.items[k][0], sum = intsFrom(sums.items[k], 1);
      if (!this.isWanted(sum, size, uses, seen)) continue;
      for (let at = 0; at < size; at++) uses[sum[at]]++;
      if (this.write(sum, size, found)) count++;
    }
    this.work = 30 * (f64(tight.order.length) + f64(count + 1) * f64(tight.flow.nodes)) +
      f64(200 * this.items + 3000 * count) + decoder.work;
    return found;
  }

  /** Whether the sum is violated, new, and unlike the cuts so far, which have used its items so often. */
  private isWanted(sum: Ints, size: i32, uses: Ints, seen: KeySet): bool {
    let slack = 0.0;
    let key = 0;
    let lead = 0;
    for (let at = 0; at < size; at++) {
      const item = sum[at];
      slack += this.slacks[item];
      key += scramble(item + 1);
      if (item >= this.tight.flow.links) lead += uses[item] >= this.tuning.alike ? 1 : -1;
    }
    return slack <= 1 - this.tuning.violation && lead <= 0 && seen.add(key);
  }

  /** False if the cut is too large. */
  private write(sum: Ints, size: i32, found: Lists): bool {
    const tight = this.tight, space = this.space, columns = tight.flow.columns;
    const firstSet = columns.count, firstCut = firstSet + tight.sets.length;
    const parts = new Lists(), earlier = new List<Row>();
    for (let at = 0; at < size; at++) {
      const item = sum[at];
      if (item < firstSet) space.addLink(item);
      else if (item < firstCut) {
        parts.begin();
        tight.write(tight.sets.items[item - firstSet], parts);
      } else {
        const cut = this.cuts.items[this.earlier.items[item - firstCut]];
        space.addCut(cut);
        earlier.push(cut);
      }
    }
    space.addSets(parts);
    parts.begin();
    space.complete(parts);
    if (!buildParityCut(columns.visits, columns.atomOf, parts.items, earlier, found)) return false;
    found.begin();
    for (let at = 0; at < size; at++) {
      if (sum[at] >= firstCut) found.add(this.earlier.items[sum[at] - firstCut]);
    }
    return true;
  }
}
