/** Puts proofs in a record. */
import type { Certificate, Search, Step } from "../../../model/certificate.ts";
import { graphHash } from "../../../model/graph_hash.ts";
import { innerTotal } from "../../../model/input.ts";
import type { Instance } from "../../../model/record.ts";
import { awaited, type Resumable } from "../../../model/resumable.ts";
import { boundValue, type DualBound } from "../../pricing/dual_bound.ts";
import { Proof } from "../../pricing/proof.ts";

/**
 * Starts the certificate of a record whose graph is still whole, with the bound of `duals` and the
 * steps of `proof`. What an earlier certificate proves still holds, and stays.
 */
export function* setCertificate(
  record: Instance,
  duals: DualBound,
  limit: number,
  proof = new Proof(),
): Resumable {
  const hash = yield* awaited(graphHash(record.graph));
  const { upper, certificate: earlier } = record;
  const searches = [...earlier?.searches ?? []];
  if (earlier && provesLess(duals, record)) searches.unshift(lowerAsSearch(earlier));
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

/** Whether the bound of `duals` is below the record's, as it can be when time is short. */
export function provesLess(duals: DualBound, { lower, input }: Instance): boolean {
  return lower !== undefined && boundValue(duals) < innerTotal(input, lower.value);
}

function lowerAsSearch({ limit, sets, parityCuts, lower }: Certificate): Search {
  const steps: Step[] = [{ rule: "duals", ...lower }];
  return { proves: "bound", limit, sets, ...parityCuts && { parityCuts }, steps };
}
