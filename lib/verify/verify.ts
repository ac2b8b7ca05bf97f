/**
 * The checker. It trusts the instance and nothing in the record, and shares only `model/` with the
 * solvers. `docs/certificates.md` says what each claim means and why each rule is sound.
 */
import { graphHash } from "../model/graph_hash.ts";
import { innerTotal } from "../model/input.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import * as bounds from "./check_bounds.ts";
import * as reduced from "./check_reduction.ts";
import * as searched from "./check_search.ts";
import { checked, type Claim, demand, type Finding, judge } from "./claim.ts";
import { Evidence } from "./evidence.ts";
import { Tally } from "./tally.ts";

export type { Claim };

export interface Verification {
  /** Whether no claim is false. */
  ok: boolean;
  claims: Claim[];
}

/** Judges the claim in a field of the record, if the record has that field. */
type Check = <T>(claim: string, field: T | undefined, check: (field: T) => Finding) => void;

/**
 * Judges each claim of `record` against `instance`, which is its source read afresh. A bad record
 * gives false claims, never an exception. If it is about another instance, no more is judged.
 */
export async function verifyRecord(
  record: InstanceRecord,
  instance: Instance,
): Promise<Verification> {
  const hash = record.certificate === undefined ? undefined : await graphHash(instance.graph);
  const claims: Claim[] = [];
  const check: Check = (claim, field, find) => {
    if (field !== undefined) claims.push(judge(claim, () => find(field)));
  };
  let evidence: Evidence | undefined;
  check("instance", record, () => {
    const finding = reduced.checkInstance(record, instance, hash);
    evidence = new Evidence(record, instance);
    return finding;
  });
  if (evidence) checkClaims(evidence, check);
  return { ok: claims.every(({ verdict }) => verdict !== "false"), claims };
}

function checkClaims(evidence: Evidence, check: Check): void {
  const { record } = evidence, { lower, upper, reduction, classification, enumeration } = record;
  const optima = [upper, classification, enumeration].map((part) => part?.optimum).filter((
    optimum,
  ) => optimum !== undefined);
  const optimal = checkTours(evidence, optima, check);
  check("upper", upper, (upper) => bounds.checkUpper(evidence, upper));
  check("certificate", record.certificate, (proof) => reduced.checkCertificate(evidence, proof));
  check("lower", lower, (lower) => bounds.checkLower(evidence, lower));
  check("upper.bound", upper?.bound, (bound) => bounds.checkBound(evidence, bound));
  if (optima.length > 0) check("optimum", optima, () => bounds.checkOptimum(evidence, optima));
  if (record.status === "infeasible") {
    check("status", record, () => bounds.checkInfeasible(evidence));
  } else if (reduction === undefined && !classification) {
    check("graph", record, () => reduced.checkUnreduced(evidence));
  }

  check("reduction.fat", reduction, (reduction) => reduced.checkRemovals(evidence, reduction));
  check("reduction.backbone", reduction, (part) => reduced.checkBackbone(evidence, part.backbone));
  check("enumeration.count", enumeration, (part) => searched.checkTourCount(evidence, part));

  check("classification", classification, (classes) => searched.checkCounts(evidence, classes));
  if (!reduced.wasClassified(record)) return;
  check("classification.fat", record, () => reduced.checkSearchedFat(evidence));
  if (!classification) return;
  const { backbone, optional, witnesses, edges } = classification;
  const allListed = enumeration?.complete && enumeration.count === `${enumeration.tours?.length}`;
  const shown = witnesses !== undefined || allListed === true;
  check(
    "classification.backbone",
    backbone,
    () => searched.checkClassBackbone(evidence, backbone, optimal),
  );
  check(
    "classification.optional",
    optional,
    () => searched.checkOptional(evidence, optional, optimal, shown),
  );
  check("classification.edges", edges, (edges) => searched.checkEdges(evidence, edges, optimal));
}

/** Checks every listed tour, and tallies those that the record's own claims make optimal. */
function checkTours(evidence: Evidence, optima: number[], check: Check): Tally {
  const { record, input, within } = evidence, { upper, classification, enumeration } = record;
  const optimal = new Tally(evidence), floor = optima[0] ?? upper?.bound ?? record.lower?.value;
  const most = (): number => floor === undefined ? -Infinity : innerTotal(input, floor) + within;
  const checkList = (tours: number[][]): Finding => {
    for (const order of tours) {
      const tour = evidence.shownTour(order), isOptimal = tour.cost <= most();
      demand(isOptimal || optima.length === 0, "a tour costs more than the optimum allows");
      if (isOptimal) optimal.add(tour);
    }
    optimal.keptArcs();
    return checked(`${tours.length} tours are valid, and cost what the record says`);
  };
  check("upper.tour", upper?.tour, (order) => {
    const tour = evidence.shownTour(order);
    if (tour.cost <= most()) optimal.add(tour);
    optimal.keptArcs();
    return checked("the tour is valid");
  });
  check("classification.tour", classification?.tour, (tour) => checkList([tour]));
  check("classification.witnesses", classification?.witnesses, checkList);
  check("enumeration.tours", enumeration?.tours, checkList);
  return optimal;
}
