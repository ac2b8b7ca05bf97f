/** `verify`: a record against the instance that it came from. */
import { withConstraints } from "../formats/instance/with_constraints.ts";
import { csvText, textCell } from "../formats/shared/csv.ts";
import { jsonText } from "../formats/shared/safe_text.ts";
import { messageOf } from "../model/failure.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { contextOf, type PolledSignal } from "../runtime/context.ts";
import type { OutputFormat, VerifyJob } from "../runtime/jobs/job.ts";
import type { Part } from "../runtime/output.ts";
import { outputStage } from "../runtime/output_stage.ts";
import type { Claim } from "../verify/claim.ts";
import { Effort } from "../verify/limits.ts";
import { verifyRecord } from "../verify/verify.ts";
import { SourceReader, unreduced } from "./source_reader.ts";

/** What became of each claim of a record. */
export interface Verdict {
  /** The record's name. */
  name: string;
  /** The record's source. */
  source: string;
  /** Whether the record could be checked, and no claim is false or, if strict, unchecked. */
  ok: boolean;
  /** What the claims are about: the ends, constraints, options, rounding and `within`. */
  question?: string;
  /** One entry for each claim that the record makes. */
  claims: Claim[];
  /** Why nothing could be checked. */
  error?: string;
}

/** How strictly to check. */
export interface VerifyOptions {
  /** A verdict is `ok` only if every claim is checked. */
  strict?: boolean;
}

export const VERDICT_COLUMNS = [
  "name",
  "source",
  "ok",
  "checked",
  "unchecked",
  "false",
  "message",
  "question",
];

/** Checks the record against `instance`, which is an instance or a source for `reader`. */
export async function verdictOn(
  record: InstanceRecord,
  instance: string | Instance,
  reader: SourceReader,
  { strict, signal }: VerifyOptions & { signal?: PolledSignal },
): Promise<Verdict> {
  const { name, source } = record;
  try {
    if (record.error) throw new Error(`the record is an error: ${record.error.message}`);
    const original = typeof instance === "string"
      ? await reader.read(record as Instance, instance)
      : withConstraints(unreduced(instance, "the second argument"), record.input?.options ?? {});
    const found = await verifyRecord(record, original, new Effort(signal));
    const ok = strict ? found.claims.every(({ verdict }) => verdict === "checked") : found.ok;
    return { name, source, ...found, ok };
  } catch (error) {
    return { name, source, ok: false, claims: [], error: messageOf(error) };
  }
}

/** The claims that got this verdict, by name. */
export function claimsThatAre(kind: Claim["verdict"], verdict: Verdict): string[] {
  return verdict.claims.filter((claim) => claim.verdict === kind).map(({ claim }) => claim);
}

/** Puts out the verdict on each record. One that is not `ok` fails the instance. */
export function verifyClaims(
  { format, instance, strict }: VerifyJob,
): TransformStream<InstanceRecord, Part> {
  const reader = new SourceReader({ asFlags: true });
  return outputStage({
    name: "verify",
    async write(record, outlet): Promise<{ claims: number }> {
      const outcome = contextOf(record).outcome!;
      const checking = { strict, signal: contextOf(record).signal };
      const verdict = await verdictOn(record, instance ?? record.source, reader, checking);
      if (!verdict.ok) outcome.failure = failureOf(verdict);
      if (!record.error && !record.lower && !record.upper && record.status === "ok") {
        outcome.warnings.push("this is a bare instance, with no result to verify");
      }
      outlet.push(written(verdict, format));
      return { claims: verdict.claims.length };
    },
    close: () => reader.close(),
  });
}

/** The false claims, or else the unchecked ones that failed a strict check. */
function failureOf({ ok, error, claims }: Verdict): string {
  const kind = ok || claims.some(({ verdict }) => verdict === "false") ? "false" : "unchecked";
  const failed = claims.filter(({ verdict }) => verdict === kind);
  return error ?? failed.map(({ claim, detail }) => `${claim} is ${kind}: ${detail}`).join("; ");
}

function written(verdict: Verdict, format: OutputFormat): Part {
  if (format === "table") return { kind: "item", value: verdict };
  if (format === "jsonl") return `${jsonText(verdict)}\n`;
  const lists = (["checked", "unchecked", "false"] as const)
    .map((kind) => claimsThatAre(kind, verdict).join(" "));
  const cells = [
    verdict.name,
    verdict.source,
    `${verdict.ok}`,
    ...lists,
    failureOf(verdict),
    verdict.question ?? "",
  ];
  return csvText([cells.map(textCell)]);
}
