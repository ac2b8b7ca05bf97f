import type { Classes, Instance } from "../../model/record.ts";

/** The class of an arc that is not known to be fat. */
export type KeptClass = "backbone" | "optional" | "undecided";

/** Looks up the class of an arc of the record's graph, or with `edges`, of an edge as low, high. */
export function arcClasses(
  { graph: { n }, classification, reduction }: Instance,
  edges?: Classes,
): (tail: number, head: number) => KeptClass {
  const classes = edges ?? classification;
  const known = new Map<number, KeptClass>();
  for (const [tail, head] of (classes ?? reduction)?.backbone ?? []) {
    known.set(tail * n + head, "backbone");
  }
  for (const [tail, head] of classes?.optional ?? []) known.set(tail * n + head, "optional");
  return (tail, head) => known.get(tail * n + head) ?? "undecided";
}
