/** The truth about a small case, found without any of the product's code. */
import { assert, assertEquals } from "@std/assert";

/** Every tour or path at most `within` above the optimum, by Held and Karp's recursion. */
export function truthOf(found) {
  const { n, matrix, start, end, within, fixed = [], force = [], forbid = [] } = found;
  const open = start !== end || found.path;
  const rest = remainingCosts(found), all = [];
  const firsts = open && start === undefined ? [...matrix.keys()] : [start ?? 0];
  // Constraints are checked at the end, so the recursion's value cannot bound the search.
  const least = Math.min(...firsts.map((city) => rest(1 << city, city)));
  const limit = fixed.length + force.length + forbid.length > 0 ? Infinity : least + within;
  const extend = (order, seen, cost) => {
    const last = order.at(-1), total = cost + rest(seen, last);
    if (total === Infinity || total > limit) return;
    if (order.length === n) return all.push({ order, cost: total });
    for (let next = 0; next < n; next++) {
      if (seen >> next & 1 || matrix[last][next] === null) continue;
      extend([...order, next], seen | 1 << next, cost + matrix[last][next]);
    }
  };
  for (const city of firsts) extend([city], 1 << city, 0);
  const arcsOf = (order) =>
    order.map((city, at) => [city, order[(at + 1) % n]]).slice(0, open || n === 1 ? -1 : n);
  const uses = (order, arc) => arcsOf(order).some((used) => `${used}` === `${arc}`);
  const valid = all.filter(({ order }) =>
    force.every((arc) => uses(order, arc)) && !forbid.some((arc) => uses(order, arc)) &&
    fixed.every((edge) => arcsOf(order).some((arc) => `${arc.toSorted()}` === `${edge}`))
  );
  const optimum = valid.reduce((best, { cost }) => Math.min(best, cost), Infinity);
  const tours = valid.filter(({ cost }) => cost <= optimum + within).map(({ order }) => order);
  const edgesOf = (order) => arcsOf(order).map((arc) => arc.toSorted((a, b) => a - b));
  return { optimum, tours, arcsOf, arcs: classes(tours, arcsOf), edges: classes(tours, edgesOf) };
}

function remainingCosts({ n, matrix, start, end, path }) {
  const known = new Float64Array(n << n).fill(NaN), home = start ?? 0;
  return function rest(seen, last) {
    if (seen === (1 << n) - 1) {
      if (start !== end || path) return (end ?? last) === last ? 0 : Infinity;
      return n === 1 ? 0 : matrix[last][home] ?? Infinity;
    }
    if (!Number.isNaN(known[seen * n + last])) return known[seen * n + last];
    let best = Infinity;
    for (let next = 0; next < n; next++) {
      if (seen >> next & 1 || matrix[last][next] === null) continue;
      best = Math.min(best, matrix[last][next] + rest(seen | 1 << next, next));
    }
    return known[seen * n + last] = best;
  };
}

function classes(tours, partsOf) {
  const uses = new Map();
  for (const tour of tours) {
    for (const part of new Set(partsOf(tour).map(String))) {
      uses.set(part, (uses.get(part) ?? 0) + 1);
    }
  }
  const where = (test) => new Set([...uses.keys()].filter((part) => test(uses.get(part))));
  return {
    used: where(() => true),
    backbone: where((count) => count === tours.length),
    optional: where((count) => count < tours.length),
  };
}

export const asSet = (items) => new Set(items.map(String));

function hasArc(graph, [tail, head]) {
  if (graph.kind === "dense") {
    return ![Infinity, 2 ** 31 - 1].includes(graph.cost[tail * graph.n + head]);
  }
  return graph.head.subarray(graph.first[tail], graph.first[tail + 1]).includes(head);
}

/** Whatever the record claims must be true, however little it claims. */
export function assertNothingFalse(record, truth, note) {
  const { lower, upper, reduction, classification, enumeration } = record, { optimum } = truth;
  if (record.status === "infeasible") return assertEquals(optimum, Infinity, note);
  if (optimum === Infinity) return assertEquals(upper?.tour, undefined, note);
  assert(lower.value <= optimum && (upper?.bound ?? optimum) <= optimum, `bound: ${note}`);
  assert((upper?.value ?? optimum) >= optimum, `upper: ${note}`);
  for (const part of [upper, classification, enumeration]) {
    assertEquals(part?.optimum ?? optimum, optimum, note);
  }
  for (const arc of truth.arcs.used) {
    assert(hasArc(record.graph, arc.split(",").map(Number)), `lost ${arc}: ${note}`);
  }
  assert(asSet(reduction?.backbone ?? []).isSubsetOf(truth.arcs.backbone), `backbone: ${note}`);
  const sides = [[classification, truth.arcs, 1], [classification?.edges, truth.edges, 2]];
  for (const [found, real, share] of sides.filter(([found]) => found)) {
    const { backbone, optional, fat, undecided } = found;
    assert(asSet(backbone).isSubsetOf(real.backbone), `backbone: ${note}`);
    assert(asSet(optional).isSubsetOf(real.optional), `optional: ${note}`);
    assert(undecided >= 0 && fat <= record.input.arcs / share - real.used.size, `fat: ${note}`);
    assertEquals(
      backbone.length + optional.length + fat + undecided,
      record.input.arcs / share,
      note,
    );
  }
  const all = asSet(truth.tours), listed = enumeration?.tours ?? [];
  assertEquals(asSet(listed).size, listed.length, `repeats: ${note}`);
  assert(asSet([...listed, ...classification?.witnesses ?? []]).isSubsetOf(all), `tours: ${note}`);
  if (enumeration?.complete) assertEquals(enumeration.count, `${all.size}`, note);
}

/** A record that has been through every stage must also claim all that is true. */
export function assertWhole(record, truth, note) {
  assertNothingFalse(record, truth, note);
  assertEquals(record.status, truth.optimum === Infinity ? "infeasible" : "ok", note);
  if (record.status !== "ok") return;
  const { backbone, optional, edges, witnesses } = record.classification;
  assertEquals(
    [asSet(backbone), asSet(optional)],
    [truth.arcs.backbone, truth.arcs.optional],
    note,
  );
  if (witnesses) assertEquals(asSet(witnesses.flatMap(truth.arcsOf)), truth.arcs.used, note);
  assertEquals(asSet(record.enumeration.tours), asSet(truth.tours), note);
  if (!edges) return;
  assertEquals(asSet(edges.backbone), truth.edges.backbone, note);
  assertEquals(asSet(edges.optional), truth.edges.optional, note);
}
