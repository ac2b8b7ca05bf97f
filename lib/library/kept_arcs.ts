import { type ListedArc, listedArcs } from "../formats/export/listed_arcs.ts";
import { withRegretClasses } from "../formats/export/regret_classes.ts";
import { EXTRAS } from "../formats/export/request.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";

/** An arc that is not known to be fat. */
export interface KeptArc {
  /** The city that it leaves. */
  from: number;
  /** The city that it enters. */
  to: number;
  /** In the input's units. */
  cost: number;
  /** In every optimal tour, in some, or not yet known. */
  class: "backbone" | "optional" | "undecided";
}

/** Options of {@link keptArcs}. */
export interface KeptArcsOptions {
  /** Fields to add, from the record's `regret` or `frequencies`. With `regret`, fat arcs come too. */
  with?: readonly ("regret" | "frequency")[];
}

/**
 * The arcs that are not known to be fat, by tail and then by head. Throws for an error record.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, keptArcs, solve } from "limitcross";
 *
 * const [first] = keptArcs(await solve(fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]])));
 * assertEquals(first, { from: 0, to: 1, cost: 1, class: "backbone" });
 * ```
 */
export function keptArcs(record: InstanceRecord): Generator<KeptArc>;
/** The arcs with the fields that `options` asks for. Throws if the record has no regrets to give. */
export function keptArcs(record: InstanceRecord, options: KeptArcsOptions): Generator<ListedArc>;
export function* keptArcs(
  record: InstanceRecord,
  options?: KeptArcsOptions,
): Generator<ListedArc> {
  const extras = options?.with ?? [];
  if (!Array.isArray(extras) || !extras.every((extra) => EXTRAS.includes(extra))) {
    throw new TypeError(`with must be a list of ${EXTRAS.join(", ")}`);
  }
  if (record.error) throw new Error(record.error.message);
  if (extras.includes("regret") && !record.regret && record.status !== "infeasible") {
    throw new Error("the record has no regrets; they come from the stage regret");
  }
  const instance = record as Instance;
  yield* listedArcs(withRegretClasses(instance), { with: extras, whole: instance.graph });
}
