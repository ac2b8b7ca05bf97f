import type { Arc, DenseGraph } from "../../model/graph.ts";
import type { Coordinates } from "../../model/record.ts";
import { optionName } from "../../model/option_name.ts";
import { placesInstance } from "../places/place_list.ts";
import { ArcList } from "../shared/arc_list.ts";
import type { ByteReader } from "../shared/byte_reader.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError, type TextPlace, unexpected } from "../shared/input_error.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { decimalDegrees, METRICS } from "./distances.ts";
import { entryCount, LAYOUTS, toMatrix } from "./layouts.ts";
import {
  checkStrayLines,
  checkType,
  dimension,
  fieldWord,
  peekKeyword,
  readSections,
  type Rows,
  type TsplibFile,
  typeOf,
} from "./sections.ts";

type Distance = (tail: number, head: number) => number;

/** The instance of a TSPLIB file, or those of several files joined end to end. */
export async function* readTsplib(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  do {
    yield toInstance(await readSections(reader, options), options);
  } while (await anotherFollows(reader));
}

/** Passes over whatever follows EOF, unless it opens another instance. */
async function anotherFollows(reader: ByteReader): Promise<boolean> {
  for (let lines = 0; await reader.nextContent(); await reader.skipLine()) {
    checkStrayLines(++lines, reader);
    if (/^(NAME|TYPE|DIMENSION)$/.test((await peekKeyword(reader)).key)) return true;
  }
  return false;
}

function toInstance(file: TsplibFile, options: ReadOptions): RawInstance {
  const routing = checkType(file, options);
  const type = typeOf(file);
  const undirected = !type.startsWith("A");
  const edges = file.rows.get("EDGE_DATA_SECTION");
  const n = dimension(file, edges ? "sparse" : "dense");
  const coordinates = coordinatesOf(file, n);
  const raw: RawInstance = edges
    ? listedArcs(file, edges, n, undirected)
    : file.weights
    ? { graph: listedMatrix(file, n), where: "EDGE_WEIGHT_SECTION" }
    : fromPoints(file, n, coordinates, options);
  const warnings = raw.warnings ?? [];
  const ignored = [...file.ignored].join(", ");
  if (routing) {
    warnings.push(
      `TYPE ${type}: only the matrix is used, and the rest of the problem was ignored` +
        (ignored && ` (${ignored})`),
    );
  } else if (ignored) warnings.push(`${ignored} was ignored: the answer is for one plain tour`);
  const name = file.fields.get("NAME")?.value.replace(/\.(a?tsp|vrp)$/i, "");
  const fixed = pairs(file.rows.get("FIXED_EDGES_SECTION"), n);
  const directed = !undirected;
  return { ...raw, ...file.notes, name, coordinates, fixed, undirected, directed, warnings };
}

/** The distances as TSPLIB rounds them, or under `--as places` as a list of places has them. */
function fromPoints(
  file: TsplibFile,
  n: number,
  coordinates: Coordinates | undefined,
  options: ReadOptions,
): RawInstance {
  const distance = pointDistance(file, n);
  const metric = fieldWord(file, "EDGE_WEIGHT_TYPE");
  const plain = /^(EUC_2D|CEIL_2D|GEO)$/.test(metric) && !file.display && coordinates;
  if (plain && options.as === "places") {
    return placesInstance(plain.points, plain.system, ["x", "y"], options);
  }
  const remedy = plain ? `give ${optionName(options, "as", "places")}` : "scale the points up";
  return {
    graph: computedMatrix(distance, n),
    shape: "places",
    where: "NODE_COORD_SECTION",
    detail: `${metric} distances, rounded to whole numbers`,
    rounded: `TSPLIB rounds to whole numbers, so to keep the decimals ${remedy}`,
  };
}

/** The points to draw the cities at, if a section has one for each. Of three axes, two are kept. */
function coordinatesOf(file: TsplibFile, n: number): Coordinates | undefined {
  const nodes = Array.from(file.rows.get("NODE_COORD_SECTION") ?? [], ({ row }) => row);
  for (const section of [file.display ?? [], nodes]) {
    const rows = section.filter((row) => row.length > 2 && row.every(Number.isFinite));
    rows.sort(([a], [b]) => a - b);
    if (rows.length !== n || rows.some(([city], at) => city !== rows[0][0] + at)) continue;
    if (section !== nodes || fieldWord(file, "EDGE_WEIGHT_TYPE") !== "GEO") {
      return { system: "plane", points: rows.map(([, x, y]) => [x, y]) };
    }
    const degrees = (coordinate: number) => Number(decimalDegrees(coordinate).toFixed(6)) + 0;
    return {
      system: "geographic",
      points: rows.map(([, lat, lon]) => [degrees(lon), degrees(lat)]),
    };
  }
}

function listedMatrix(file: TsplibFile, n: number): DenseGraph {
  const { list, found, place } = file.weights!;
  const key = "EDGE_WEIGHT_FORMAT";
  const format = fieldWord(file, key) || "FULL_MATRIX";
  const layout = LAYOUTS.get(format);
  if (!layout) throw notOneOf(file, key, LAYOUTS.keys());
  const expected = entryCount(layout, n);
  if (found !== expected || list.length !== found) {
    const context = `in EDGE_WEIGHT_SECTION (${format}, DIMENSION ${n})`;
    throw new InputError(`${expected} numbers expected, ${found} found ${context}`, place);
  }
  return { kind: "dense", n, cost: toMatrix(layout, n, list.take()) };
}

