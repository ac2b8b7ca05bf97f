/** The record's `status`, against the rest of it. */
import { provedOptimum } from "../model/best_known.ts";
import { countArcs } from "../model/graph.ts";
import { checked, demand, type Finding, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import { degreeRule } from "./rules.ts";

export function checkStatus(evidence: Evidence): Finding {
  const { status, lower, upper, reduction, classification, enumeration, regret } = evidence.record;
  if (status === "infeasible") return checkInfeasible(evidence);
  if (status === "partial") return checked("the record does not claim to be finished");
  demand(status === "ok", "the status is not ok, partial or infeasible");
  if (classification) {
    demand(classification.optimum !== undefined, "the classification has no optimum");
    demand(!classification.undecided, "some arcs are undecided");
    demand(!classification.edges?.undecided, "some edges are undecided");
  }
  demand(!enumeration || enumeration.complete, "the count is not complete");
  demand(!regret || regret.complete, "some regrets are undecided");
  const stopped = lower?.stopped || upper?.stopped || reduction?.stopped;
  if (classification || enumeration || regret || !stopped) {
    return checked("nothing is left undecided");
  }
  demand(evidence.searched, "a stage was stopped");
  return unchecked("a stage was stopped, and no later one is shown");
}

function checkInfeasible(evidence: Evidence): Finding {
  const { graph, best, bound, proved, record } = evidence;
  const most = Math.min(evidence.ceiling, evidence.assumed);
  if (graph.n === 1) demand(most < 0, "one city always has a tour");
  demand(best > most, "the record itself holds a tour");
  demand(provedOptimum(record) === undefined, "the record gives an optimum");
  const standing = proved.limit >= most ? proved.standing : graph;
  const none = bound > most || countArcs(degreeRule(standing, evidence.effort)) === 0;
  return none ? checked("there is no tour that meets the question") : unchecked();
}
