/**
 * Chooses how to split a node, by strong branching. The best candidates are tried out on the LP for
 * some pivots, the best of those for more, and the one that lifts both sides most wins. The deeper
 * the tree below the node, the more are tried and the longer.
 */
import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Flow } from "../lp/cuts/flow.ts";
import { citiesIn, type Inequality, insideBound } from "../lp/cuts/inequality.ts";
import type { LpRow, Trial } from "../lp/lp_model.ts";
import type { Relaxation } from "../lp/relaxation.ts";
import { STRONG_BRANCHING } from "../parameters.ts";
import type { Candidate, Candidates, TrialGains } from "./branching_candidates.ts";
import type { Decision } from "./tree_node.ts";

/** One side of a split, with what it is expected to add to the bound. */
export interface Side {
  decisions: Decision<Inequality>[];
  gain: number;
}

interface Contender {
  candidate: Candidate;
  /** The column, or the set's nodes. */
  subject: number | Int32Array;
  /** The column, or a free row of the model that measures the set. */
  variable: number | LpRow;
  gains: number[];
}

export class Branching {
  /** `learn` is told of each first trial, and must pass it on to the candidates. */
  constructor(
    readonly candidates: Candidates,
    readonly learn: (trial: TrialGains) => void,
    readonly mostTrials = STRONG_BRANCHING.most,
  ) {}

  get lp(): Relaxation {
    return this.candidates.lp;
  }

  /**
   * The two sides for a node with about so many `levels` below it, or nothing if the flow is
   * integral. It may leave the LP with another basis.
   */
  *choose(
    flow: Flow,
    limit: number,
    levels: number,
    deadline: Deadline,
  ): Resumable<Side[] | undefined> {
    const { model } = this.lp;
    const wanted = Math.round(STRONG_BRANCHING.aLevel * Math.max(levels, 1));
    const trials = this.candidates.shortlist(flow, Math.min(wanted, this.mostTrials))
      .map((candidate) => this.#prepare(candidate));
    if (trials.length === 0) return undefined;
    let [best] = trials;
    const rank = (gainWith: Trial) => this.#best(trials, gainWith, limit, levels, deadline);
    yield* model.solve(limit, deadline, function* (gainWith): Resumable {
      best = yield* rank(gainWith);
    });
    model.rows = model.rows.filter(({ free }) => !free);
    return this.#sides(best.subject, Math.floor(best.candidate.amount), best.gains);
  }

  /** The two sides of a column that is not fixed. */
  split(column: number): Side[] {
    return this.#sides(column, this.lp.bounds.lower[column], [0, 0]);
  }

  #prepare(candidate: Candidate): Contender {
    const { model, quotient } = this.lp;
    const { subject } = candidate;
    const gains = [0, 0];
    if (typeof subject === "number") return { candidate, subject, variable: subject, gains };
    const set = subject.toSorted();
    const row = insideBound(set, 1, citiesIn(quotient, set) - 1);
    return { candidate, subject: set, variable: model.addRows([row], true)[0], gains };
  }

  /** Successive halving, with gains scored by their product. */
  *#best(
    trials: Contender[],
    gainWith: Trial,
    limit: number,
    levels: number,
    deadline: Deadline,
  ): Resumable<Contender> {
    const { model, quotient } = this.lp;
    const { pivots, narrowing, deepening, levelsARound, rival, least } = STRONG_BRANCHING;
    const rows = quotient.degreeRows + model.rows.length;
    const room = Math.max(0, limit - model.value) + 0.02 * model.lattice.step;
    const clamped = (gain: number) => Math.min(Math.max(gain, 0), room) || 0;
    const score = ({ gains }: Contender) => (gains[0] + least * room) * (gains[1] + least * room);
    const rounds = levels / levelsARound;
    for (let round = 0; round === 0 || (trials.length > 1 && round < rounds); round++) {
      const most = Math.ceil(pivots(rows) * deepening ** round);
      for (const trial of trials) {
        if (deadline.passed()) break;
        const { candidate, variable } = trial;
        const floor = Math.floor(candidate.amount);
        trial.gains[0] = clamped(gainWith(variable, -Infinity, floor, most));
        trial.gains[1] = clamped(gainWith(variable, floor + 1, Infinity, most));
        if (round === 0) {
          this.learn([
            candidate.key,
            candidate.kind,
            candidate.amount,
            trial.gains[0],
            trial.gains[1],
          ]);
        }
        yield;
        if (Math.min(...trial.gains) === room) return trial;
      }
      trials.sort((a, b) => score(b) - score(a)).length = Math.ceil(trials.length / narrowing);
      trials = trials.filter((trial, at) => at === 0 || score(trial) >= rival * score(trials[0]));
    }
    return trials[0];
  }

  /** A column is used at most `floor` times or more often; a set is left once or more often. */
  #sides(subject: Contender["subject"], floor: number, gains: number[]): Side[] {
    const { quotient, bounds: { lower, upper } } = this.lp;
    const decisions: Decision<Inequality>[] = typeof subject === "number"
      ? [
        { column: subject, lower: lower[subject], upper: floor },
        { column: subject, lower: floor + 1, upper: upper[subject] },
      ]
      : [
        { row: insideBound(subject, -1, 1 - citiesIn(quotient, subject)) },
        { row: insideBound(subject, 1, citiesIn(quotient, subject) - 2) },
      ];
    return decisions.map((decision, side) => ({ decisions: [decision], gain: gains[side] }));
  }
}
