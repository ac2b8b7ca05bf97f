import { summaryHeader, summaryRow } from "../formats/record/summary_csv.ts";
import { recordChunks } from "../formats/record/write_record.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { Metrics } from "../runtime/metrics.ts";
import { checkOptions, METRICS_RULE, oneOf, SWITCH } from "../runtime/option_rules.ts";
import { outputStage, pushAll } from "../runtime/output_stage.ts";

/** What to write, and where to count the work. */
export interface SerializeOptions {
  /** A line of JSON a record, which is the default, or a row of the summary. */
  format?: "jsonl" | "csv";
  /** Whether CSV starts with the names of its columns. Default true. */
  header?: boolean;
  /** Sums the work of writing, as the stage `write`. */
  metrics?: Metrics;
}

const RULES = { format: oneOf(["jsonl", "csv"]), header: SWITCH, ...METRICS_RULE };
const encoder = new TextEncoder();

/**
 * Turns records into the bytes that the commands write. A large record comes in several chunks.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { lowerBound, parse, serialize } from "limitcross";
 *
 * const bytes = new Blob(["0,1\n2,0\n"]).stream()
 *   .pipeThrough(parse()).pipeThrough(lowerBound()).pipeThrough(serialize());
 * assertEquals((await new Response(bytes).json()).lower.value, 3);
 * ```
 */
export function serialize(
  options: SerializeOptions = {},
): TransformStream<InstanceRecord, Uint8Array<ArrayBuffer>> {
  const { format = "jsonl", header = true, metrics } = checkOptions(options, RULES);
  let opening = format === "csv" && header ? summaryHeader() : "";

  function* chunks(record: InstanceRecord): Generator<Uint8Array<ArrayBuffer>> {
    for (const text of recordText(record, format)) {
      yield encoder.encode(opening + text);
      opening = "";
    }
  }

  return outputStage({
    name: "write",
    metrics,
    write: (record, outlet) => pushAll(outlet, chunks(record)),
    flush: (outlet) => opening && outlet.push(encoder.encode(opening)),
  });
}

/** The record's line, in pieces of bounded size. */
export function recordText(record: InstanceRecord, format: "jsonl" | "csv"): Iterable<string> {
  return format === "csv" ? [summaryRow(record)] : recordChunks(record);
}
