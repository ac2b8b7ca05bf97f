/**
 * Heuristic separation of parity cuts, after Caprara, Fischetti and Letchford.
 *
 * A sum of constraints yields a violated cut if its right side is odd, and if the slack of its
 * constraints plus the flow on its links of odd count is below 1. So each set, and each parity cut
 * that the LP has, is a vector over GF(2) that weighs its slack. Each link is one that weighs its
 * flow, and a new cut is a light odd sum. Summing earlier cuts gives cuts of higher Chvátal rank.
 */
import { ints } from "../../../model/scratch.ts";
import { PARITY_CUTS, parityChoice } from "../../parameters.ts";
import { CycleSpace } from "./cycle_space.ts";
import type { Flow } from "./flow.ts";
import { type Cut, parityCut, setKey } from "./inequality.ts";
import { OddSums } from "./odd_sums.ts";
import type { TightSets } from "./tight_sets.ts";

/**
 * Cuts over the sets and the cuts `inModel`, which the sets' flow violates. `spare` is as for
 * `CycleSpace`.
 */
export function separateParity(
  tight: TightSets,
  inModel: Cut[],
  spare: Int32Array,
  wanted: number,
): { cuts: Cut[]; work: number } {
  const { setWeight, sizeWeight, cutSlack, cutWeight, atomWeight } = PARITY_CUTS;
  const { flow, sets } = tight;
  const { amount, links, quotient } = flow;
  const { violation, alike, odd } = parityChoice(quotient.nodes);
  const slacks = Array.from(amount);
  const weights = Array.from(amount);
  const addItem = (slack: number, extra: number): void => {
    slacks.push(Math.max(slack, 0));
    weights.push(Math.max(slack, 0) + extra);
  };
  for (const { from, to, slack } of sets) {
    addItem(slack, setWeight + sizeWeight * Math.sqrt(to - from - 1));
  }
  const firstCut = slacks.length;
  const earlier = inModel.filter((cut) => {
    const slack = cut.isSubtourCut ? Infinity : -flow.violation(cut);
    if (slack < cutSlack) addItem(slack, cutWeight + atomWeight * cut.atoms);
    return slack < cutSlack;
  });
  const space = new CycleSpace(flow, spare);
  const width = space.words + 1;
  const vectors = ints(width * slacks.length);
  vectors.set(space.signatures);
  signSets(tight, width, vectors);
  earlier.forEach((cut, k) => signCut(flow, cut, width, vectors, width * (firstCut + k)));
  const items = distinct(vectors, width, weights);
  const sums = new OddSums(space.words, vectors, lightestFirst(items, weights), weights);
  const cuts: Cut[] = [];
  const uses = ints(slacks.length);
  const seen = new Set<number>();
  for (const sum of sums.find(odd)) {
    if (cuts.length >= wanted) break;
    if (sum.reduce((total, item) => total + slacks[item], 0) > 1 - violation) continue;
    const own = sum.filter((item) => item >= amount.length);
    if (2 * own.filter((item) => uses[item] >= alike).length > own.length) continue;
    if (seen.size === seen.add(setKey(sum)).size) continue;
    for (const item of own) uses[item]++;
    const parts = space.complete(
      own.filter((item) => item < firstCut).map((item) =>
        tight.nodesOf(sets[item - amount.length])
      ),
      own.filter((item) => item >= firstCut).map((item) => earlier[item - firstCut]),
      sum.filter((item) => item < amount.length).map((link) => links.column[link]),
    );
    const cut = parityCut(quotient, parts);
    if (cut) cuts.push(cut);
  }
  const work = 30 * (tight.order.length + (seen.size + 1) * quotient.nodes) +
    100 * (slacks.length + items.length) + 3000 * seen.size;
  return { cuts, work: work + sums.work };
}

function lightestFirst(items: number[], weights: number[]): Float64Array {
  const keys = new Float64Array(items).map((item) =>
    Math.floor(weights[item] * 2 ** 20) * 2 ** 24 + item
  );
  return keys.sort().map((key) => key % 2 ** 24);
}

/** Writes the sets' signatures into `vectors`, after those of the links. */
function signSets({ flow, order, sets }: TightSets, width: number, vectors: Int32Array): void {
  const { start, link, neighbour, amount, quotient } = flow;
  const runOf = ints(quotient.nodes).fill(-1);
  const prefix = ints(width);
  let run = -1;
  let place = 0;
  const toggle = (node: number, into: Int32Array, own: number): void => {
    into[own + width - 1] ^= quotient.visits[node] & 1;
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (runOf[neighbour[at]] !== run && neighbour[at] !== node) continue;
      const source = width * link[at];
      for (let word = 0; word < width; word++) into[own + word] ^= vectors[source + word];
    }
  };
  sets.forEach(({ from, to, toggled }, k) => {
    const own = width * (amount.length + k);
    if (from !== run) prefix.fill(0)[width - 1] = 1, place = run = from;
    for (; place < to; place++) {
      runOf[order[place]] = run;
      toggle(order[place], prefix, 0);
    }
    for (let word = 0; word < width; word++) vectors[own + word] = prefix[word];
    if (toggled >= 0) toggle(toggled, vectors, own);
  });
}

/** Writes a cut's signature into `vectors` at `own`. */
function signCut({ links }: Flow, cut: Cut, width: number, vectors: Int32Array, own: number): void {
  const { first, head } = links;
  const { nodes, atom, atoms, table } = cut;
  vectors[own + width - 1] = cut.rhs & 1;
  for (let k = 0; k < nodes.length; k++) {
    const row = atoms * atom[nodes[k]];
    for (let link = first[nodes[k]]; link < first[nodes[k] + 1]; link++) {
      if ((table[row + atom[head[link]]] & 1) === 0) continue;
      for (let word = 0; word < width; word++) vectors[own + word] ^= vectors[width * link + word];
    }
  }
}

/** The lightest item of each signature. */
function distinct(vectors: Int32Array, width: number, weights: number[]): number[] {
  const lightest = new Map<number, number>();
  for (let item = 0; item < weights.length; item++) {
    let key = 0;
    for (let at = width * item; at < width * (item + 1); at++) {
      key = Math.imul(key ^ vectors[at], 0x9e3779b1);
      key ^= key >>> 15;
    }
    const other = lightest.get(key >> 2);
    if (other === undefined || weights[item] < weights[other]) lightest.set(key >> 2, item);
  }
  return [...lightest.values()];
}
