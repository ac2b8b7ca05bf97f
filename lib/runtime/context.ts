/**
 * What travels with a record from stage to stage, and is no part of its line.
 *
 * It is a private field of the record's `metrics` object. So a user's stage that passes on
 * `{ ...record }` keeps it, while JSON, printing and tests of equality do not see it.
 */
import { type Budget, notedBudget } from "../model/budget.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { Workspace } from "../solver/policy/strategies/workspace.ts";
import type { Goal } from "./goal.ts";
import { type ControlOptions, DEFAULT_SECONDS, type SolvingOptions } from "./options.ts";
import type { Outcome } from "./output.ts";

/** A signal that is only looked at, as a thread's is. */
export type Stop = Pick<AbortSignal, "aborted">;

export interface Context extends Pick<ControlOptions, "onProgress"> {
  /** Absent until a time limit is given. */
  limitMs?: number;
  spentMs: number;
  signal?: Stop;
  workspace?: Workspace;
  route?: Route;
}

/** A record's way through a command's chain, which has every stage and serves many jobs. */
export interface Route {
  /** The stages that lead here each do their own step. The others pass the record on. */
  goal: Goal;
  options: SolvingOptions;
  /** The account of the record, which the stages add to. */
  outcome: Outcome;
  /** Called by the last stage, once all the record's output has been taken. */
  finish(): void;
}

/** A constructor that returns its argument has the subclass's fields put on that object. */
class Given {
  constructor(object: object) {
    return object;
  }
}

class Carrier extends Given {
  readonly #context: Context;

  constructor(object: object, context: Context) {
    super(object);
    this.#context = context;
  }

  static contextOf(object: object): Context | undefined {
    return #context in object ? object.#context : undefined;
  }
}

/** The record's context. Of a deep copy's, only the budget is left. */
export function contextOf({ metrics }: InstanceRecord): Context {
  return Carrier.contextOf(metrics) ?? { spentMs: 0, ...notedBudget(metrics) };
}

/** Gives the record this context. It gets new `metrics` too, so that its copies keep their own. */
export function setContext(record: InstanceRecord, context: Context): Context {
  record.metrics = { ...record.metrics };
  new Carrier(record.metrics, context);
  return context;
}

/** The route of a record in a command's chain. */
export function routeOf(record: InstanceRecord): Route {
  return contextOf(record).route!;
}

/** The context's budget, with the default limit if none was given. */
export function budgetOf({ limitMs = 1000 * DEFAULT_SECONDS, spentMs }: Context): Budget {
  return { limitMs, spentMs };
}
