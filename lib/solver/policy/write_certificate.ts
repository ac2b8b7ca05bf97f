/** Puts proofs in a record. */
import type { Certificate, Search, Step } from "../../model/certificate.ts";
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
 * steps of `proof`. What an earlier certificate proves still holds, and stays.
 */
export function* setCertificate(
  record: Instance,
  solver: Solver,
  limit: number,
  proof = new Proof(),
): Resumable {
  const { graphHash } = yield* load<typeof import("../../model/graph_hash.ts")>(
    "../../model/graph_hash.ts",
  );
  const hash = yield* awaited(graphHash(record.graph));
  const { duals } = solver;
  const { upper, certificate: earlier } = record;
  const searches = [...earlier?.searches ?? []];
  if (earlier && provesLess(solver, record)) searches.unshift(lowerAsSearch(earlier));
  const none = { scale: 1, headDual: Array<number>(record.graph.n).fill(0), cuts: [] };
  const lower = duals.base === Infinity && duals.rows.length === 0 ? none : proof.duals(duals);
  const { sets, parityCuts, steps } = proof;
  record.certificate = {
    hash,
    ...upper?.tour && { tour: upper.tour },
    limit,
    sets,
    lower,
    steps,
    ...parityCuts.length > 0 && { parityCuts },
    ...searches.length > 0 && { searches },
  };
}

/** Whether the solver's bound is below the record's, as it can be when time is short. */
export function provesLess({ duals }: Solver, { lower, input }: Instance): boolean {
  return lower !== undefined && boundValue(duals) < innerTotal(input, lower.value);
}

function lowerAsSearch({ limit, sets, parityCuts, lower }: Certificate): Search {
  const steps: Step[] = [{ rule: "duals", ...lower }];
  return { proves: "bound", limit, sets, ...parityCuts && { parityCuts }, steps };
}

/** Adds searches. A record that has no certificate yet gets one that drops no arc. */
export function* addSearches(
  record: Instance,
  solver: Solver,
  limit: number,
  searches: Search[],
): Resumable {
  const { lower } = record;
  if (!record.certificate) {
    if (lower?.method === "subtour") yield* solver.subtour();
    if (provesLess(solver, record)) {
      setLower(record, solver.duals, lower!.method, true);
      for (const search of searches) delete search.bound;
    }
    yield* setCertificate(record, solver, limit);
  }
  (record.certificate!.searches ??= []).push(...searches);
}
