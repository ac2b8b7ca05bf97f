/** For the folders of releases that kept no hash of the instance: only its record is left of it. */
import { graphHash } from "../model/graph_hash.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { complete } from "../model/resumable.ts";
import { measureStructure } from "../solver/policy/record/measure_structure.ts";
import { checkInstance } from "../verify/check_reduction.ts";
import { judge } from "../verify/claim.ts";

/** Measures of all the arcs, which are all that a record with no certificate says of those removed. */
const MEASURES = ["minCost", "maxCost", "symmetry", "triangle"] as const;

/** Whether all that the stored record says of its instance is true of the one just read. */
export async function recordFits(stored: InstanceRecord, read: Instance): Promise<boolean> {
  const hash = stored.certificate && await graphHash(read.graph);
  if (judge("instance", () => checkInstance(stored, read, hash)).verdict === "false") return false;
  const then = stored.structure;
  if (hash || !then) return true;
  // A source that is itself a reduced record has lost the arcs, and brings their measures along.
  const now = read.structure ?? await complete(measureStructure(read));
  return MEASURES.every((name) => then[name] === undefined || then[name] === now[name]);
}
