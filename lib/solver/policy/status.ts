/** A record's status, with its reason and its warnings. */
import { isConstrained, isPath } from "../../model/input.ts";
import type { Classification, Instance } from "../../model/record.ts";

/** Whether the optimum is proved, and no arc or edge is left open. */
export function isDecided({ optimum, undecided, edges }: Classification): boolean {
  return optimum !== undefined && undecided === 0 && !edges?.undecided;
}

/** `partial` if a limit cut short the furthest work that the record has, else `ok`. */
export function setStatus(record: Instance): void {
  const { lower, upper, reduction, classification: classes, enumeration, regret } = record;
  const cut = classes || enumeration || regret
    ? (classes && !isDecided(classes)) || enumeration?.complete === false ||
      regret?.complete === false
    : lower?.stopped || upper?.stopped || reduction?.stopped;
  record.status = cut ? "partial" : "ok";
}

/** Marks the record as having no tour, or none that meets the user's upper bound. */
export function setInfeasible(record: Instance, reason?: string): void {
  const { input, upper } = record;
  const route = isPath(input) ? "path" : "tour";
  record.status = "infeasible";
  record.reason = reason ??
    (upper?.method === "assumed"
      ? `no ${route} meets the assumed upper bound ${upper.value}`
      : `no ${route} visits every city once${input.required ? " and uses the fixed edges" : ""}`);
  if (isConstrained(input)) record.reason += ", given the forced and forbidden arcs";
}

/** Adds a warning, once. */
export function warn(record: Instance, message: string): void {
  if (!record.warnings?.includes(message)) (record.warnings ??= []).push(message);
}
