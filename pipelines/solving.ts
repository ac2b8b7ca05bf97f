import type { InstanceRecord } from "../lib/model/record.ts";
import { classify } from "../lib/stages/classify.ts";
import { enumerate } from "../lib/stages/enumerate.ts";
import { lowerBound } from "../lib/stages/lower.ts";
import { limitCross } from "../lib/stages/reduce.ts";
import { regret } from "../lib/stages/regret.ts";
import { upperBound } from "../lib/stages/upper.ts";

/** The middle of every solving command. Each record brings its options, and how far it is to go. */
export function solving(records: ReadableStream<InstanceRecord>): ReadableStream<InstanceRecord> {
  return records
    .pipeThrough(lowerBound())
    .pipeThrough(upperBound())
    .pipeThrough(limitCross())
    .pipeThrough(classify())
    .pipeThrough(enumerate())
    .pipeThrough(regret());
}
