/** The kernel's calls for finding cuts. `lp/cuts/separation.ts` makes them. */
import { type Floats, type Ints, intsFrom } from "../base/arrays.ts";
import { type bool, type f64, i32 } from "../base/builtins.ts";
import { type List, Lists } from "../base/list.ts";
import { CycleSpace } from "./cycle_space.ts";
import { Flow } from "./flow.ts";
import type { Columns } from "../rows/columns.ts";
import type { Row } from "../rows/row.ts";
import { ParitySeparator, ParityTuning } from "./parity_separator.ts";
import { ShrunkGraph } from "./shrunk_graph.ts";
import { Growth, TightSets } from "./tight_sets.ts";

export function newFlow(links: Columns, amount: Floats): Flow {
  return new Flow(links, amount);
}

export function newShrunkGraph(flow: Flow, fewest: i32, slack: f64): ShrunkGraph {
  return new ShrunkGraph(flow, fewest, slack);
}

/** Takes one step, and says whether another is of use if so many sets are `enough`. */
export function shrink(graph: ShrunkGraph, enough: i32): bool {
  graph.shrink();
  return graph.size > 1 && graph.foundCount < enough;
}

export function shrunkSets(graph: ShrunkGraph): Lists {
  return graph.found;
}

export function newTightSets(
  flow: Flow,
  mostSlack: f64,
  seed: i32,
  steps: i32,
  regrow: i32,
  boundary: f64,
  noise: f64,
  variantSlack: f64,
): TightSets {
  return new TightSets(
    flow,
    mostSlack,
    new Growth(steps, regrow, boundary, noise, variantSlack),
    seed,
  );
}

export function addSetsOfCuts(tight: TightSets, cuts: List<Row>, varied: bool): void {
  for (let k = 0; k < cuts.length; k++) {
    const sets = cuts.items[k].sets;
    for (let at = 0; sets[at] > 0; at += 1 + sets[at]) {
      tight.add(intsFrom(sets, at + 1), sets[at], varied);
    }
  }
}

export function addSmallerSides(tight: TightSets, sets: Lists): void {
  tight.addSmallerSides(sets);
}

export function tightSetsWork(tight: TightSets): i32 {
  return tight.work;
}

export function violatedSets(tight: TightSets, most: i32): Lists {
  return tight.violated(most);
}

/**
 * The sets whose slack is more than `margin` from both 0 and 1. Each is a list of its key, its slack
 * times `scale`, and its nodes.
 */
export function fractionalSets(tight: TightSets, margin: f64, scale: f64): Lists {
  const lists = new Lists();
  for (let k = 0; k < tight.sets.length; k++) {
    const set = tight.sets.items[k];
    if (set.slack <= margin || set.slack >= 1 - margin) continue;
    lists.begin();
    lists.add(set.key >>> 2);
    lists.add(i32(scale * set.slack + 0.5));
    tight.write(set, lists);
  }
  return lists;
}

export function newCycleSpace(flow: Flow, columns: i32, tail: Ints, head: Ints): CycleSpace {
  return new CycleSpace(flow, columns, tail, head);
}

export function newParitySeparator(
  tight: TightSets,
  cuts: List<Row>,
  space: CycleSpace,
  setWeight: f64,
  sizeWeight: f64,
  cutSlack: f64,
  cutWeight: f64,
  atomWeight: f64,
  violation: f64,
  alike: i32,
  odd: i32,
  circuit: f64,
  sum: f64,
): ParitySeparator {
  const tuning = new ParityTuning(
    setWeight,
    sizeWeight,
    cutSlack,
    cutWeight,
    atomWeight,
    violation,
    alike,
    odd,
    circuit,
    sum,
  );
  return new ParitySeparator(tight, cuts, space, tuning);
}

export function parityCuts(separator: ParitySeparator, wanted: i32): Lists {
  return separator.find(wanted);
}

export function parityWork(separator: ParitySeparator): f64 {
  return separator.work;
}
