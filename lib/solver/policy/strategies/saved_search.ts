/**
 * A stopped search as plain JSON, and the same search again from that.
 *
 * It holds its own LP, since the record's graph has by then lost arcs, and may have other twins. Of
 * a proof it holds only the outline: the steps are the certificate's last search.
 */
import type { Search } from "../../../model/certificate.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { RootLp } from "../../lp/root_lp.ts";
import { NODE_CUTTING, SAVED_SEARCH } from "../../parameters.ts";
import { BranchAndCut, type Lesson } from "../../search/branch_and_cut.ts";
import { NodeProver } from "../../search/node_prover.ts";
import { dropBases } from "../../search/node_queue.ts";
import {
  type PackedLp,
  type PackedNodes,
  packLp,
  packNodes,
  unpackLp,
  unpackNodes,
} from "../../search/packed_tree.ts";
import { flatten, type Outline, unflatten } from "../../search/transcript.ts";
import { TreeSearch } from "../../search/tree_search.ts";
import { FAT, Witnesses } from "../../search/witnesses.ts";
import { packIntegers, unpackIntegers } from "../../structures/integer_text.ts";
import { LpSearch } from "./lp_search.ts";
import type { OptimumSearch } from "./optimum_search.ts";

export interface SavedSearch {
  /** Each tour that costs at most this is in a node, or would be no new witness. */
  limit: number;
  lp: PackedLp;
  /** The LP's work so far, and the turns of tour improvement that it has earned. */
  work: number;
  turns?: LpSearch["turns"];
  /** Absent while the root was still cutting. */
  tree?: { nodes: PackedNodes; lessons: Lesson[]; spent: TreeSearch["spent"] };
  /** Present once the optimum is proved. `state` is by column. */
  witnesses?: { optimum: number; tours: string[]; state: string; full: number[] };
  /** `before` counts the steps ahead of the tree's. */
  proof?: { before: number; outline: Outline; unproved: number[] };
}

/** Nothing comes back if it has no LP, or too many arcs. A proof must not have been ended yet. */
export function* saveSearch(search: OptimumSearch): Resumable<SavedSearch | undefined> {
  const { lp, witnesses, target, proof } = search;
  const tree = lp?.tree ?? search.tree;
  const arcs = tree?.tree.lp.quotient.graph ?? lp?.root.graph;
  if (!arcs || arcs.cost.length > SAVED_SEARCH.arcs) return undefined;
  if (!tree) yield* lp!.root.takeAllArcs();
  const brancher = tree?.tree ?? new BranchAndCut(lp!.root.relaxation);
  if (!tree) brancher.root(-Infinity);
  const limit = target.limit();
  const nodes = tree?.queue.nodes.filter(({ bound }) => bound <= limit) ?? [];
  const { prover } = brancher;
  const flat = prover && flatten(prover.root);
  dropBases(nodes, SAVED_SEARCH.bytes);
  return {
    limit,
    lp: packLp(brancher),
    work: lp?.root.work ?? brancher.work,
    turns: lp?.turns,
    tree: tree &&
      { nodes: packNodes(nodes, flat?.transcripts), lessons: tree.lessons, spent: tree.spent },
    witnesses: tree && witnesses && {
      optimum: target.best.tour!.cost,
      tours: witnesses.tours.map(packIntegers),
      state: packIntegers(witnesses.state),
      full: [...witnesses.full],
    },
    proof: proof &&
      {
        before: proof.steps.length,
        outline: flat?.outline ?? [],
        unproved: [...prover?.unproved ?? []],
      },
  };
}

/**
 * Whether the saved search has every tour that this one is after. One that makes a proof also needs
 * the `earlier` proof.
 */
export function canRestore(
  { target: { best, limit }, proof }: OptimumSearch,
  saved: SavedSearch,
  earlier?: Search,
): boolean {
  if (limit() > saved.limit || (proof && !(saved.proof && earlier))) return false;
  if (!saved.witnesses) return true;
  // A tree that has decided arcs has closed nodes whose tours showed nothing new at its limit. If it
  // was recorded, it has not asked about edges.
  return limit() === saved.limit && best.tour?.cost === saved.witnesses.optimum &&
    (!!proof || !saved.proof);
}

/** Has the search, which must be new, go on from a saved one. */
export function* restoreSearch(
  search: OptimumSearch,
  saved: SavedSearch,
  earlier?: Search,
): Resumable {
  const { solver: { deadline, limits }, target, proof } = search;
  const hasBranched = (saved.tree?.nodes.nodes.length ?? 0) > 1;
  const brancher = unpackLp(saved.lp, hasBranched ? { first: NODE_CUTTING } : {});
  const { lp: relaxation, codes } = brancher;
  const { quotient } = relaxation;
  const steps = proof?.adopt(earlier!) ?? [];
  const { before = 0, outline = [], unproved = [] } = proof ? saved.proof! : {};
  const transcripts = unflatten(steps.slice(before), outline, []);
  const nodes = saved.tree && unpackNodes(saved.tree.nodes, quotient.columns, transcripts);
  const lp = new LpSearch(yield* RootLp.restored(relaxation, target.limit(), deadline));
  proof?.steps.splice(0, Infinity, ...steps.slice(0, before));
  relaxation.addWork(saved.work);
  lp.turns = saved.turns ?? lp.turns;
  search.lp = lp;
  search.isRestored = true;
  if (!saved.tree) return;

  brancher.prover = proof && new NodeProver(relaxation, codes, proof, transcripts[0]);
  for (const column of unproved) brancher.prover!.unproved.add(column);
  const tree = search.tree = lp.tree = new TreeSearch(brancher, nodes!, limits.treeBytes);
  Object.assign(tree.spent, saved.tree.spent);
  for (const lesson of saved.tree.lessons) brancher.learn(lesson), tree.noteLesson(lesson);
  if (!saved.witnesses) return;

  const [first, ...tours] = saved.witnesses.tours.map((text) =>
    Int32Array.from(unpackIntegers(text))
  );
  const witnesses = search.witnesses = new Witnesses(quotient, saved.limit, first);
  for (const tour of tours) witnesses.add(tour);
  unpackIntegers(saved.witnesses.state).forEach((state, column) =>
    state === FAT && witnesses.decide(column, FAT)
  );
  witnesses.confirm(saved.witnesses.full);
}
