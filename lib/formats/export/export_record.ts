import type { Instance } from "../../model/record.ts";
import { arcsHeader, exportArcs } from "./arcs.ts";
import { exportLp } from "./lp.ts";
import { exportGeoJson, exportGpx } from "./map.ts";
import { exportNpy, exportRegret } from "./npy.ts";
import { withRegretClasses } from "./regret_classes.ts";
import type { ExportRequest } from "./request.ts";
import { exportRoute } from "./route.ts";
import { sheetsOf } from "./sheets.ts";
import { exportTour } from "./tour.ts";
import { exportLkh, exportTsplib } from "./tsplib.ts";

/** The targets that give a file for each instance. */
export const FILE_TARGETS = [
  "arcs",
  "tsplib",
  "tour",
  "lkh",
  "lp",
  "npy",
  "regret",
  "route",
  "xlsx",
  "geojson",
  "gpx",
] as const;
export type FileTarget = typeof FILE_TARGETS[number];

/** The values of `export --to`. `npz` is one file for a whole collection. */
export const EXPORT_TARGETS = [...FILE_TARGETS, "npz"] as const;
export type ExportTarget = typeof EXPORT_TARGETS[number];

/** The targets that show the best tour with the classes of its legs. */
export const ROUTE_TARGETS: readonly ExportTarget[] = ["route", "xlsx", "geojson", "gpx"];

/** The targets that show classes. The others are models for a solver, or show no arc. */
export const CLASS_TARGETS: readonly ExportTarget[] = ["arcs", "npy", "npz", ...ROUTE_TARGETS];

/** One instance in another program's format. */
export interface Exported {
  /** The file's extension, with its dot. */
  extension: string;
  /** What opens a file, and is written once where instances share a stream. Only `arcs` has one. */
  header: string;
  /** The content after `header`, made as it is asked for. Only a workbook's is asynchronous. */
  chunks: Iterable<string | Uint8Array> | AsyncIterable<Uint8Array>;
  /** What the user should know, such as a number past the target's limit. */
  warnings: string[];
}

type Writer = (record: Instance, warnings: string[], request: ExportRequest) => Exported["chunks"];

const exportWorkbook: Writer = (record, warnings, request) => {
  const sheets = sheetsOf(record, warnings, request);
  return (async function* (): AsyncGenerator<Uint8Array> {
    const { workbookBytes } = await import("../xlsx/write_workbook.ts"); // SheetJS is slow to load.
    yield workbookBytes(sheets);
  })();
};

const WRITERS: Record<FileTarget, [extension: string, write: Writer]> = {
  arcs: [".csv", exportArcs],
  tsplib: [".atsp", exportTsplib],
  tour: [".tour", exportTour],
  lkh: [".lkh", exportLkh],
  lp: [".lp", exportLp],
  npy: [".npy", exportNpy],
  regret: [".regret.npy", exportRegret],
  route: [".route.csv", exportRoute],
  xlsx: [".xlsx", exportWorkbook],
  geojson: [".geojson", exportGeoJson],
  gpx: [".gpx", exportGpx],
};

/** Throws an Error for the user, before any chunk, if the record cannot be written so. */
export function exportRecord(
  record: Instance,
  target: FileTarget,
  { whole = record.graph, ...request }: ExportRequest = {},
): Exported {
  const [extension, write] = WRITERS[target];
  const warnings: string[] = [];
  const header = target === "arcs" ? arcsHeader(request) : "";
  const shown = CLASS_TARGETS.includes(target) ? withRegretClasses(record) : record;
  return { extension, header, chunks: write(shown, warnings, { ...request, whole }), warnings };
}

/** Whether the export shows the costs of fat arcs, and so wants the request's `whole` graph. */
export function showsFatCosts(
  { regret, enumeration }: Instance,
  target: ExportTarget,
  request: ExportRequest,
): boolean {
  if (target === "arcs") return !!request.with?.includes("regret");
  if (target === "route") return request.best !== undefined && !!enumeration?.costs;
  return target === "npz" || (target === "xlsx" && !!regret);
}

/** Whether the target has nothing to show of an instance that has no tour. */
export function needsTour(target: ExportTarget): boolean {
  return target === "tour" || target === "regret" || ROUTE_TARGETS.includes(target);
}
