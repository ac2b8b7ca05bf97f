import { shownTotal } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import type { Incumbent } from "../structures/incumbent.ts";
import type { Standing } from "./step.ts";

/** What a step has found beyond its record, in the graph's terms. */
export interface Interim {
  best?: Incumbent;
  /** A lower bound that `best` has not been told of. */
  bound?: number;
  arcsLeft?: number;
}

/** Where the work stands, in the input's terms. */
export function standingOf(record: Instance, { best, bound, arcsLeft }: Interim = {}): Standing {
  const { input, reduction } = record;
  const upper = best?.tour ? shownTotal(input, best.tour.cost) : record.upper?.value;
  const proved = shownTotal(input, Math.max(best?.bound ?? -Infinity, bound ?? -Infinity));
  const lower = Math.min(Math.max(proved, record.lower?.value ?? -Infinity), upper ?? Infinity);
  return {
    ...upper !== undefined && { upper },
    ...Number.isFinite(lower) && { lower },
    // The graph of an open path has closing arcs beside the input's.
    arcsLeft: Math.min(arcsLeft ?? Infinity, reduction?.kept ?? input.arcs),
  };
}
