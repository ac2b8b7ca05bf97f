/**
 * Both sides of sharing a tree. Its owner hands out one open node a task. The helper works on the
 * tree below that node for a while, and gives back what is still open of it, the tours that it
 * found and its part of the proof. A helper keeps nothing that the search needs.
 */
import type { Search } from "../../model/certificate.ts";
import { Deadline } from "../../model/deadline.ts";
import type { Helper, Helpers } from "../../model/helpers.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Tour } from "../../model/tour.ts";
import type { Cut } from "../lp/cuts/inequality.ts";
import { CREW, KEPT_LESSONS, NODE_CUTTING, WORK_LIMITS } from "../parameters.ts";
import { Proof } from "../pricing/proof.ts";
import { type Assignment, Crew } from "../structures/crew.ts";
import { Incumbent } from "../structures/incumbent.ts";
import { packIntegers, unpackIntegers } from "../structures/integer_text.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { BranchAndCut, Lesson } from "./branch_and_cut.ts";
import { NodeProver } from "./node_prover.ts";
import {
  type PackedLp,
  type PackedNodes,
  type PackedTour,
  packLp,
  packNodes,
  packTour,
  unpackLp,
  unpackNodes,
  unpackTour,
} from "./packed_tree.ts";
import { flatten, type Outline, unflatten } from "./transcript.ts";
import type { ProofSide, TreeNode } from "./tree_node.ts";
import { type Aim, type Sharing, TreeSearch } from "./tree_search.ts";
import type { Quarry } from "./witnesses.ts";

export interface TreeProblem {
  kind: "tree";
  lp: PackedLp;
  lessons: Lesson[];
}

/** What one thread has learnt that saves the others time. Cuts are given by their codes. */
interface News {
  lessons: Lesson[];
  cuts: string[];
}

/** Its news is that of the others since this helper's last task. */
export interface TreeTask extends News {
  node: PackedNodes;
  /** The node's place in the proof, if one is made. */
  path?: ProofSide[];
  /** How long to go on after the first visit. */
  seconds: number;
  limit: number;
  /** The most that a better tour may cost; or the covering row, with 1 added to each coefficient. */
  aim: { better: number } | { row: string; rhs: number; version: number };
}

export interface TreeReply extends News {
  nodes: PackedNodes;
  tours: PackedTour[];
  proof?: Pick<Search, "sets" | "parityCuts" | "steps"> & { outline: Outline; unproved: number[] };
  effort: { visits: number; pivots: number; work: number };
}

/** The owner's side. It hires helpers once the LP has had `hireAfter` work, since they take time to start. */
export class SharedTree implements Sharing {
  #crew?: Crew<TreeReply>;
  /** By helper, what it has not been told. */
  readonly #news = new Map<Helper, { lessons: Lesson[]; cuts: Cut[] }>();

  constructor(
    readonly search: TreeSearch,
    readonly aim: Aim,
    readonly helpers: Helpers,
    readonly hireAfter: number,
  ) {}

  share(): void {
    const { search, search: { tree } } = this;
    if (!this.#crew && tree.work >= this.hireAfter) {
      const problem: TreeProblem = { kind: "tree", lp: packLp(tree), lessons: [...search.lessons] };
      this.#crew = new Crew(this.helpers, problem, (helper, ahead) => this.#assign(helper, ahead));
      tree.onLesson = (lesson) => this.#spread(lesson);
      tree.lp.pool.onNew = (cut) => this.#spreadCut(cut);
    }
    this.#crew?.dispatch();
  }

  wait(): Promise<void> | undefined {
    return this.#crew?.isBusy ? this.#crew.wait() : undefined;
  }

  end(): void {
    const { search } = this;
    this.#crew?.dismiss();
    search.tree.onLesson = (lesson) => search.noteLesson(lesson);
    search.tree.lp.pool.onNew = undefined;
  }