function notOneOf(file: TsplibFile, key: string, choices: Iterable<string>): InputError {
  const field = file.fields.get(key);
  return unexpected(`${key} to be one of ${[...choices].join(", ")}`, field?.value, field?.place);
}

function computedMatrix(distance: Distance, n: number): DenseGraph {
  const list = new CostList(n * n);
  for (let tail = 0; tail < n; tail++) {
    for (let head = 0; head < n; head++) list.push(distance(tail, head));
  }
  return { kind: "dense", n, cost: list.take() };
}

function pointDistance(file: TsplibFile, n: number): Distance {
  const section = file.rows.get("NODE_COORD_SECTION");
  const type = fieldWord(file, "EDGE_WEIGHT_TYPE");
  if (!section || type === "EXPLICIT") {
    const wanted = METRICS.has(type) ? "a NODE_COORD_SECTION" : "an EDGE_WEIGHT_SECTION";
    throw new InputError(`expected ${wanted}, found none`);
  }
  const metric = METRICS.get(type);
  if (!metric) throw notOneOf(file, "EDGE_WEIGHT_TYPE", ["EXPLICIT", ...METRICS.keys()]);
  const rows = [...section].filter(({ row }) => row.length > 0 && row.join() !== "-1");
  if (rows.length !== n) {
    throw new InputError(`${n} points expected, ${rows.length} found in NODE_COORD_SECTION`);
  }
  const base = rows.some(({ row }) => row[0] === 0) ? 0 : 1;
  const points = new Array<number[]>(n);
  for (const { row, place } of rows) {
    if (row.length !== metric.axes + 1 || row.some((value) => Math.abs(value) > 1e100)) {
      throw unexpected(`a city and ${metric.axes} coordinates`, row.join(" "), place);
    }
    const city = toCity(row[0], n, place, base);
    if (points[city]) throw new InputError(`city ${row[0]} is listed twice`, place);
    points[city] = row.slice(1);
  }
  return (tail, head) => metric.distance(points[tail], points[head]);
}

function toCity(number: number, n: number, place: TextPlace, base = 1): number {
  if (Number.isInteger(number) && number >= base && number < n + base) return number - base;
  throw unexpected(`a city from ${base} to ${n + base - 1}`, number, place);
}

/** The pairs of cities in a section, however they are spread over its lines. */
function pairs(section: Rows | undefined, n: number): Arc[] {
  const arcs: Arc[] = [];
  let open: { tail: number; place: TextPlace } | undefined;
  for (const { row, place } of section ?? []) {
    for (const number of row) {
      if (number === -1 && !open) continue;
      const city = toCity(number, n, place);
      if (open?.tail === city) throw unexpected("two different cities", row.join(" "), place);
      if (open) arcs.push([open.tail, city]);
      open = open ? undefined : { tail: city, place };
    }
  }
  if (open) throw unexpected("a pair of cities", open.tail + 1, open.place);
  return arcs;
}

/** Only the arcs of EDGE_DATA_SECTION exist. They cost what their line says, or else the matrix. */
function listedArcs(file: TsplibFile, section: Rows, n: number, undirected: boolean): RawInstance {
  const arcs = new ArcList();
  let distance: Distance | undefined;
  const add = (tail: number, head: number, weight?: number) => {
    if (weight === undefined) distance ??= anyDistance(file, n);
    arcs.add(tail, head, weight ?? distance!(tail, head));
    if (undirected && (weight === undefined || fieldWord(file, "TYPE") !== "")) {
      arcs.add(head, tail, weight ?? distance!(head, tail));
    }
  };
  const format = fieldWord(file, "EDGE_DATA_FORMAT") || "EDGE_LIST";
  if (format === "ADJ_LIST") readAdjacencies(section, n, add);
  else if (format === "EDGE_LIST") readEdges(section, n, add);
  else throw notOneOf(file, "EDGE_DATA_FORMAT", ["EDGE_LIST", "ADJ_LIST"]);
  return arcs.build(n);
}

function anyDistance(file: TsplibFile, n: number): Distance {
  if (!file.weights) return pointDistance(file, n);
  const list = new CostList(0);
  list.values = listedMatrix(file, n).cost;
  return (tail, head) => list.get(tail * n + head);
}

type AddArc = (tail: number, head: number, weight?: number) => void;

function readEdges(section: Rows, n: number, add: AddArc): void {
  let weighted: boolean | undefined;
  for (const { row, place } of section) {
    if (row.length === 0 || row[0] === -1) continue;
    weighted ??= row.length === 3;
    if (!weighted && row.at(-1) === -1) row.pop();
    if (weighted ? row.length !== 3 : row.length % 2 === 1) {
      throw unexpected(`two cities${weighted ? " and a weight" : ""}`, row.join(" "), place);
    }
    for (let at = 0; at + 1 < row.length; at += 2) {
      add(toCity(row[at], n, place), toCity(row[at + 1], n, place), weighted ? row[2] : undefined);
    }
  }
}

function readAdjacencies(section: Rows, n: number, add: AddArc): void {
  let tail: number | undefined;
  for (const { row, place } of section) {
    for (const number of row) {
      if (number === -1) tail = undefined;
      else if (tail === undefined) tail = toCity(number, n, place);
      else add(tail, toCity(number, n, place));
    }
  }
}
