import { type Arc, arcCost, type Graph } from "../../model/graph.ts";
import { eachArc } from "../shared/each_arc.ts";
import { inPieces } from "../shared/in_pieces.ts";
import { terminalText } from "../shared/safe_text.ts";

export interface TsplibOptions {
  comments?: string[];
  /** The weight of the diagonal and of missing arcs. Default 0, which suits a complete graph. */
  bigM?: number;
  /** Write TYPE TSP, and list each edge once. Every arc must have a reverse of the same cost. */
  symmetric?: boolean;
  /** Undirected edges that a tour of a symmetric graph must use. */
  fixedEdges?: Arc[];
  /** List the arcs in an EDGE_DATA_SECTION, and write no matrix. */
  edgeList?: boolean;
}

/** A TSPLIB file of the graph's integer costs, in pieces. */
export function tsplibChunks(
  name: string,
  graph: Graph,
  options: TsplibOptions = {},
): Iterable<string> {
  return inPieces(tsplibLines(name, graph, options));
}

/** The lines that open a TSPLIB file of any type. */
export function tsplibHeader(name: string, type: string, n: number, comments: string[]): string {
  const oneLine = (text: string) => terminalText(text).slice(0, 200);
  const notes = comments.map((comment) => `COMMENT: ${oneLine(comment)}\n`).join("");
  return `NAME: ${oneLine(name).trim() || "instance"}\nTYPE: ${type}\n${notes}DIMENSION: ${n}\n`;
}

function* tsplibLines(name: string, graph: Graph, options: TsplibOptions): Generator<string> {
  const { comments = [], bigM = 0, symmetric = false, fixedEdges, edgeList } = options;
  yield tsplibHeader(name, symmetric ? "TSP" : "ATSP", graph.n, comments);
  yield* edgeList ? listLines(graph, symmetric) : matrixLines(graph, bigM);
  if (fixedEdges) {
    yield `FIXED_EDGES_SECTION\n${fixedEdges.map(([a, b]) => `${a + 1} ${b + 1}\n`).join("")}-1\n`;
  }
  yield "EOF\n";
}

function* matrixLines(graph: Graph, bigM: number): Generator<string> {
  yield "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
  const row = new Array<number>(graph.n).fill(0);
  for (let tail = 0; tail < graph.n; tail++) {
    for (let head = 0; head < graph.n; head++) {
      const cost = arcCost(graph, tail, head);
      row[head] = cost === Infinity ? bigM : cost;
    }
    yield `${row.join(" ")}\n`;
  }
}

function* listLines(graph: Graph, undirected: boolean): Generator<string> {
  // LKH refuses TYPE TSP without a weight type, though it takes the weights from the list.
  if (undirected) yield "EDGE_WEIGHT_TYPE: SPECIAL\n";
  yield "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n";
  for (const [tail, head, cost] of eachArc(graph)) {
    if (!undirected || tail < head) yield `${tail + 1} ${head + 1} ${cost}\n`;
  }
  yield "-1\n";
}
