/**
 * The one tree that proves the optimum and decides the arcs.
 *
 * Its nodes are pruned and their columns fixed at the limit for optimal tours, so ties survive, and
 * the limit falls with each better tour. At every moment, each optimal tour lies in an open node or
 * has only columns that witnesses use.
 *
 * Once no node can hold a better tour, one covering row asks the rest for a tour that would be a new
 * witness. Each such tour tightens the row. A node pruned under an older row stays pruned, since
 * the undecided columns only get fewer. When no node is left, those are fat.
 *
 * For the same reasons a helper may visit a node with a limit or a row that is out of date.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { ColumnSum } from "../lp/cuts/inequality.ts";
import type { Relaxation } from "../lp/relaxation.ts";
import { KEPT_LESSONS, TIME_LEFT_SHARE, VISITS_TO_GUESS, WALKS } from "../parameters.ts";
import type { Proof } from "../pricing/proof.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import { BranchAndCut, type Lesson } from "./branch_and_cut.ts";
import { NodeProver } from "./node_prover.ts";
import { NodeQueue } from "./node_queue.ts";
import { flatten } from "./transcript.ts";
import type { TreeNode } from "./tree_node.ts";
import type { Quarry, Witnesses } from "./witnesses.ts";

/** What a search is after: the best tour, and every tour that costs at most `limit`. */
export interface Target {
  best: Incumbent;
  /** Finite, and at least `best.limit`. It may fall. */
  limit(): number;
}

/** What the tree is asked for now. */
export type Aim = { target: Target } | { quarry: Quarry };

/** Whoever else works on the tree's nodes, while it does. */
export interface Sharing {
  /** Called between visits, to hand nodes out. */
  share(): void;
  /** Resolves when nodes may have come back. Nothing comes back if none is out. */
  wait(): Promise<void> | undefined;
  /** Puts the nodes that are out back in the queue. */
  end(): void;
}

/** How long the tree goes on, and with whom. */
export interface TreeControl {
  deadline: Deadline;
  /** Asked before each visit, and may first do other work. */
  goOn?(): Resumable<boolean> | boolean;
  sharing?(search: TreeSearch, aim: Aim): Sharing;
}

export class TreeSearch {
  readonly queue: NodeQueue;
  /** The latest lessons of any thread, for helpers that join and for a later run. */
  readonly lessons: Lesson[] = [];
  /** What helpers have done. Their work is in the relaxation's. */
  readonly helped = { visits: 0, pivots: 0 };
  /** The visits of any thread in any run, and their work. */
  readonly spent = { visits: 0, work: 0 };
  /** The same for this thread, with its time. */
  readonly #pace = { ms: 0, work: 0 };

  /** The open nodes take up to `bytes`. If they have transcripts, the tree must have their prover. */
  constructor(readonly tree: BranchAndCut, nodes: TreeNode[], bytes: number) {
    this.queue = new NodeQueue(nodes, bytes, !tree.prover);
    tree.onLesson = (lesson) => this.noteLesson(lesson);
  }

  /** A tree of one node, none of whose tours costs less than `bound`. A `proof` is told of each step. */
  static start(lp: Relaxation, bound: number, bytes: number, proof?: Proof): TreeSearch {
    const tree = new BranchAndCut(lp);
    tree.prover = proof && new NodeProver(lp, tree.codes, proof);
    return new TreeSearch(tree, [tree.root(bound)], bytes);
  }

  /** Its visits and pivots in this run, with the helpers'. */
  get counts(): { visits: number; pivots: number } {
    const { tree, helped } = this;
    return { visits: tree.visits + helped.visits, pivots: tree.lp.model.pivots + helped.pivots };
  }

  noteLesson(lesson: Lesson): void {
    if (this.lessons.push(lesson) > 2 * KEPT_LESSONS) this.lessons.splice(0, KEPT_LESSONS);
  }

