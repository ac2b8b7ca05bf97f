import { type Naming, optionName } from "../../model/option_name.ts";
import type { Instance } from "../../model/record.ts";
import type { SolveOptions } from "./options.ts";
import { setStatus } from "./status.ts";

/** Makes `--within` the record's. It can narrow after a reduction, but not widen. */
export function takeWithin(record: Instance, { within }: SolveOptions, naming: Naming): void {
  const had = record.settings?.within ?? 0;
  if (within === undefined || within === had) return;
  if (record.reduction && within > had) {
    const [before, now] = [had, within].map((value) => optionName(naming, "within", value));
    throw new Error(
      `the record was reduced with ${before}, so it lacks the arcs for ${now}; ` +
        "start again from the instance",
    );
  }
  (record.settings ??= {}).within = within;
  if (record.classification?.tour) {
    // The graph may have lost the upper bound's tour, which later stages start from.
    const { optimum, tour } = record.classification;
    record.upper = { value: optimum!, method: "exact", tour, bound: optimum, gap: 0, optimum };
  }
  if (!record.classification && !record.enumeration) return;
  delete record.classification;
  // The best tours do not depend on what counts as optimal.
  if (!record.enumeration?.costs) delete record.enumeration;
  delete record.structure?.backbone;
  delete record.structure?.fat;
  setStatus(record);
}
