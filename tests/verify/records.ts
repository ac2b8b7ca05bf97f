/** Instances and records for the checker's tests, and every tour by brute force. */
import { readInstances } from "../../lib/formats/read_instances.ts";
import { solve } from "../../lib/mod.ts";
import { arcCost } from "../../lib/model/graph.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";

/** A dense graph from `costOf(tail, head)`, where Infinity is no arc. */
export function graphOf(n, costOf) {
  const cell = (_, at) => at % (n + 1) === 0 ? Infinity : costOf(at / n | 0, at % n);
  return { kind: "dense", n, cost: new Float64Array(n * n).map(cell) };
}

export async function parse(text, options = {}) {
  const bytes = new Blob([text]).stream();
  return (await Array.fromAsync(readInstances(bytes, "test", options)))[0];
}

export async function solved(instance, goal, options) {
  const record = await solve(structuredClone(instance), { ...options, through: goal });
  if (record.error) throw new Error(record.error.message);
  return record;
}

/** The verdict on each claim, by name. */
export async function verdicts(record, instance) {
  const { claims } = await verifyRecord(record, instance);
  return Object.fromEntries(claims.map(({ claim, verdict }) => [claim, verdict]));
}

export async function falseClaims(record, instance) {
  const { claims } = await verifyRecord(record, instance);
  return claims.filter(({ verdict }) => verdict === "false");
}

/** Every tour, as `{ order, arcs, cost }`. */
export function allTours(graph) {
  const tours = [], { n } = graph;
  const extend = (order) => {
    if (order.length < n) {
      for (let city = 1; city < n; city++) if (!order.includes(city)) extend([...order, city]);
      return;
    }
    const arcs = order.map((city, at) => [city, order[(at + 1) % n]]);
    const cost = arcs.reduce((sum, arc) => sum + arcCost(graph, ...arc), 0);
    if (cost < Infinity) tours.push({ order, arcs, cost });
  };
  extend([0]);
  return tours;
}
