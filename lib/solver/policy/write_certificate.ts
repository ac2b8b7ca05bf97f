/** Puts proofs in a record. */
import type { Search } from "../../model/certificate.ts";
import { innerTotal } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { awaited, type Resumable } from "../../model/resumable.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import { Proof } from "../pricing/proof.ts";
import { load } from "./load.ts";
import type { Solver } from "./solver.ts";
import { setLower } from "./write_bounds.ts";

/**
 * Starts the certificate of a record whose graph is still whole, with the solver's bound and the
 * steps of `proof`. The searches of an earlier one still hold, and stay.
 */
export function* setCertificate(
  record: Instance,
  { duals }: Solver,
  limit: number,
  proof = new Proof(),
): Resumable {
  const { graphHash } = yield* load<typeof import("../../model/graph_hash.ts")>(
    "../../model/graph_hash.ts",
  );
  const hash = yield* awaited(graphHash(record.graph));
  const tour = record.upper?.tour;
  const searches = record.certificate?.searches;
  const none = { scale: 1, headDual: Array<number>(record.graph.n).fill(0), cuts: [] };
  const lower = duals.base === Infinity && duals.rows.length === 0 ? none : proof.duals(duals);
  const { sets, parityCuts, steps } = proof;
  record.certificate = {
    hash,
    ...tour && { tour },
    limit,
    sets,
    lower,
    steps,
    ...parityCuts.length > 0 && { parityCuts },
    ...searches && { searches },
  };
}

/** Adds searches. A record that has no certificate yet gets one that drops no arc. */
export function* addSearches(
  record: Instance,
  solver: Solver,
  limit: number,
  searches: Search[],
): Resumable {
  const { lower, input } = record;
  if (!record.reduction) {
    if (lower?.method === "subtour") yield* solver.subtour();
    const weaker = lower && boundValue(solver.duals) < innerTotal(input, lower.value);
    if (weaker) {
      setLower(record, solver.duals, lower.method, true);
      for (const search of searches) delete search.bound;
    }
    yield* setCertificate(record, solver, limit);
  }
  (record.certificate!.searches ??= []).push(...searches);
}
