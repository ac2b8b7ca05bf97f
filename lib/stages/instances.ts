import type { InputOptions } from "../formats/shared/raw_instance.ts";
import type { InstanceRecord } from "../model/record.ts";
import { setContext } from "../runtime/context.ts";
import type { Metrics } from "../runtime/metrics.ts";
import {
  checkOptions,
  CONTROL_RULES,
  INPUT_RULES,
  METRICS_RULE,
  TEXT,
} from "../runtime/option_rules.ts";
import type { ControlOptions } from "../runtime/options.ts";
import { readRecords } from "../runtime/read_records.ts";
import { sourceStream } from "../runtime/source_stream.ts";
import { openSources } from "../runtime/sources.ts";
import { withReadable } from "../runtime/stage.ts";

/** How to read, and where to count the work. */
export interface InstancesOptions extends InputOptions, ControlOptions {
  /** The `source` of what a byte stream holds, which also lends it a name. Default "-". */
  source?: string;
  /** Sums the work of reading, as the stage `parse`. */
  metrics?: Metrics;
}

const RULES = { ...INPUT_RULES, ...CONTROL_RULES, ...METRICS_RULE, source: TEXT };

/**
 * The instances and records in files, directories, URLs and byte streams, each read when it is
 * wanted. `-` is standard input. What cannot be read gives a record with the status `error`, and
 * the rest go on. Paths and `file:` URLs need Deno.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { instances } from "limitcross";
 *
 * const bytes = new Blob(["0,1\n2,0\n"]).stream();
 * for await (const { name, n } of instances(bytes, { source: "two.csv" })) {
 *   assertEquals([name, n], ["two", 2]);
 * }
 * ```
 */
export function instances(
  paths:
    | string
    | URL
    | ReadableStream<Uint8Array>
    | readonly (string | URL | ReadableStream<Uint8Array>)[],
  options: InstancesOptions = {},
): ReadableStream<InstanceRecord> {
  const { source: name = "-", metrics, signal, onProgress, ...input } = checkOptions(
    options,
    RULES,
  );

  async function* records(
    sources: ReturnType<typeof openSources>,
    ended: AbortSignal,
  ): AsyncGenerator<InstanceRecord> {
    const reading = { options: input, signal: ended };
    for await (const { source, bytes } of sources) {
      for await (const { record, ms } of readRecords(bytes, { ...reading, source })) {
        setContext(record, { spentMs: ms, signal, onProgress });
        metrics?.add({ parse: { ms } });
        const offered = performance.now();
        yield record;
        metrics?.block("parse", performance.now() - offered);
      }
    }
  }

  return sourceStream((ended) => records(openSources([paths].flat(), name, ended), ended), signal);
}

/**
 * Turns the bytes of one source into its instances and records, in any format that the commands
 * read. Bad input gives a record with the status `error`.
 *
 * @example A record's line is read back
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, parse, toJsonLine } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1], [2, 0]]);
 * for await (const record of new Blob([toJsonLine(instance)]).stream().pipeThrough(parse())) {
 *   assertEquals(record.graph, instance.graph);
 * }
 * ```
 */
export function parse(
  options: InstancesOptions = {},
): TransformStream<Uint8Array, InstanceRecord> {
  const bytes = new TransformStream<Uint8Array, Uint8Array>();
  return withReadable(bytes, instances(bytes.readable, options));
}
