import { fail } from "../../model/failure.ts";
import { countArcs } from "../../model/graph.ts";
import { isConstrained } from "../../model/input.ts";
import { flagOf, optionName } from "../../model/option_name.ts";
import type { Instance, InstanceRecord } from "../../model/record.ts";
import { buildInstance, inUnits, READ_OPTIONS } from "../instance/build_instance.ts";
import { findEnds } from "../instance/find_ends.ts";
import { withConstraints } from "../instance/with_constraints.ts";
import { decodeGraph } from "../record/graph_json.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError, quote } from "../shared/input_error.ts";
import { parseNumber } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { checkRecord } from "./check_record.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

/** Whether a JSON value means to be a record, well made or not. */
export function isRecord(value: unknown): value is JsonObject {
  if (!isObject(value)) return false;
  const marks = ["source", "status", "graph", "metrics"].filter((key) => key in value).length;
  return marks >= 3 || typeof value.format === "number";
}

/** The record that `json` holds, with any new options applied. Unknown fields are kept. */
export function readRecord(json: JsonObject, options: ReadOptions): InstanceRecord {
  withPlainLists(json);
  const record: InstanceRecord = checkRecord(json);
  const dummies = record.input?.dummy === undefined ? 0 : 1;
  if (json.graph) record.graph = decodeGraph(json.graph as JsonObject, record.n, dummies);
  if (record.status === "error") return record;
  const instance = withOptions(record as Instance, options);
  try {
    return withConstraints(instance, options);
  } catch (error) {
    return fail(instance, "parse", error);
  }
}

function withPlainLists(value: unknown): unknown {
  if (value instanceof CostList) return value.toJSON();
  if (typeof value !== "object" || value === null) return value;
  const fields = value as JsonObject;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (typeof fields[key] === "object") fields[key] = withPlainLists(fields[key]);
  }
  return value;
}

type ReadOption = typeof READ_OPTIONS[number];

/** The options that say where a file has its costs. A record is past that. */
const FILE_OPTIONS: readonly ReadOption[] = [
  "field",
  "labels",
  "decimalMark",
  "encoding",
  "as",
  "range",
  "columns",
];

/** The options that change the question can be applied only before anything is proved. */
function withOptions(record: Instance, options: ReadOptions): Instance {
  const { input } = record;
  const earlier: ReadOptions = input.options ?? {};
  const added = READ_OPTIONS.filter((key) =>
    (options[key] ?? false) !== false && !repeats(record, key, options)
  );
  if (added.length === 0) return record;
  const clash = added.find((key) => earlier[key] !== undefined);
  const forFile = added.find((key) => FILE_OPTIONS.includes(key));
  // Reading chooses the stops after it has settled the costs, and only the ends come later still.
  const hasStops = earlier.only ?? earlier.skip ?? earlier.revisit;
  const tooLate = hasStops ? added.find((key) => key !== "start" && key !== "end") : undefined;
  const key = clash ?? forFile ?? tooLate ?? added[0];
  if (clash || forFile || tooLate || !isBare(record)) {
    const why = clash
      ? `it was read with ${optionName(options, key, earlier[key], quote)}`
      : forFile
      ? "its costs have been read"
      : tooLate
      ? "its stops have been chosen"
      : "it already has results, a path, constraints or fixed edges";
    throw new InputError(
      `${optionName(options, key)} cannot apply to this record, as ${why}; ` +
        (options.asFlags
          ? "give the flag to the command that reads the instance"
          : "give it where the instance is first read"),
    );
  }
  const advises = (warning: string) =>
    added.some((key) =>
      warning.includes(`give ${flagOf(key)}`) || warning.includes(`give ${key}:`)
    );
  const { warnings, ...rest } = record;
  const raw = {
    ...rest,
    warnings: warnings?.filter((warning) => !advises(warning)),
    graph: inUnits(record.graph, input.decimals),
    directed: true,
    reading: input.reading,
    cities: input.cities,
  };
  const entries = raw.graph.kind === "dense" ? record.n * (record.n - 1) : input.arcs;
  const built = buildInstance(
    { ...raw, missing: input.arcs - entries }, // Those missing before have had their warning.
    { ...Object.fromEntries(added.map((key) => [key, options[key]])), asFlags: options.asFlags },
  );
  const merged = { ...input, ...built.input, options: { ...earlier, ...built.input.options } };
  return { ...rest, ...built, input: merged };
}

function repeats(record: Instance, key: ReadOption, options: ReadOptions): boolean {
  const { input } = record;
  const before = String((input.options as ReadOptions | undefined)?.[key]);
  const now = String(options[key]);
  if (before === now) return true;
  if (key === "start" || key === "end") return findEnds(options, record, [])[key] === input[key];
  return parseNumber(before) === parseNumber(now);
}

function isBare(record: Instance): boolean {
  const { input, lower, upper, reduction, classification, enumeration, certificate } = record;
  const results = lower ?? upper ?? reduction ?? classification ?? enumeration ?? certificate;
  return !results && record.status === "ok" && !input.required && !input.fixed &&
    !isConstrained(input) && input.dummy === undefined &&
    (input.start ?? input.end) === undefined && countArcs(record.graph) === input.arcs;
}
