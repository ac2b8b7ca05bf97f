/** Has the kernel look for cuts that a flow violates, and for sets to branch on. */
import type { Deadline } from "../../../model/deadline.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { ints } from "../../../model/scratch.ts";
import { Kernel } from "../../kernel/kernel.ts";
import {
  cutsARound,
  DECODING,
  PARITY_CUTS,
  parityChoice,
  SET_BRANCHING_MARGIN,
  SET_GROWTH,
  SHRUNK_SETS,
  SUBTOURS_A_ROUND,
} from "../../parameters.ts";
import type { Flow } from "./flow.ts";
import { Cut, putColumns, putRows, subtourCuts } from "./inequality.ts";

/** A set that the flow leaves `1 + slack` times. Its `key` is the same wherever it is met. */
export interface FractionalSet {
  key: number;
  slack: number;
  nodes: Int32Array;
}

/** The kernel gives a slack as a multiple of one over this. */
const SLACK_STEPS = 1e9;

/** Violated subtour cuts. If there is any, it finds one. */
export function* separateSubtours(flow: Flow, deadline: Deadline): Resumable<Cut[]> {
  const { quotient } = flow;
  const groups = flow.subtours();
  if (groups.length > 0) return subtourCuts(quotient, groups);
  const kernel = Kernel.borrow();
  const { call } = kernel;
  const graph = call.newShrunkGraph(putFlow(kernel, flow), quotient.nodes, 0);
  while (call.shrink(graph, SUBTOURS_A_ROUND) && !deadline.passed()) yield;
  const sets = kernel.lists(call.shrunkSets(graph));
  kernel.giveBack();
  return subtourCuts(quotient, sets);
}

/** The nearly tight sets of a flow, some of them grown from those of the LP's cuts. It serves one question. */
export class Separation {
  /** Effort so far, in entries read. */
  work = 0;
  readonly #kernel = Kernel.borrow();
  /** Addresses in the kernel. */
  readonly #flow: number;
  readonly #cuts: number;

  /** If `thorough`, it looks at about twice the sets. Ties fall another way for each `seed`. */
  constructor(
    readonly flow: Flow,
    readonly inModel: Cut[],
    readonly thorough: boolean,
    readonly seed: number,
  ) {
    const kernel = this.#kernel;
    this.#cuts = putRows(kernel, inModel.map(({ packed }) => packed));
    this.#flow = putFlow(kernel, flow);
  }

  #tightSets(mostSlack: number): number {
    const { call } = this.#kernel;
    const { nodes } = this.flow.quotient;
    const { steps, regrow, boundary, noise, variantSlack } = SET_GROWTH;
    const tight = call.newTightSets(
      this.#flow,
      mostSlack,
      this.seed,
      steps(nodes),
      regrow,
      boundary,
      noise,
      variantSlack,
    );
    call.addSetsOfCuts(tight, this.#cuts, +this.thorough);
    if (this.thorough) {
      // Growth from one node seldom finds the large groups that shrinking meets.
      const graph = call.newShrunkGraph(this.#flow, SHRUNK_SETS.fewest, mostSlack);
      for (let left = SHRUNK_SETS.orderings; left > 0 && call.shrink(graph, 2 * nodes);) left--;
      call.addSmallerSides(tight, call.shrunkSets(graph));
      this.work += 1000 * nodes;
    }
    this.work += 3 * call.tightSetsWork(tight);
    return tight;
  }

  /** The sets that the flow leaves well between once and twice. */
  fractionalSets(): FractionalSet[] {
    const kernel = this.#kernel;
    const tight = this.#tightSets(1 - SET_BRANCHING_MARGIN);
    const lists = kernel.lists(
      kernel.call.fractionalSets(tight, SET_BRANCHING_MARGIN, SLACK_STEPS),
    );
    kernel.giveBack();
    return lists.map((own) => ({
      key: own[0],
      slack: own[1] / SLACK_STEPS,
      nodes: own.subarray(2),
    }));
  }

  /** Subtour cuts and parity cuts. `spare` lists unused columns that the flow may well turn to, the likeliest first. */
  cuts(spare: Int32Array): Cut[] {
    const kernel = this.#kernel;
    const { call } = kernel;
    const { quotient } = this.flow;
    const wanted = cutsARound(quotient.nodes);
    const tight = this.#tightSets(PARITY_CUTS.setSlack);
    const cuts = subtourCuts(quotient, kernel.lists(call.violatedSets(tight, wanted / 2)));
    const separator = this.#paritySeparator(tight, spare);
    const lists = kernel.lists(call.parityCuts(separator, Math.ceil(wanted)));
    this.work += call.parityWork(separator);
    kernel.giveBack();
    for (let at = 0; at < lists.length; at += 2) {
      cuts.push(new Cut(lists[at], Array.from(lists[at + 1], (place) => this.inModel[place])));
    }
    return cuts;
  }

  #paritySeparator(tight: number, spare: Int32Array): number {
    const kernel = this.#kernel;
    const { quotient, links: { column } } = this.flow;
    const count = column.length + spare.length;
    const [tail, head] = [ints(count), ints(count)];
    for (let at = 0; at < count; at++) {
      const own = at < column.length ? column[at] : spare[at - column.length];
      tail[at] = quotient.tail[own];
      head[at] = quotient.head[own];
    }
    const space = kernel.call.newCycleSpace(this.#flow, count, kernel.put(tail), kernel.put(head));
    const { setWeight, sizeWeight, cutSlack, cutWeight, atomWeight } = PARITY_CUTS;
    const { violation, alike, odd } = parityChoice(quotient.nodes);
    return kernel.call.newParitySeparator(
      tight,
      this.#cuts,
      space,
      setWeight,
      sizeWeight,
      cutSlack,
      cutWeight,
      atomWeight,
      violation,
      alike,
      odd,
      DECODING.circuit,
      DECODING.sum,
    );
  }
}

function putFlow(kernel: Kernel, { quotient, links, amount }: Flow): number {
  return kernel.call.newFlow(putColumns(kernel, quotient, links), kernel.put(amount));
}