  /** Branches until no node can hold a better tour, or the control stops it. */
  *proveOptimum(target: Target, control: TreeControl): Resumable {
    const { tree, queue } = this;
    const { best } = target;
    const { deadline } = control;
    const take = () => (queue.park(best, target.limit()), queue.takeBest());
    queue.reopen();
    queue.park(best, target.limit());
    yield* this.#visitAll({ target }, control, take, function* (node): Resumable<TreeNode[]> {
      if (!(yield* tree.visit(node, target.limit(), deadline))) return [];
      const tour = tree.tour();
      if (tour) best.offer(tour);
      if (node.bound > best.limit || deadline.passed()) return [tree.remainder(node)];
      return yield* tree.branch(node, target.limit(), deadline);
    });
    best.raise(queue.bound);
  }

  /**
   * Goes depth first through the nodes, and gives the quarry each tour that the covering row lets
   * through.
   */
  *findWitnesses(quarry: Quarry, control: TreeControl): Resumable {
    const { tree, queue } = this;
    const { limit } = quarry;
    const { deadline } = control;
    const row = tree.coveringRow ??= new ColumnSum(tree.lp.quotient.columns);
    const isWanted = (column: number) => row.coefficient[column] < 0;
    tree.lp.model.preference = row.coefficient;
    queue.reopen();
    const take = () => queue.takeLast();
    yield* this.#visitAll({ quarry }, control, take, function* (node): Resumable<TreeNode[]> {
      if (node.bound > limit) return [];
      row.rhs = quarry.writeRow(row.coefficient);
      // A proof for edges starts within its one covering row.
      const confines = tree.prover && tree.prover.root.path.every((side) => !("lacking" in side));
      if (confines && !tree.prover!.confine(node, isWanted, quarry.version())) return [];
      if (!(yield* tree.visit(node, limit, deadline))) return [];
      const tour = tree.tour();
      const isNew = tour !== undefined && tour.cost <= limit && quarry.add(tour.successor);
      if (isNew || deadline.passed()) return [tree.remainder(node)];
      return yield* tree.branch(node, limit, deadline);
    });
  }

  *#visitAll(
    aim: Aim,
    { deadline, goOn = () => true, sharing }: TreeControl,
    take: () => TreeNode | undefined,
    expand: (node: TreeNode) => Resumable<TreeNode[]>,
  ): Resumable {
    const { tree, queue, spent } = this;
    const others = sharing?.(this, aim);
    try {
      while (!deadline.passed()) {
        if (queue.waiting === 0) {
          const reply = others?.wait();
          if (!reply) return;
          yield reply;
          continue;
        }
        const going = goOn();
        if (!(typeof going === "boolean" ? going : yield* going)) return;
        const node = take();
        if (!node) continue;
        others?.share();
        // Helpers' work is added to the relaxation's at any pause, and so to `spent` as well.
        const [start, own] = [performance.now(), tree.work - spent.work];
        queue.replace(node, yield* expand(node));
        const work = tree.work - spent.work - own;
        this.#pace.ms += performance.now() - start;
        this.#pace.work += work;
        spent.work += work;
        spent.visits++;
      }
    } finally {
      others?.end();
    }
  }

  /** A guess at the work that is left on the tours within the limit: 0 until there is one to make. */
  workLeft(limit: number): number {
    const { tree: { depth, lp }, spent } = this;
    if (spent.visits < VISITS_TO_GUESS) return 0;
    const beyond = lp.model.lattice.ceil(limit + 1);
    const size = ({ bound }: TreeNode) => bound > limit ? 0 : 2 ** depth.levels(beyond - bound);
    const nodes = this.queue.nodes.reduce((sum, node) => sum + size(node), 0);
    return nodes * spent.work / spent.visits;
  }

  /** The same in one thread's seconds, if there is a guess to make. */
  secondsLeft(limit: number): number | undefined {
    const { ms, work } = this.#pace;
    return TIME_LEFT_SHARE * this.workLeft(limit) * ms / work / 1000 || undefined;
  }

  /** The columns that a tour within the limit may still use, beside those of the witnesses. */
  activeColumns(limit: number): Int32Array {
    const unproved = this.tree.prover?.unproved ?? [];
    return Int32Array.from([...this.queue.activeColumns(limit), ...unproved]).sort();
  }

  /**
   * Decides the columns, or if it is stopped, those that no open node holds. The witnesses must be
   * on the tree's quotient. `spread` looks for more witnesses near the latest. A tree that is
   * recorded does not ask which columns are full.
   */
  *decide(
    witnesses: Witnesses,
    control: Omit<TreeControl, "goOn"> & { goOn(): boolean },
    spread: (workLimit: number) => Resumable,
  ): Resumable {
    const { tree, queue } = this;
    const { prover } = tree;
    const { limit } = witnesses;
    let spreadAt = { tours: witnesses.tours.length, work: tree.work };
    function* goOn(): Resumable<boolean> {
      if (witnesses.tours.length > spreadAt.tours) {
        yield* spread(WALKS.treeShare * (tree.work - spreadAt.work));
        spreadAt = { tours: witnesses.tours.length, work: tree.work };
      }
      return (prover ? witnesses.undecided > 0 : witnesses.isOpen) && control.goOn();
    }
    witnesses.keepOnly(this.activeColumns(limit));
    yield* this.findWitnesses(witnesses.quarry(!prover), { ...control, goOn });
    if (queue.nodes.length > 0 || prover) witnesses.keepOnly(this.activeColumns(limit));
    else witnesses.close();
  }

  /** Adds the steps of a recorded tree to its proof, and goes on without one. */
  endProof(): void {
    const { prover } = this.tree;
    if (prover) { for (const step of flatten(prover.root).steps) prover.proof.steps.push(step); }
    this.tree.prover = undefined;
  }
}
