/** `batch --export`: the files beside each stored record. */
import {
  CLASS_TARGETS,
  type Exported,
  exportRecord,
  type ExportTarget,
  type FileTarget,
  showsFatCosts,
} from "../formats/export/export_record.ts";
import type { ExportRequest } from "../formats/export/request.ts";
import type { Graph } from "../model/graph.ts";
import type { Instance } from "../model/record.ts";
import { SourceReader } from "../stages/source_reader.ts";
import { wholeGraph } from "../stages/whole_graph.ts";
import type { Entry } from "./entry.ts";
import { exportFile } from "./names.ts";
import { failedResult, type Result } from "./result.ts";
import type { Store } from "./store.ts";

/** What a batch is asked to export. */
export interface BatchExports extends Pick<ExportRequest, "with" | "best"> {
  targets: ExportTarget[];
}

/** One file to keep beside each record, under `key` in the record's entry. */
interface Wanted {
  key: string;
  target: FileTarget;
  request: ExportRequest;
  extension?: string;
  /** What, beside the record, its content depends on. */
  variant?: string;
}

export class Exporter {
  readonly #wanted: Wanted[];
  readonly #reader = new SourceReader({ asFlags: true }, "give the batch the instance itself");
  /** The reader serves one instance at a time. */
  #reading: Promise<unknown> = Promise.resolve();

  /** `directory` is the batch's input. */
  constructor(
    readonly store: Store,
    readonly directory: string,
    { targets, best, with: extras = [] }: BatchExports,
    hasRegrets: boolean,
  ) {
    this.#wanted = [...new Set(targets)].filter((target) => target !== "npz").map((target) => {
      // Earlier releases did not take classes from regrets, so their files are written again.
      const classes = hasRegrets && CLASS_TARGETS.includes(target) ? ["classes"] : [];
      const variant = [...classes, ...target === "arcs" ? extras : []].join() || undefined;
      return { key: target, target, request: { with: extras }, variant };
    });
    // The route's own file keeps its columns, whether or not the records list the best tours.
    if (best !== undefined && targets.includes("route")) {
      this.#wanted.push({
        key: "best",
        target: "route",
        request: { best },
        extension: ".best.csv",
      });
    }
  }

  /**
   * Writes the files that a stored record lacks, unless there is no tour. Resolves to the warnings,
   * or to an error result if any of them failed.
   */
  async write(entry: Entry): Promise<string[] | Result> {
    if (entry.status === "error" || entry.status === "infeasible") return [];
    const { folder, index } = this.store;
    const warnings: string[] = [];
    let record: Instance | undefined;
    let failure: Result | undefined;
    for (const { key, target, request, variant, ...own } of this.#wanted) {
      const known = entry.exports?.[key];
      const isAlike = known && known.variant === variant;
      if (isAlike && await folder.intact(exportFile(entry, known.extension), known)) continue;
      try {
        record ??= await this.record(entry);
        const whole = showsFatCosts(record, target, request)
          ? await this.wholeGraph(entry, record, warnings)
          : undefined;
        const made = exportRecord(record, target, { ...request, whole });
        const extension = own.extension ?? made.extension;
        const written = await folder.write(exportFile(entry, extension), await contentOf(made));
        const exports = { ...entry.exports, [key]: { ...written, extension, variant } };
        index.set(entry = { ...entry, exports });
        warnings.push(...made.warnings);
      } catch (error) {
        const identity = record ?? { name: entry.stem, source: entry.source, n: 0 };
        failure ??= failedResult(identity, "export", error);
      }
    }
    return failure ?? [...new Set(warnings)];
  }

  /** The entry's stored record. Throws if that is an error. */
  async record(entry: Entry): Promise<Instance> {
    const record = await this.store.read(entry);
    if (record.error) throw new Error(record.error.message);
    return record as Instance;
  }

  /** The graph with all its arcs, from the input directory if the record has lost some. */
  wholeGraph({ source, place }: Entry, record: Instance, warnings: string[]): Promise<Graph> {
    const member = { ...record, input: { ...record.input, index: place } };
    // A source that is itself a reduced record has lost them too, but names the file that has them.
    const reread = () =>
      this.#reader.read(member, `${this.directory}/${source}`)
        .catch(() => this.#reader.read(record, record.source));
    const graph = this.#reading.then(() => wholeGraph(record, reread, warnings));
    this.#reading = graph.catch(() => {});
    return graph;
  }

  /** Lets go of the source that it has open. */
  close(): Promise<void> {
    return this.#reader.close();
  }
}

async function contentOf({ header, chunks }: Exported): Promise<Iterable<string | Uint8Array>> {
  const body = Symbol.asyncIterator in chunks ? await Array.fromAsync(chunks) : chunks;
  return (function* (): Generator<string | Uint8Array> {
    yield header;
    yield* body;
  })();
}
