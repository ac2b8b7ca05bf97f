import type { Instance } from "../../model/record.ts";
import { csvPieces } from "../shared/csv.ts";
import { arcRows, arcsHeader } from "./arcs.ts";
import { exportLp } from "./lp.ts";
import { exportNpy, exportRegret } from "./npy.ts";
import { exportRoute } from "./route.ts";
import { exportTour } from "./tour.ts";
import { exportLkh, exportTsplib } from "./tsplib.ts";

/** The values of `export --to`. */
export const EXPORT_TARGETS = [
  "arcs",
  "tsplib",
  "tour",
  "lkh",
  "lp",
  "npy",
  "regret",
  "route",
] as const;
export type ExportTarget = typeof EXPORT_TARGETS[number];

/** One instance in another program's format. */
export interface Exported {
  /** The file's extension, with its dot. */
  extension: string;
  /** What opens a file, and is written once where instances share a stream. Only `arcs` has one. */
  header: string;
  /** The content after `header`, made as it is asked for. An `.npy` file is bytes. */
  chunks: Iterable<string | Uint8Array>;
  /** What the user should know, such as a number past the target's limit. */
  warnings: string[];
}

type Writer = (record: Instance, warnings: string[], names: boolean) => Exported["chunks"];

const WRITERS: Record<ExportTarget, [extension: string, write: Writer]> = {
  arcs: [".csv", (record, _, names) => csvPieces(arcRows(record, names))],
  tsplib: [".atsp", exportTsplib],
  tour: [".tour", exportTour],
  lkh: [".lkh", exportLkh],
  lp: [".lp", exportLp],
  npy: [".npy", exportNpy],
  regret: [".regret.npy", exportRegret],
  route: [".route.csv", exportRoute],
};

/** Throws an Error for the user, before any chunk, if the record cannot be written so. */
export function exportRecord(record: Instance, target: ExportTarget, names = false): Exported {
  const [extension, write] = WRITERS[target];
  const warnings: string[] = [];
  const header = target === "arcs" ? arcsHeader(names) : "";
  return { extension, header, chunks: write(record, warnings, names), warnings };
}
