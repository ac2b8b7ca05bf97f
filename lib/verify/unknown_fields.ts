import type { Instance, InstanceRecord } from "../model/record.ts";

const CLASSES = "backbone optional fat undecided";

/** By part, the fields that are judged, or that describe the work and claim nothing. */
const KNOWN: Record<string, string> = {
  "":
    "format name source n status reason labels coordinates network warnings input settings graph " +
    "graphLimit checksum search lower upper reduction certificate classification enumeration regret structure metrics",
  "input": "arcs decimals start end dummy forced forbidden fixed required cities index options " +
    "reading unit",
  "input.required": "edges bonus ceiling",
  "settings": "lower upper within",
  "lower": "value method stopped",
  "upper": "value method tour bound gap optimum secondsLeft stopped",
  "reduction": "kept fat backbone stopped",
  "certificate": "hash tour limit sets parityCuts lower steps searches",
  "classification": `${CLASSES} optimum tour witnesses edges`,
  "classification.edges": CLASSES,
  "enumeration": "optimum tour count complete frequencies seed tours costs",
  "regret": "optimum tour edges upTo complete arcs without undecided undecidedWithout",
  "structure": "minCost maxCost symmetric symmetry triangle sampled lowerGap upperGap backbone fat",
};

/** The paths of the fields that this checker cannot judge, and of options that were not applied. */
export function unknownFields(record: InstanceRecord, { input }: Instance): string[] {
  const known = { ...KNOWN, "input.options": Object.keys(input.options ?? {}).join(" ") };
  return Object.entries(known).flatMap(([path, names]) => {
    const keys = path === "" ? [] : path.split(".");
    const part = keys.reduce<unknown>((parent, key) => Object(parent)[key], record);
    if (typeof part !== "object" || part === null || Array.isArray(part)) return [];
    return Object.entries(part)
      .filter(([name, value]) => value !== undefined && !(name && names.split(" ").includes(name)))
      .map(([name]) => [...keys, name].join("."));
  });
}
