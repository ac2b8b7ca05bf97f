/** A record's `search`: a step leaves it there when it is stopped, and a later one goes on from it. */
import type { Search } from "../../../model/certificate.ts";
import { graphHash, textHash } from "../../../model/graph_hash.ts";
import type { Instance } from "../../../model/record.ts";
import { awaited, type Resumable } from "../../../model/resumable.ts";
import { forgetSearch } from "../record/bounds.ts";
import { isDecided, warn } from "../record/status.ts";
import type { OptimumSearch } from "../strategies/optimum_search.ts";
import {
  canRestore,
  restoreSearch,
  type SavedSearch,
  saveSearch,
} from "../strategies/saved_search.ts";

/** The version of `SavedSearch` that this release reads and writes. */
const VERSION = 1;
/** Characters in each piece of `data`. */
const PIECE = 2 ** 20;

/**
 * Has a new search go on from the record's, if it has one that fits. One that is damaged, or is not
 * this record's, is dropped with a warning. A certified search extends the certificate's last one,
 * which must be of the kind that it `proves`.
 */
export function* goOnFromRecord(
  record: Instance,
  search: OptimumSearch,
  proves?: Search["proves"],
): Resumable {
  const { solver } = search;
  if (record.search === undefined || search.lp || solver.deadline.remaining() === 0) return;
  const { version, check, data } = Object(record.search);
  const text = Array.isArray(data) ? data.join("") : "";
  if (version !== VERSION || check !== (yield* checkOf(record, text))) {
    const fault = version > VERSION
      ? "is from a later release"
      : "is damaged or is another record's";
    warn(record, `the saved search ${fault}, so the search starts again`);
    return forgetSearch(record);
  }
  const saved: SavedSearch = JSON.parse(text);
  const last = record.certificate?.searches?.at(-1);
  const earlier = last?.proves === proves && saved.proof && fits(saved.proof, last!)
    ? last
    : undefined;
  if (solver.setup.mayUseLp && canRestore(search, saved, earlier)) {
    yield* restoreSearch(search, saved, earlier);
  }
}

/** Whether the outline is of these steps, but for any after the tree's. */
function fits({ before, outline }: NonNullable<SavedSearch["proof"]>, { steps }: Search): boolean {
  const own = outline.reduce((sum, [count, splits]) => sum + count + (splits ? 3 : 0), before);
  return own <= steps.length && steps.length <= own + 2;
}

/** What is open of a search that its deadline has stopped, if anything is worth keeping. */
export function* packSearch(search: OptimumSearch): Resumable<SavedSearch | undefined> {
  return search.solver.deadline.expired ? yield* saveSearch(search) : undefined;
}

/** Puts the `open` part of the search in the record, whose graph and status must be final. */
export function* keepInRecord(
  record: Instance,
  search: OptimumSearch,
  open?: SavedSearch,
): Resumable {
  const { status, classification, upper } = record;
  const isDone = status !== "partial" || (classification && isDecided(classification));
  if (isDone || open || search.isRestored) forgetSearch(record);
  if (isDone || !open) return;
  const text = JSON.stringify(open);
  const data = Array.from(
    { length: Math.ceil(text.length / PIECE) },
    (_, at) => text.slice(at * PIECE, (at + 1) * PIECE),
  );
  record.search = { version: VERSION, check: yield* checkOf(record, text), data };
  const { secondsLeft } = search;
  if (upper && secondsLeft) upper.secondsLeft = Number(secondsLeft.toPrecision(2));
}

function* checkOf({ graph }: Instance, text: string): Resumable<string> {
  const hash = yield* awaited(graphHash(graph));
  return yield* awaited(textHash(hash + text));
}
