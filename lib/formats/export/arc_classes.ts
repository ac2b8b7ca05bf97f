import type { Instance } from "../../model/record.ts";

/** The class of an arc that is not known to be fat. */
export type KeptClass = "backbone" | "optional" | "undecided";

/** Looks up the class of an arc of the record's graph. */
export function arcClasses(record: Instance): (tail: number, head: number) => KeptClass {
  const { graph: { n }, classification, reduction } = record, known = new Map<number, KeptClass>();
  for (const [tail, head] of (classification ?? reduction)?.backbone ?? []) {
    known.set(tail * n + head, "backbone");
  }
  for (const [tail, head] of classification?.optional ?? []) known.set(tail * n + head, "optional");
  return (tail, head) => known.get(tail * n + head) ?? "undecided";
}
