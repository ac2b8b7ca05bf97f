/**
 * Lists the tours that assignment search has given up on. Branch and cut prunes each part that it
 * left, or prices it afresh for another search.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Pause } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { BranchAndCut } from "../search/branch_and_cut.ts";
import type { Side } from "../search/branching.ts";
import { NodeSearch } from "../search/node_search.ts";
import { listTours } from "./list_tours.ts";

/** The relaxation's columns must be its arcs. `parts` are as `listTours` returns them. */
export function* listParts(
  tree: BranchAndCut,
  parts: number[][],
  limit: number,
  deadline: Deadline,
): Generator<Pause | Tour, void, void> {
  const root = tree.root(-Infinity);
  if (!(yield* tree.visit(root, limit, deadline))) return;
  const searches = new NodeSearch(tree);
  const open = tree.children(root, parts.map((part) => toSide(part)));
  for (let node; (node = open.pop()) && !deadline.passed();) {
    if (!(yield* tree.visit(node, limit, deadline))) continue;
    const search = yield* searches.start(limit, deadline);
    if (!search) continue;
    const rest = yield* listTours(search, searches.workLimit);
    if (deadline.expired) return;
    if (rest[0]?.length === 0) open.push(...yield* tree.branch(node, limit, deadline));
    else {
      const { tail, head } = search.domain;
      const columnOf = (arc: number) => tree.lp.quotient.find(tail[arc], head[arc]);
      open.push(...tree.children(node, rest.map((part) => toSide(part, columnOf))));
    }
  }
}

function toSide(part: number[], columnOf = (arc: number) => arc): Side {
  const decisions = part.map((decision) => {
    const times = decision < 0 ? 1 : 0;
    return { column: columnOf(decision < 0 ? ~decision : decision), lower: times, upper: times };
  });
  return { decisions, gain: 0 };
}
