import type { Arc } from "../model/graph.ts";
import { isPath } from "../model/input.ts";
import { optionName } from "../model/option_name.ts";
import type { Evidence } from "./evidence.ts";

/** The options that the question's first words already tell. */
const TOLD = ["start", "end", "path", "force", "forbid"];

/**
 * The question that a verdict is about, in words. A record chooses how its source is read, and so
 * can be a true answer to another question than its reader has in mind.
 */
export function questionOf(evidence: Evidence): string {
  const { instance: { n, labels, warnings = [] }, input, record } = evidence;
  const { start, end, index, required, options = {} } = input;
  const city = (at: number): string => labels ? `${JSON.stringify(labels[at])} (${at})` : `${at}`;
  const from = start === undefined ? "" : ` from ${city(start)}`;
  const to = end === undefined ? "" : ` to ${city(end)}`;
  const route = isPath(input)
    ? `paths${from + to || " with both ends free"}`
    : `closed tours${from}`;
  const flags = Object.entries(options).filter(([key]) => !TOLD.includes(key))
    .map(([key, value]) => optionName({ asFlags: true }, key, value, JSON.stringify));
  const listed = (words: string, arcs: Arc[] | undefined, joint = " -> "): string | undefined =>
    arcs && `${words} ${arcs.map((arc) => arc.map(city).join(joint)).join(", ")}`;
  const within = record.settings?.within;
  return [
    `the cheapest ${route} through ${n} ${n === 1 ? "city" : "cities"}`,
    input.cities && `which are cities ${input.cities.join(" ")} of the source`,
    options.revisit && "each leg by its shortest path through any cities",
    index !== undefined && `instance ${index} of the source`,
    listed("with the fixed edges", required?.edges, " - "),
    listed("with the fixed arcs", input.fixed),
    listed("forced to use", input.forced),
    listed("forbidden to use", input.forbidden),
    within && `counting those within ${within} of the optimum`,
    evidence.assumed < Infinity && `assuming that one costs at most ${record.upper!.value}`,
    flags.length > 0 && `read with ${flags.join(" ")}`,
    // The reader's own account of what it rounded, assumed or left out.
    ...warnings,
  ].filter(Boolean).join("; ");
}
