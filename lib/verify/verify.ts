/**
 * The checker. It trusts the instance and nothing in the record, and shares only `model/` with the
 * solvers. `docs/certificates.md` says what each claim means and why each rule is sound.
 */
import { graphHash } from "../model/graph_hash.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import * as bounds from "./check_bounds.ts";
import { checkEdges } from "./check_edges.ts";
import { checkFrequencies } from "./check_frequencies.ts";
import { checkCostedTours, checkRanking } from "./check_ranking.ts";
import * as reduced from "./check_reduction.ts";
import { checkRegret } from "./check_regret.ts";
import * as searched from "./check_search.ts";
import { checkStatus } from "./check_status.ts";
import * as tours from "./check_tours.ts";
import { type Claim, type Finding, judge, unchecked } from "./claim.ts";
import { Evidence } from "./evidence.ts";
import { Effort } from "./limits.ts";
import { questionOf } from "./question.ts";
import { Tally } from "./tally.ts";
import { unknownFields } from "./unknown_fields.ts";

export type { Claim };

export interface Verification {
  /** Whether no claim is false. */
  ok: boolean;
  /** What the claims are about. Absent if the record is about another instance. */
  question?: string;
  claims: Claim[];
}

/** Judges the claim in a field of the record, if the record has that field. */
type Check = <T>(claim: string, field: T | undefined, check: (field: T) => Finding) => void;

/**
 * Judges each claim of `record` against `instance`, which is its source read afresh. A bad record
 * gives false claims; it throws only if it is past the checker's limits or is stopped. If it is about another
 * instance, no more is judged.
 */
export async function verifyRecord(
  record: InstanceRecord,
  instance: Instance,
  effort: Effort = new Effort(),
): Promise<Verification> {
  const hash = record.certificate === undefined ? undefined : await graphHash(instance.graph);
  const claims: Claim[] = [];
  const check: Check = (claim, field, find) => {
    if (field !== undefined) claims.push(judge(claim, () => find(field)));
  };
  let evidence: Evidence | undefined;
  let question: string | undefined;
  check("instance", record, () => {
    const finding = reduced.checkInstance(record, instance, hash);
    const found = new Evidence(record, instance, effort);
    question = questionOf(found);
    evidence = found;
    return finding;
  });
  if (evidence) {
    checkClaims(evidence, check);
    for (const path of unknownFields(record, instance)) {
      check(path, record, () => unchecked("this checker does not know the field"));
    }
  }
  const ok = claims.every(({ verdict }) => verdict !== "false");
  return { ok, ...question && { question }, claims };
}

/** First come the tours and the certificate, which are the evidence for all the rest. */
function checkClaims(evidence: Evidence, check: Check): void {
  const { record, optima } = evidence;
  const { lower, upper, reduction, classification: classes } = record;
  const ranking = record.enumeration?.costs === undefined ? undefined : record.enumeration;
  const enumeration = ranking ? undefined : record.enumeration;
  const optimal = new Tally(evidence);
  const optimalAt = (optimum?: number) => (list: number[][]): Finding =>
    tours.checkOptimalTours(evidence, list, optimum, optimal);
  check("upper", upper, (upper) => bounds.checkUpper(evidence, upper));
  for (const name of ["classification", "enumeration", "regret"] as const) {
    const part = record[name];
    check(`${name}.tour`, part?.tour, () => tours.checkBestTour(evidence, part!, optimal));
  }
  check("classification.witnesses", classes?.witnesses, optimalAt(classes?.optimum));
  check("enumeration.tours", enumeration?.tours, optimalAt(enumeration?.optimum));
  check("enumeration.tours", ranking, (part) => checkCostedTours(evidence, part, optimal));
  check("certificate", record.certificate, (proof) => reduced.checkCertificate(evidence, proof));
  check("upper.tour", upper?.tour, (tour) => tours.checkUpperTour(evidence, tour, optimal));

  check("lower", lower, (lower) => bounds.checkLower(evidence, lower));
  check("upper.bound", upper?.bound, (bound) => bounds.checkBound(evidence, bound));
  if (optima.length > 0) check("optimum", optima, () => bounds.checkOptimum(evidence, optima));
  check("status", evidence, checkStatus);
  check("graph", evidence, reduced.checkGraph);
  check("reduction.fat", reduction, (reduction) => reduced.checkRemovals(evidence, reduction));
  check("reduction.backbone", reduction, (part) => reduced.checkBackbone(evidence, part.backbone));
  check("enumeration.count", enumeration, (part) => tours.checkTourCount(evidence, part, optimal));
  check("enumeration.costs", ranking, (part) => checkRanking(evidence, part));
  const { frequencies, seed } = record.enumeration ?? {};
  check(
    "enumeration.frequencies",
    frequencies,
    () => checkFrequencies(evidence, record.enumeration!, optimal),
  );
  check("enumeration.seed", seed, () => unchecked("that the sample is uniform cannot be checked"));
  check("regret", record.regret, (regret) => checkRegret(evidence, regret));

  check("classification", classes, (classes) => searched.checkCounts(evidence, classes));
  check("classification.fat", classes, (classes) => reduced.checkSearchedFat(evidence, classes));
  check(
    "classification.backbone",
    classes,
    ({ backbone }) => searched.checkClassBackbone(evidence, backbone, optimal),
  );
  check("classification.optional", classes, ({ optional, witnesses }) => {
    const allShown = enumeration?.complete === true && enumeration.count === `${optimal.tours}`;
    return searched.checkOptional(evidence, optional, optimal, witnesses !== undefined || allShown);
  });
  check("classification.edges", classes?.edges, (edges) => checkEdges(evidence, edges, optimal));
}