  #spread(lesson: Lesson, from?: Helper): void {
    this.search.noteLesson(lesson);
    for (const [helper, { lessons }] of this.#news) {
      if (helper !== from && lessons.length < KEPT_LESSONS) lessons.push(lesson);
    }
  }

  #spreadCut(cut: Cut, from?: Helper): void {
    for (const [helper, { cuts }] of this.#news) {
      if (helper !== from && cuts.length < CREW.cutsATask) cuts.push(cut);
    }
  }

  #assign(helper: Helper, ahead: boolean): Assignment<TreeReply> | undefined {
    const { aim, search: { queue, tree } } = this;
    if ("target" in aim) queue.park(aim.target.best, aim.target.limit());
    // Unless a node is left for each thread, a helper gives its node's children back at once.
    const spare = (queue.waiting - 1) / this.#crew!.size;
    if (spare < 0 || (ahead && spare < CREW.aheadFrom)) return undefined;
    const node = ("target" in aim ? queue.takeBest() : queue.takeFirst())!;
    const { lessons = [], cuts = [] } = this.#news.get(helper) ?? {};
    const task: TreeTask = {
      node: packNodes([node], node.transcript && [node.transcript]),
      path: tree.prover && node.transcript!.path,
      seconds: spare >= 1 ? helper.seconds : 0,
      ...this.#aimNow(),
      lessons,
      cuts: cuts.map((cut) => tree.codes.codeOf(cut)),
    };
    this.#news.set(helper, { lessons: [], cuts: [] });
    return {
      task,
      onReply: (reply) => this.#take(node, reply, helper),
      onLost: () => queue.replace(node, [node]),
    };
  }

  #aimNow(): Pick<TreeTask, "limit" | "aim"> {
    if ("target" in this.aim) {
      const { best, limit } = this.aim.target;
      return { limit: limit(), aim: { better: best.limit } };
    }
    const { quarry } = this.aim;
    const coefficient = new Int8Array(this.search.tree.lp.quotient.columns);
    const rhs = quarry.writeRow(coefficient);
    const row = packIntegers(coefficient.map((value) => value + 1));
    return { limit: quarry.limit, aim: { row, rhs, version: quarry.version() } };
  }

  #take(node: TreeNode, reply: TreeReply, helper: Helper): void {
    const { aim, search: { tree, queue, helped, spent } } = this;
    const { prover, lp } = tree;
    const { proof, effort } = reply;
    const own = node.transcript;
    const transcripts = prover && unflatten(prover.proof.adopt(proof!), proof!.outline, own!.path);
    const grown = transcripts?.splice(0, 1, own!)[0];
    const nodes = unpackNodes(reply.nodes, lp.quotient.columns, transcripts, node.from.basis?.rows);
    for (const tour of reply.tours.map(unpackTour)) {
      if ("target" in aim) aim.target.best.offer(tour);
      else aim.quarry.add(tour.successor);
    }
    if (grown) {
      own!.steps.push(...grown.steps);
      own!.split = grown.split;
      for (const column of proof!.unproved) prover!.unproved.add(column);
    }
    queue.replace(node, nodes);
    for (const lesson of reply.lessons) tree.learn(lesson), this.#spread(lesson, helper);
    const { onNew } = lp.pool;
    lp.pool.onNew = (cut) => this.#spreadCut(cut, helper);
    // The owner's time for news must not grow with the crew.
    tree.learnCuts(reply.cuts.slice(-Math.ceil(CREW.cutsATask / this.#crew!.size)));
    lp.pool.onNew = onNew;
    helped.visits += effort.visits, helped.pivots += effort.pivots;
    spent.visits += effort.visits, spent.work += effort.work;
    lp.addWork(effort.work);
  }
}

/** The helper's side. */
export class TreeHelper {
  readonly #tree: BranchAndCut;

  constructor({ lp, lessons }: TreeProblem) {
    this.#tree = unpackLp(lp, { first: NODE_CUTTING });
    for (const lesson of lessons) this.#tree.learn(lesson);
  }

  *run(task: TreeTask, deadline: Deadline): Resumable<TreeReply> {
    const tree = this.#tree;
    const { lp } = tree;
    const { path, limit, aim } = task;
    const before = { pivots: lp.model.pivots, work: tree.work };
    for (const lesson of task.lessons) tree.learn(lesson);
    lp.pool.onNew = undefined;
    tree.learnCuts(task.cuts);
    const cuts: Cut[] = [];
    lp.pool.onNew = (cut) => cuts.push(cut);
    const prover = tree.prover = path &&
      new NodeProver(lp, tree.codes, new Proof(), { steps: [], path });
    const nodes = unpackNodes(task.node, lp.quotient.columns, prover && [prover.root]);
    const search = new TreeSearch(tree, nodes, WORK_LIMITS.treeBytes);
    const found: Tour[] = [];
    const slice = new Deadline(task.seconds);
    const goOn = () => search.spent.visits === 0 || (found.length === 0 && !slice.passed());
    if ("better" in aim) {
      const best = new Incumbent(aim.better);
      // A better tour ends the task, so that all the others soon have its limit.
      const isWanted = () => !best.tour && goOn();
      yield* search.proveOptimum({ best, limit: () => limit }, { deadline, goOn: isWanted });
      if (best.tour) found.push(best.tour);
    } else {yield* search.findWitnesses(quarryOf(lp.quotient, limit, aim, found), {
        deadline,
        goOn,
      });}

    const flat = prover && flatten(prover.root);
    return {
      nodes: packNodes(search.queue.nodes, flat?.transcripts),
      tours: found.map(packTour),
      proof: flat && {
        sets: prover!.proof.sets,
        parityCuts: prover!.proof.parityCuts,
        steps: flat.steps,
        outline: flat.outline,
        unproved: [...prover!.unproved],
      },
      lessons: search.lessons,
      cuts: cuts.slice(-CREW.cutsATask).map((cut) => tree.codes.codeOf(cut)),
      effort: {
        visits: search.spent.visits,
        pivots: lp.model.pivots - before.pivots,
        work: tree.work - before.work,
      },
    };
  }
}

/** The tours that obey a covering row. Each that is met goes to `found`. */
function quarryOf(
  quotient: Quotient,
  limit: number,
  { row, rhs, version }: Extract<TreeTask["aim"], { row: string }>,
  found: Tour[],
): Quarry {
  const own = Int8Array.from(unpackIntegers(row), (value) => value - 1);
  return {
    limit,
    version: () => version,
    writeRow: (coefficient) => (coefficient.set(own), rhs),
    add(successor): boolean {
      const obeys =
        quotient.columnsOf(successor).reduce((sum, column) => sum + own[column], 0) <= rhs;
      return obeys && found.push({ successor: successor.slice(), cost: limit }) > 0;
    },
  };
}
