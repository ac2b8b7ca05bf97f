/** `--only`, `--skip` and `--revisit`: the cities to visit, and the costs between those. */
import { costsLike, noArc } from "../../model/costs.ts";
import { type Arc, arcCost, forEachArc, type Graph, GraphBuilder } from "../../model/graph.ts";
import { type Naming, optionName } from "../../model/option_name.ts";
import type { Network } from "../../model/record.ts";
import { counted, InputError, quote } from "../shared/input_error.ts";
import { MAX_DENSE_CITIES, MAX_PATH_WORK } from "../shared/limits.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { type Cities, findCities } from "./find_cities.ts";
import { NegativeCycle, ShortestPaths } from "./shortest_paths.ts";

/** The cities that the options leave, in the source's order; nothing if that is all of them. */
export function chooseStops(
  cities: Cities,
  options: ReadOptions,
  warnings: string[],
): number[] | undefined {
  if (!options.only && !options.skip) return undefined;
  const [only, skip] = (["only", "skip"] as const).map((option) => {
    const names = options[option]?.map((value) => ({
      value,
      shown: `${quote(value)} in ${optionName(options, option)}`,
      spell: String,
    }));
    // A list is read all one way, so one warning serves for it.
    const doubts: string[] = [];
    const found = names && new Set(findCities(names, cities, doubts));
    warnings.push(...doubts.slice(0, 1));
    return found;
  });
  const stops = Array.from({ length: cities.n }, (_, city) => city)
    .filter((city) => (only?.has(city) ?? true) && !skip?.has(city));
  if (stops.length > 0) return stops.length < cities.n ? stops : undefined;
  throw new InputError(`${optionName(options, skip ? "skip" : "only")} leaves no city to visit`);
}

/** The arcs between the stops, which are numbered from 0. */
export function amongStops(graph: Graph, stops: number[]): Graph {
  const n = stops.length;
  if (graph.kind === "dense") {
    const cost = costsLike(graph.cost, n * n);
    stops.forEach((tail, row) =>
      stops.forEach((head, at) => cost[row * n + at] = graph.cost[tail * graph.n + head])
    );
    return { kind: "dense", n, cost };
  }
  const placeOf = new Map(stops.map((city, place) => [city, place]));
  const builder = new GraphBuilder(n, graph.cost);
  forEachArc(graph, (tail, head, cost) => {
    if (placeOf.has(tail) && placeOf.has(head)) {
      builder.add(placeOf.get(tail)!, placeOf.get(head)!, cost);
    }
  });
  return builder.build();
}

/** The fixed arcs between stops, in their numbers. The others get a warning. */
export function fixedAmongStops(fixed: Arc[], stops: number[], warnings: string[]): Arc[] {
  const kept = fixed.map((arc) => arc.map((city) => stops.indexOf(city)) as Arc).filter((arc) =>
    !arc.includes(-1)
  );
  const lost = fixed.length - kept.length;
  if (lost > 0) {
    warnings.push(`${counted(lost, "fixed edge")} left out, with a city that is not visited`);
  }
  return kept;
}

/**
 * The matrix of shortest paths between the stops of a graph with integer costs, and the network
 * that those paths use, unless each is a single arc.
 */
export function shortestLegs(
  graph: Graph,
  stops: number[],
  { labels, coordinates }: Pick<RawInstance, "labels" | "coordinates">,
  naming: Naming,
): { legs: Graph; network?: Network } {
  const n = stops.length;
  const nameOf = (city: number) => labels?.[city] ?? String(city);
  if (n > MAX_DENSE_CITIES || n * graph.cost.length > MAX_PATH_WORK) {
    throw new InputError(
      `${n} stops among ${graph.cost.length} arcs are past the limit of ${
        optionName(naming, "revisit")
      }; ` +
        `choose fewer with ${optionName(naming, "only")}`,
    );
  }
  const paths = withoutNegativeCycle(graph, nameOf, naming);
  const cost = new Float64Array(n * n);
  const used = new Set<number>();
  // The stop whose paths last passed each city.
  const passedBy = new Int32Array(graph.n).fill(-1);
  let isIndirect = false;
  stops.forEach((source, row) => {
    cost.set(paths.from(source, stops), row * n);
    cost[row * n + row] = noArc(cost);
    passedBy[source] = row;
    for (let head of stops.filter((_, at) => cost[row * n + at] < Infinity)) {
      isIndirect ||= paths.before[head] !== source;
      for (; passedBy[head] !== row; head = paths.before[head]) {
        passedBy[head] = row;
        used.add(paths.before[head] * graph.n + head);
      }
    }
  });
  const legs: Graph = { kind: "dense", n, cost };
  if (!isIndirect) return { legs };

  const nodeOf = new Map(stops.map((city, node) => [city, node]));
  passedBy.forEach((row, city) => row >= 0 && !nodeOf.has(city) && nodeOf.set(city, nodeOf.size));
  const others = [...nodeOf.keys()].slice(n);
  const arcs = Array.from(used, (key): Network["arcs"][number] => {
    const [tail, head] = [Math.floor(key / graph.n), key % graph.n];
    return [nodeOf.get(tail)!, nodeOf.get(head)!, arcCost(graph, tail, head)];
  }).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const points = coordinates && others.map((city) => coordinates.points[city]);
  return { legs, network: { labels: others.map(nameOf), ...points && { points }, arcs } };
}

function withoutNegativeCycle(
  graph: Graph,
  nameOf: (city: number) => string,
  naming: Naming,
): ShortestPaths {
  try {
    return new ShortestPaths(graph);
  } catch (error) {
    if (!(error instanceof NegativeCycle)) throw error;
    const { nodes } = error;
    const shown = [...nodes, nodes[0]].slice(0, 8).map((city) => quote(nameOf(city))).join(" -> ");
    throw new InputError(
      `with ${optionName(naming, "revisit")} no leg has a least cost, since the cycle ${shown}` +
        `${nodes.length < 8 ? "" : " -> ..."} costs less than nothing`,
    );
  }
}
