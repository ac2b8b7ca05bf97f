/** `verify`: a record against the instance that it came from. */
import { jsonText, spreadsheetCell } from "../lib/formats/shared/safe_text.ts";
import type { Instance, InstanceRecord } from "../lib/model/record.ts";
import { type Verification, verifyRecord } from "../lib/verify/verify.ts";
import type { Outbox } from "./outbox.ts";
import { reread } from "./reread.ts";
import type { Outcome, Task } from "./task.ts";

/** What became of each claim of a record. It is `ok` if it could be checked and none is false. */
export interface Verdict extends Verification, Pick<InstanceRecord, "name" | "source"> {
  /** Why nothing could be checked. */
  error?: string;
}

/** Checks the record against `instance`, which is a file or an instance. Default: its `source`. */
export async function verify(
  record: InstanceRecord,
  instance: string | Instance = record.source,
): Promise<Verdict> {
  const { name, source } = record;
  try {
    if (record.error) throw new Error(`the record is an error: ${record.error.message}`);
    const original = typeof instance === "string"
      ? await reread(record as Instance, instance)
      : instance;
    return { name, source, ...await verifyRecord(record, original) };
  } catch (error) {
    return { name, source, ok: false, claims: [], error: (error as Error).message };
  }
}

/** The claims that got this verdict, by name. */
export function claimsThatAre(kind: "checked" | "unchecked" | "false", verdict: Verdict): string[] {
  return verdict.claims.filter((claim) => claim.verdict === kind).map(({ claim }) => claim);
}

export const VERDICT_HEADER = "name,source,ok,checked,unchecked,false,message\n";

/** Writes the record's verdict. A false claim fails the instance. */
export async function writeVerdict(
  record: InstanceRecord,
  { format, instance }: Task,
  out: Outbox,
  outcome: Outcome,
): Promise<void> {
  const start = performance.now(), verdict = await verify(record, instance);
  const lies = verdict.claims.filter((claim) => claim.verdict === "false");
  outcome.work.verify = { ms: performance.now() - start, claims: verdict.claims.length };
  if (!verdict.ok) {
    outcome.failure = verdict.error ??
      lies.map(({ claim, detail }) => `${claim} is false: ${detail}`).join("; ");
  }
  if (!record.error && !record.lower && !record.upper && record.status === "ok") {
    outcome.warnings.push("this is a bare instance, with no result to verify");
  }
  if (format === "table") return out.add({ kind: "row", row: verdict });
  if (format === "jsonl") return out.add(`${jsonText(verdict)}\n`);
  const lists = (["checked", "unchecked", "false"] as const)
    .map((kind) => claimsThatAre(kind, verdict).join(" "));
  const cells = [verdict.name, verdict.source, `${verdict.ok}`, ...lists, outcome.failure ?? ""];
  out.add(`${cells.map(spreadsheetCell)}\n`);
}
