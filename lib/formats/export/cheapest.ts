/** The tours of `--best`, and how each differs from the first. */
import type { ShownTour } from "../../model/best_known.ts";
import { fromUnits, toUnits } from "../../model/costs.ts";
import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { hasSymmetricCosts } from "../instance/constrain.ts";

/** The first `most` that the record lists, with a warning if a limit cut their list short. */
export function cheapestTours(
  { enumeration }: Instance,
  warnings: string[],
  most = Infinity,
): ShownTour[] {
  if (!enumeration?.costs) return [];
  const { tours, costs, complete } = enumeration;
  if (!complete && tours.length < most) {
    warnings.push(`a limit stopped the list of the best tours after ${tours.length}`);
  }
  return tours.slice(0, most).map((tour, rank) => ({ tour, value: costs[rank] }));
}

/** How a tour differs from another. */
export interface Difference {
  /** How much more it costs, in the input's units. */
  extra: number;
  /** Its legs that the other lacks, joined into runs of cities. None if it is the other reversed. */
  runs: number[][];
  /** Whether a leg that is only turned round counts as the same, since the costs are symmetric. */
  undirected: boolean;
}

/** Compares tours with `first`. */
export function differenceFrom(
  { input, graph, n }: Instance,
  first: ShownTour,
): (other: ShownTour) => Difference {
  const undirected = !isPath(input) && hasSymmetricCosts(graph);
  const arcsOf = (tour: number[]) =>
    tour.slice(0, isPath(input) ? -1 : n).map((from, at) => [from, tour[(at + 1) % n]]);
  const next = new Int32Array(n).fill(-1);
  for (const [from, to] of arcsOf(first.tour)) next[from] = to;
  const inner = ({ value }: ShownTour) => fromUnits(value, input.decimals);
  return (other) => {
    const runs: number[][] = [];
    for (const [from, to] of arcsOf(other.tour)) {
      if (next[from] === to || (undirected && next[to] === from)) continue;
      if (runs.at(-1)?.at(-1) === from) runs.at(-1)!.push(to);
      else runs.push([from, to]);
    }
    return { extra: toUnits(inner(other) - inner(first), input.decimals), runs, undirected };
  };
}

/** The runs in words. */
export function differenceText(runs: string[][], undirected: boolean): string {
  return runs.map((run) => run.join(undirected ? " – " : " → ")).join(", ") ||
    "the first, reversed";
}
