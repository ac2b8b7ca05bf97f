import { withoutBudget } from "../../model/budget.ts";
import type { InstanceRecord } from "../../model/record.ts";
import { inPieces } from "../shared/in_pieces.ts";
import { jsonText } from "../shared/safe_text.ts";
import { graphChunks } from "./graph_json.ts";

/** One JSON line, newline included, in pieces of bounded size. Fields come in a fixed order. */
export function recordChunks(record: InstanceRecord): Iterable<string> {
  return inPieces(recordParts(record));
}

/**
 * The record as the commands write it, newline included. `parse` reads it back.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, toJsonLine } from "limitcross";
 *
 * assertEquals(JSON.parse(toJsonLine(fromMatrix([[0, 1], [2, 0]]))).n, 2);
 * ```
 */
export function toJsonLine(record: InstanceRecord): string {
  return [...recordChunks(record)].join("");
}

/** Between `format` and `graph`. Fields that this release does not know follow these. */
const ORDER: (keyof InstanceRecord)[] = [
  "name",
  "source",
  "n",
  "status",
  "reason",
  "labels",
  "coordinates",
  "network",
  "warnings",
  "error",
  "input",
  "settings",
  "lower",
  "upper",
  "reduction",
  "certificate",
  "classification",
  "enumeration",
  "regret",
  "structure",
  "graphLimit",
  "checksum",
  "search",
];
const NO_FIELDS = Object.fromEntries(ORDER.map((key) => [key, undefined]));

function* recordParts({ format, graph, metrics, ...fields }: InstanceRecord): Generator<string> {
  yield `{"format":${format}`;
  for (const [key, value] of Object.entries({ ...NO_FIELDS, ...fields })) {
    if (value === undefined) continue;
    yield `,${jsonText(key)}:`;
    yield* valueParts(value);
  }
  if (graph) {
    yield ',"graph":';
    yield* graphChunks(graph);
  }
  yield `,"metrics":${jsonText(withoutBudget(metrics))}}\n`;
}

/** Lists of tours can outgrow a string, so long lists near the top are written in slices. */
function* valueParts(value: unknown): Generator<string> {
  if (isLongList(value)) {
    const slice = Math.ceil(2 ** 14 / (value[0].length + 1));
    for (let from = 0; from < value.length; from += slice) {
      yield (from === 0 ? "[" : ",") + jsonText(value.slice(from, from + slice)).slice(1, -1);
    }
    yield "]";
  } else if (isObject(value) && Object.values(value).some(isLongList)) {
    let opening = "{";
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue;
      yield `${opening}${jsonText(key)}:`;
      yield* valueParts(field);
      opening = ",";
    }
    yield "}";
  } else yield jsonText(value);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isLongList(value: unknown): value is unknown[][] {
  return Array.isArray(value) && Array.isArray(value[0]) &&
    value.length * value[0].length > 2 ** 16;
}
