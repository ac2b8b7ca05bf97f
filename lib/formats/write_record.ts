import type { InstanceRecord } from "../model/record.ts";
import { graphChunks } from "./graph_json.ts";
import { inPieces } from "./in_pieces.ts";

/** One JSON line, newline included, in pieces of bounded size. `graph` comes last. */
export function recordChunks(record: InstanceRecord): Iterable<string> {
  return inPieces(recordParts(record));
}

function* recordParts({ format, graph, ...fields }: InstanceRecord): Generator<string> {
  yield `{"format":${format}`;
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    yield `,${stringify(key)}:`;
    yield* valueParts(value);
  }
  if (graph) {
    yield ',"graph":';
    yield* graphChunks(graph);
  }
  yield "}\n";
}

/** Lists of tours can outgrow a string, so long lists near the top are written in slices. */
function* valueParts(value: unknown): Generator<string> {
  if (isLongList(value)) {
    const slice = Math.ceil(2 ** 14 / (value[0].length + 1));
    for (let from = 0; from < value.length; from += slice) {
      yield (from === 0 ? "[" : ",") + stringify(value.slice(from, from + slice)).slice(1, -1);
    }
    yield "]";
  } else if (isObject(value) && Object.values(value).some(isLongList)) {
    let opening = "{";
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue;
      yield `${opening}${stringify(key)}:`;
      yield* valueParts(field);
      opening = ",";
    }
    yield "}";
  } else yield stringify(value);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isLongList(value: unknown): value is unknown[][] {
  return Array.isArray(value) && Array.isArray(value[0]) &&
    value.length * value[0].length > 2 ** 16;
}

/** JSON that also escapes the control characters that it may leave bare, for a terminal's sake. */
function stringify(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
