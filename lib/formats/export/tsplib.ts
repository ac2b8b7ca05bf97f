/** The kept arcs for solvers that read TSPLIB, which take integer weights only. */
import { bestTour } from "../../model/best_known.ts";
import { fromUnits, maxCost } from "../../model/costs.ts";
import { type Arc, countArcs, forEachArc, type Graph } from "../../model/graph.ts";
import { isPath, isReversible, shownCost } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { inUnits } from "../instance/build_instance.ts";
import { hasSymmetricCosts } from "../instance/constrain.ts";
import { withReverses } from "../instance/two_way.ts";
import { ArcList } from "../shared/arc_list.ts";
import { checkCities } from "../shared/limits.ts";
import { bigMNote, scaleNote } from "../tsplib/notes.ts";
import { tsplibChunks } from "../tsplib/write_tsplib.ts";

const MAX_INT32 = 2 ** 31 - 1;
/** LKH multiplies each weight by its PRECISION, which is this by default. */
const LKH_PRECISION = 100;
/** It refuses a matrix if a product passes half of 32 bits. In a list, a product just overflows. */
const LKH_MAX_PRODUCT = { matrix: Math.floor(MAX_INT32 / 2), list: MAX_INT32 };
/** What LKH charges for an arc that an edge list leaves out. */
const LKH_UNLISTED = 10_000_000;

/** Under this many cities Concorde turns to a solver that refuses larger weights than this. */
const CONCORDE_SMALL = { cities: 10, weight: 32_768 };

/** A full matrix, in which the arcs that are not kept have a big-M. */
export function exportTsplib(record: Instance, warnings: string[]): Iterable<string> {
  checkCities(record.graph.n, "dense");
  const { graph, comments, symmetric, fixedEdges, bigM, largest } = prepare(record, warnings);
  // Solvers pass over the diagonal, where alone a complete graph has the big-M.
  const heaviest = countArcs(graph) === graph.n * (graph.n - 1) ? largest : bigM;
  if (bigM > MAX_INT32) {
    warnings.push(`the weight ${bigM} passes ${MAX_INT32}, the limit of solvers that use 32 bits`);
  } else warnings.push(...pastLkhLimit(heaviest, LKH_MAX_PRODUCT.matrix));
  if (symmetric && graph.n < CONCORDE_SMALL.cities && heaviest > CONCORDE_SMALL.weight) {
    warnings.push(
      `the weight ${heaviest} passes ${CONCORDE_SMALL.weight}, Concorde's limit under ` +
        `${CONCORDE_SMALL.cities} cities; round the costs with --decimals`,
    );
  }
  comments.push(bigMNote(String(bigM)));
  return tsplibChunks(record.name, graph, { comments, symmetric, fixedEdges, bigM });
}

/** A list of the kept arcs. The backbone is not fixed, as LKH would leave it out of the length. */
export function exportLkh(record: Instance, warnings: string[]): Iterable<string> {
  const { graph, comments, symmetric, fixedEdges, bigM, largest } = prepare(record, warnings);
  warnings.push(...pastLkhLimit(largest, LKH_MAX_PRODUCT.list));
  if (bigM > LKH_UNLISTED) {
    warnings.push(
      `LKH charges ${LKH_UNLISTED} for an unlisted arc, which is under the ${bigM} that would ` +
        "keep it out of the tour; check the tour that it gives, or export to tsplib",
    );
  }
  return tsplibChunks(record.name, graph, { comments, symmetric, fixedEdges, edgeList: true });
}

/** A warning, if LKH cannot take the weight. */
function pastLkhLimit(weight: number, maxProduct: number): string[] {
  const limit = Math.floor(maxProduct / LKH_PRECISION);
  if (weight <= limit) return [];
  const remedy = weight > maxProduct ? "" : "set PRECISION = 1 there, or ";
  return [
    `the weight ${weight} passes ${limit}, LKH's limit at its default PRECISION; ` +
    `${remedy}round the costs with --decimals`,
  ];
}

interface Prepared {
  graph: Graph;
  comments: string[];
  symmetric: boolean;
  fixedEdges?: Arc[];
  /** A weight above all others, which keeps an arc out of every tour that counts. */
  bigM: number;
  /** The largest size of a weight. */
  largest: number;
}

function prepare(record: Instance, warnings: string[]): Prepared {
  const { input, n } = record;
  const comments: string[] = [];
  const undirected = input.required ? withoutBonus(record) : bothWays(record);
  let graph = undirected ?? record.graph;
  let { decimals } = input;
  if (decimals < 0 && extremes(graph).largest * 10 ** -decimals <= maxCost(n)) {
    [graph, decimals] = [inUnits(graph, decimals), 0];
  }
  if (decimals !== 0) {
    comments.push(scaleNote(decimals));
    warnings.push(`weights must be integers, so they are the costs times 10^${decimals}`);
  }
  if (input.dummy !== undefined) {
    comments.push(`city ${input.dummy + 1} is a dummy, whose arcs of weight 0 close an open path`);
  } else if (isPath(input)) {
    const ends = (["start", "end"] as const).filter((end) => input[end] !== undefined);
    const said = ends.map((end) => `${end}s at city ${input[end]! + 1}`).join(" and ");
    comments.push(`arcs of weight 0 close an open path that ${said}`);
  }
  if (record.status === "infeasible") warnings.push("the instance has no tour");
  // A tour through an arc of weight bigM costs at least `bigM + least`: more than any that counts.
  const { least, most, largest } = extremes(graph);
  const best = bestTour(record);
  const limit = (best ? fromUnits(best.value, decimals) : most) +
    fromUnits(record.settings?.within ?? 0, decimals);
  const bigM = Math.max(limit - least, largest) + 1;
  const symmetric = undirected !== undefined;
  return { graph, comments, symmetric, fixedEdges: input.required?.edges, bigM, largest };
}

/** Bounds on the summed weight of arcs with different tails, and the largest size of a weight. */
function extremes(graph: Graph): { least: number; most: number; largest: number } {
  const low = new Float64Array(graph.n);
  const high = new Float64Array(graph.n);
  let largest = 0;
  forEachArc(graph, (tail, _head, cost) => {
    low[tail] = Math.min(low[tail], cost);
    high[tail] = Math.max(high[tail], cost);
    largest = Math.max(largest, Math.abs(cost));
  });
  const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);
  return { least: sum(low), most: sum(high), largest };
}

/**
 * The kept arcs and their reverses, if the instance is symmetric. A reduction may drop one arc of
 * an edge and keep the other, so the kept arcs alone do not tell.
 */
function bothWays({ graph, input, structure }: Instance): Graph | undefined {
  if (!isReversible(input) || structure?.symmetric === false) return undefined;
  if (hasSymmetricCosts(graph)) return graph;
  if (!structure?.symmetric) return undefined;
  const completed = withReverses({ ...graph, cost: graph.cost.slice() });
  return hasSymmetricCosts(completed) ? completed : undefined;
}

/** The symmetric graph that goes with a FIXED_EDGES_SECTION of undirected edges. */
function withoutBonus({ graph, input }: Instance): Graph {
  if (!isReversible(input)) {
    const what = isPath(input) ? "an open path" : "a constraint on one direction";
    throw new Error(`TSPLIB cannot hold ${what} together with fixed edges; use --to lp`);
  }
  const arcs = new ArcList();
  const unscaled = { ...input, decimals: 0 };
  forEachArc(graph, (tail, head, cost) => {
    const plain = shownCost(unscaled, tail, head, cost);
    arcs.add(tail, head, plain);
    arcs.add(head, tail, plain);
  });
  return arcs.build(graph.n).graph;
}
