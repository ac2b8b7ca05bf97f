/** The stored files, and the parts of a result that no correct solver can change. */
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { InstanceRecord } from "../../lib/mod.ts";
import { Scratch } from "../batch/support.ts";

/** Each release, with the folder of what it wrote. */
export const RELEASES = ["f4cf2d9", "e41abdf"].map((release) => {
  const folder = fileURLToPath(new URL(`./${release}/`, import.meta.url));
  return {
    release,
    folder,
    stored: (path: string) => Deno.readTextFileSync(folder + path),
    /** A scratch folder with a copy of what a stored directory holds. */
    copyOf(directory: string) {
      const scratch = new Scratch();
      cpSync(folder + directory, scratch.root, { recursive: true });
      return scratch;
    },
  };
});

export function jsonLines(text: string) {
  return text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

type Classes = NonNullable<InstanceRecord["classification"]>["edges"];

function classes(found: Classes) {
  if (!found) return undefined;
  const text = (arcs: number[][]) => arcs.map((arc) => arc.join(">")).sort().join(" ");
  const { backbone, optional, fat, undecided } = found;
  return { backbone: text(backbone), optional: text(optional), fat, undecided };
}

/** A finished record's answer, in the form of `records.json`. */
export function answerOf({ status, classification, enumeration }: InstanceRecord) {
  if (status !== "ok") return { status };
  return {
    status,
    optimum: classification?.optimum,
    count: enumeration?.count,
    arcs: classes(classification),
    ...classification?.edges && { edges: classes(classification.edges) },
  };
}

/** `now` without the fields, at any depth, that `then` lacks. Lists keep their length. */
export function withoutAdded(now: unknown, then: unknown): unknown {
  if (!now || !then || typeof now !== "object" || typeof then !== "object") return now;
  const entries = Object.entries(now).map(([key, value]) =>
    [key, withoutAdded(value, Reflect.get(then, key))] as const
  );
  if (Array.isArray(now)) return entries.map(([, value]) => value);
  return Object.fromEntries(entries.filter(([key]) => key in then));
}
