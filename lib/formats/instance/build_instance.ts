import { type Costs, maxCost, noArc, toUnits } from "../../model/costs.ts";
import { type Arc, filterArcs, type Graph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import type { Input, Instance, Network } from "../../model/record.ts";
import { widened } from "../shared/cost_list.ts";
import { counted, InputError, unexpected } from "../shared/input_error.ts";
import { parseNumber } from "../shared/number_text.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { bonusRoom, fixArcs, hasSymmetricCosts, openPath, requireEdges } from "./constrain.ts";
import { findEnds } from "./find_ends.ts";
import { flattenedWarning, transposedReading } from "./review.ts";
import { MAX_DECIMALS, noArcAdvice, scaleCosts } from "./scale_costs.ts";
import { amongStops, chooseStops, fixedAmongStops, shortestLegs } from "./stops.ts";
import { halfWarning, mirrored, transposed, withReverses } from "./two_way.ts";

/** The options that say how an input is read. */
export const READ_OPTIONS = [
  "field",
  "noArc",
  "decimals",
  "start",
  "end",
  "as",
  "range",
  "columns",
  "transpose",
  "labels",
  "decimalMark",
  "twoWay",
  "encoding",
  "only",
  "skip",
  "revisit",
] as const;

/** The parts of a record that come from reading. It takes over the arrays of `raw`. */
export function buildInstance(
  raw: RawInstance,
  options: ReadOptions,
): Pick<Instance, "n" | "labels" | "coordinates" | "network" | "warnings" | "input" | "graph"> {
  const { reading, unit } = raw;
  const warnings = [...raw.warnings ?? []];
  checkDecimals(options);
  const stops = chooseStops({ n: raw.graph.n, labels: raw.labels }, options, warnings);
  const n = stops?.length ?? raw.graph.n;
  // Cities with no names are labelled with their indices in the source, which they no longer have.
  const labels = stops?.map((city) => raw.labels?.[city] ?? String(city)) ?? raw.labels;
  const coordinates = raw.coordinates && stops
    ? { ...raw.coordinates, points: stops.map((city) => raw.coordinates!.points[city]) }
    : raw.coordinates;
  let fixed = (raw.fixed ?? []).map((arc) => options.transpose ? arc.toReversed() as Arc : arc);
  if (stops) fixed = fixedAmongStops(fixed, stops, warnings);

  let graph = withoutNoArcs(withoutNoArcs(raw.graph, raw.noArc), options.noArc);
  if (raw.scale) graph = inUnits(graph, raw.scale);
  const dropped = raw.graph.cost.length - graph.cost.length + (raw.missing ?? 0);
  if (options.transpose) graph = transposed(graph);
  if (options.as === "triangle") graph = mirrored(graph);
  if (options.twoWay) graph = withReverses(graph);
  if (stops && !options.revisit) graph = amongStops(graph, stops);
  let { arcs, lowest, largest } = survey(graph.cost);
  const missing = dropped + (graph.kind === "dense" ? graph.n * (graph.n - 1) - arcs : 0);
  if (missing > 0) warnings.push(`${counted(missing, "entry", "entries")} read as no arc`);
  const half = raw.directed ? undefined : halfWarning(graph, arcs, options);
  for (const doubt of [half, sentinelWarning(graph.cost, lowest, options)]) {
    if (doubt && !warnings.includes(doubt)) warnings.push(doubt);
  }

  let network: Network | undefined;
  if (options.revisit) {
    // Paths are summed in integers, and then go back to the input's units like any other costs.
    const whole = scaleCosts(graph.cost, {
      ...options,
      n: graph.n,
      largest,
      limit: maxCost(graph.n),
    });
    if (whole.warning) warnings.push(whole.warning);
    const all = stops ?? Array.from({ length: n }, (_, city) => city);
    const found = shortestLegs({ ...graph, cost: whole.cost }, all, raw, options);
    graph = inUnits(found.legs, whole.decimals);
    network = found.network;
    ({ arcs, largest } = survey(graph.cost));
  }

  const undirected = fixed.length > 0 && raw.undirected && hasSymmetricCosts(graph);
  const limit = Math.floor(maxCost(n) / (undirected ? bonusRoom(n) : 1));
  const scaled = scaleCosts(graph.cost, { ...options, n, largest, limit });
  if (scaled.warning) warnings.push(scaled.warning);
  const remedy = raw.rounded ?? (scaled.warning && `${optionName(options, "decimals")} sets it`);
  const flattened = remedy && flattenedWarning({ ...graph, cost: scaled.cost }, remedy);
  if (flattened) warnings.push(flattened);
  checkTotals(n, largest, options);

  const cities = stops ?? raw.cities;
  const ends = findEnds(options, { n, labels, input: { cities } }, warnings);
  const input: Input = { arcs, decimals: scaled.decimals, ...ends, ...cities && { cities } };
  graph = openPath({ ...graph, cost: scaled.cost }, input);
  if (fixed.length > 0 && !undirected) graph = fixArcs(graph, input, input.fixed = fixed);
  // With two cities there is one edge, and no way round it.
  if (undirected && n > 2) [graph, input.required] = requireEdges(graph, input, fixed);

  if (reading) input.reading = options.transpose ? transposedReading(reading) : reading;
  if (unit) input.unit = unit;
  const given = READ_OPTIONS.filter((key) => (options[key] ?? false) !== false);
  if (given.length > 0) input.options = Object.fromEntries(given.map((key) => [key, options[key]]));
  return {
    n,
    ...labels && { labels },
    ...coordinates && { coordinates },
    ...network && { network },
    ...warnings.length > 0 && { warnings },
    input,
    graph,
  };
}

function checkDecimals(options: ReadOptions): void {
  const { decimals = 0 } = options;
  if (Number.isInteger(decimals) && Math.abs(decimals) <= MAX_DECIMALS) return;
  const option = optionName(options, "decimals");
  throw unexpected(`${option} to be an integer of size at most ${MAX_DECIMALS}`, decimals);
}

/** Totals are shown in the input's units, so those must hold them too. */
function checkTotals(n: number, largest: number, options: ReadOptions): void {
  if (Number.isFinite(n * largest)) return;
  throw new InputError(
    `the costs are too large: ${n} arcs of up to ${largest} may add up to more than ` +
      `${Number.MAX_VALUE}; divide them by a power of ten${noArcAdvice(largest, options)}`,
  );
}

/** A warning if the only negative cost is one that programs write for "no arc": -1, -99, -999. */
function sentinelWarning(cost: Costs, lowest: number, options: ReadOptions): string | undefined {
  if (!/^-(1|99+)$/.test(String(lowest))) return undefined;
  let count = 0;
  for (let at = 0; at < cost.length; at++) {
    if (cost[at] === lowest) count++;
    else if (cost[at] < 0) return undefined;
  }
  return `${lowest} is the only negative number, and was read as the cost of ` +
    counted(count, "arc") + noArcAdvice(lowest, options);
}

/** Clears the diagonal, and drops the arcs that cost what `--no-arc` says. */
function withoutNoArcs(graph: Graph, noArcValue: string | number | undefined): Graph {
  const { n, cost } = graph;
  const absent = noArc(cost);
  const value = noArcValue === undefined ? NaN : parseNumber(String(noArcValue).trim());
  if (graph.kind === "sparse") {
    return cost.includes(value) ? filterArcs(graph, (_t, _h, found) => found !== value) : graph;
  }
  for (let at = 0; at < cost.length; at += n + 1) cost[at] = absent;
  if (Number.isNaN(value)) return graph;
  for (let at = 0; at < cost.length; at++) if (cost[at] === value) cost[at] = absent;
  return graph;
}

/** The graph with its costs divided by 10^decimals. */
export function inUnits(graph: Graph, decimals: number): Graph {
  if (decimals === 0) return { ...graph, cost: graph.cost.slice() };
  return { ...graph, cost: widened(graph.cost).map((cost) => toUnits(cost, decimals)) };
}

function survey(cost: Costs): { arcs: number; lowest: number; largest: number } {
  const absent = noArc(cost);
  let missing = 0;
  let low = 0;
  let high = 0;
  for (let at = 0; at < cost.length; at++) {
    const value = cost[at];
    if (value > high) {
      if (value === absent) missing++;
      else high = value;
    } else if (value < low) low = value;
  }
  return { arcs: cost.length - missing, lowest: low, largest: Math.max(high, -low) };
}
