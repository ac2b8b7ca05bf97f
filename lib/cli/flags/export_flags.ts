/** What `export` and `batch --export` share. */
import type { ExportTarget } from "../../formats/export/export_record.ts";
import { type Extra, EXTRAS } from "../../formats/export/request.ts";
import { UsageError } from "./command.ts";
import { choices } from "./flag_kinds.ts";

export const WITH_FLAG = {
  with: choices(
    EXTRAS,
    "Add each arc's regret to arcs, xlsx or npz, or its number of optimal tours to arcs or xlsx. " +
      "With regret, arcs lists fat arcs too.",
  ),
};

const TAKERS: Record<Extra, ExportTarget[]> = {
  regret: ["arcs", "xlsx", "npz"],
  frequency: ["arcs", "xlsx"],
};

/** The values of `--with`, in a fixed order. Throws if none of the targets has a place for one. */
export function toExtras(given: Extra[] = [], targets: ExportTarget[], flag: string): Extra[] {
  const idle = given.find((extra) => !targets.some((target) => TAKERS[extra].includes(target)));
  if (idle) throw new UsageError(`--with ${idle} is for ${flag} ${TAKERS[idle].join(", ")}`);
  return EXTRAS.filter((extra) => given.includes(extra));
}
