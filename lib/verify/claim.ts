import { isOutOfMemory } from "../model/failure.ts";

/** One statement that a record makes, and what the checker found. */
export interface Claim {
  /** The record's field, such as `reduction.backbone`. */
  claim: string;
  /**
   * - `checked`: proved here from the instance.
   * - `unchecked`: nothing contradicts it, but it rests on search or on an assumed bound.
   * - `false`: contradicted, malformed, or not proved by the certificate that should prove it.
   */
  verdict: "checked" | "unchecked" | "false";
  /** How it was checked, or why not, or what is wrong. */
  detail: string;
}

export type Finding = Omit<Claim, "claim">;

class Refutation extends Error {}

/** The check passed a limit or was stopped, which makes the record neither true nor false. */
export class Refusal extends Error {}

/** Ends the current claim as false unless the condition holds. */
export function demand(condition: unknown, otherwise: string | (() => string)): asserts condition {
  if (!condition) throw new Refutation(typeof otherwise === "string" ? otherwise : otherwise());
}

export function checked(detail: string): Finding {
  return { verdict: "checked", detail };
}

export function unchecked(detail = "rests on search alone"): Finding {
  return { verdict: "unchecked", detail };
}

/** Runs one check. A record is untrusted, so a field of the wrong shape is a false claim too. */
export function judge(claim: string, check: () => Finding): Claim {
  try {
    return { claim, ...check() };
  } catch (error) {
    if (error instanceof Refusal || isOutOfMemory(error)) throw error;
    const prefix = error instanceof Refutation ? "" : "malformed: ";
    return { claim, verdict: "false", detail: prefix + (error as Error).message };
  }
}

/** Whether the value is an integer from 0 to `bound - 1`. */
export function isIndex(value: number, bound: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < bound;
}
