import type { Instance, InstanceRecord } from "../model/record.ts";
import { checkOptions, SWITCH } from "../runtime/option_rules.ts";
import { SourceReader } from "../stages/source_reader.ts";
import { type Verdict, verdictOn, type VerifyOptions } from "../stages/verify.ts";

/**
 * Checks the record's claims against `instance`, which is an instance or the path of its file. The
 * default is the record's `source`. Reading a file needs Deno. With `strict`, the verdict is `ok`
 * only if every claim is checked.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { fromMatrix, solve, verify } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * assert((await verify(await solve(instance, { certify: true }), instance)).ok);
 * ```
 */
export async function verify(
  record: InstanceRecord,
  instance: string | Instance = record.source,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const checked = checkOptions(options, { strict: SWITCH });
  const reader = new SourceReader();
  const verdict = await verdictOn(record, instance, reader, checked);
  await reader.close();
  return verdict;
}
