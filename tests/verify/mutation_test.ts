/** Certified records are changed at random, and whatever is then checked is held to brute force. */
import { assert, assertEquals } from "@std/assert";
import { arcCost, filterArcs } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { ALL_STEPS, constrainedCase, makeCase, recordOf, solve } from "../solve/cases.ts";
import { asSet, truthOf } from "../solve/oracle.ts";
import { falseClaims, solved } from "./records.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

/** Every `[parent, key]` under `value`, with the path that leads to it, less list indices. */
function places(value, path = "", found = new Map()) {
  for (const key of Object.keys(value)) {
    if (path === "" && ["graph", "metrics"].includes(key)) continue;
    const here = Array.isArray(value) ? `${path}[]` : `${path}.${key}`;
    found.set(here, [...found.get(here) ?? [], [value, key]]);
    if (typeof value[key] === "object" && value[key]) places(value[key], here, found);
  }
  return found;
}

/** Changes, deletes or adds one field. `donor` is a true answer to a question nearby. */
function mutate(record, instance, donor, random) {
  const pick = (items) => items[random.below(items.length)];
  const { n } = instance;
  const kind = random.below(10);
  if (kind === 0) {
    const [from, to] = [random.below(n), random.below(n)];
    const step = arcCost(record.graph, from, to) < Infinity ? 1 : 0;
    record.graph = filterArcs(record.graph, (tail, head) => tail !== from || head !== to);
    for (const part of [record.reduction, record.classification, record.structure]) {
      if (typeof part?.fat === "number" && random.below(4) > 0) part.fat += step;
      if (typeof part?.kept === "number") part.kept -= step;
    }
    return;
  }
  if (kind === 1) {
    const part = pick(["settings", "upper", "classification", "enumeration", "structure", "graph"]);
    const key = pick(Object.keys(donor[part] ?? {}));
    if (part === "graph" || !record[part] || random.below(2)) {
      record[part] = structuredClone(donor[part]);
    } else if (key) record[part][key] = structuredClone(donor[part][key]);
    return;
  }
  const [parent, key] = pick(pick([...places(record).values()]));
  const value = parent[key];
  if (kind < 4) Array.isArray(parent) ? parent.splice(+key, 1) : delete parent[key];
  else if (typeof value === "number") {
    parent[key] = pick([value + 1, value - 1, 0, random.below(n)]);
  } else if (typeof value === "boolean") parent[key] = !value;
  else if (key === "count") parent[key] = `${Math.max(0, +value + pick([-1, 1]))}`;
  else if (typeof value === "string") {
    parent[key] = pick([
      "ok",
      "partial",
      "infeasible",
      "assumed",
      "degree",
      "else",
      "join",
      "subsets",
      "bound",
      "arcs",
      "edges",
    ]);
  } else if (Array.isArray(value)) {
    const shuffled = [...Array(n).keys()].map((city) => [city && random.fraction(), city]).sort();
    const added = /tours|witnesses/.test(key)
      ? shuffled.map(([, city]) => city)
      : /backbone|optional/.test(key)
      ? parent[key === "optional" ? "backbone" : "optional"]?.pop?.() ??
        [random.below(n), random.below(n)]
      : structuredClone(pick(value));
    if (added === undefined || random.below(3) === 0) value.reverse();
    else value.push(added);
  } else if (value) value[pick(["optimum", "within", "fat", "stopped", "novel"])] = random.below(9);
}

/** For each claim, whether the record's statement is true. */
function statements(record, found, truth) {
  const { lower, upper, reduction, classification: classes, enumeration, input } = record;
  const { optimum, arcs, edges, arcsOf } = truth;
  const within = record.settings?.within ?? 0;
  const costOf = (order) =>
    asSet(order).size === found.n && order.length === found.n
      ? arcsOf(order).reduce((sum, [a, b]) => sum + (found.matrix[a][b] ?? Infinity), 0)
      : Infinity;
  const costAsSaid = (tours, said) =>
    tours.every((tour) => costOf(tour) >= said && costOf(tour) <= said + within);
  const among = (list, real) => list.every(([a, b]) => real.has(`${a},${b}`));
  const keeps = (order) =>
    (input.dummy ? [...order, found.n] : order)
      .every((city, at, tour) =>
        arcCost(record.graph, city, tour[(at + 1) % tour.length]) < Infinity
      );
  const sum = (part) => part.backbone.length + part.optional.length + part.fat + part.undecided;
  return {
    "instance": () =>
      record.n === found.n && input.start === found.start && input.end === found.end,
    // What a certificate proves shows in the other claims.
    "certificate": () => true,
    "lower": () => lower.value <= optimum,
    "upper": () => upper.value >= optimum && (!upper.tour || costOf(upper.tour) === upper.value),
    "upper.tour": () => costOf(upper.tour) < Infinity,
    "upper.bound": () => upper.bound <= optimum,
    "optimum": () =>
      [upper, classes, enumeration].every((p) => (p?.optimum ?? optimum) === optimum),
    "status": () =>
      record.status === "infeasible"
        ? optimum === Infinity || (upper?.method === "assumed" && upper.value < optimum)
        : record.status === "partial" || (!classes?.undecided && enumeration?.complete !== false),
    "graph": () => truth.tours.every(keeps),
    "reduction.fat": () => reduction.fat <= input.arcs - arcs.used.size,
    "reduction.backbone": () => optimum === Infinity || among(reduction.backbone, arcs.backbone),
    "classification": () => sum(classes) === input.arcs,
    "classification.tour": () => costOf(classes.tour) === classes.optimum,
    "classification.witnesses": () => costAsSaid(classes.witnesses, classes.optimum),
    "classification.fat": () =>
      classes.fat <= input.arcs - arcs.used.size &&
      [...arcs.used].every((arc) =>
        arcCost(record.graph, ...arc.split(",").map(Number)) < Infinity
      ),
    "classification.backbone": () => optimum === Infinity || among(classes.backbone, arcs.backbone),
    "classification.optional": () => among(classes.optional, arcs.optional),
    "classification.edges": () =>
      among(classes.edges.backbone, edges.backbone) &&
      among(classes.edges.optional, edges.optional) &&
      classes.edges.fat <= input.arcs / 2 - edges.used.size,
    "enumeration.tours": () => costAsSaid(enumeration.tours, enumeration.optimum),
    "enumeration.count": () =>
      enumeration.complete
        ? +enumeration.count === truth.tours.length
        : +enumeration.count <= truth.tours.length,
  };
}

Deno.test("nothing false is checked, whichever fields are changed, deleted or added", async () => {
  const seen = { checked: new Set(), false: new Set() };
  for (let seed = 0; seed < 80 * DEPTH; seed++) {
    const found = (seed % 5 < 2 ? constrainedCase : makeCase)(seed, 3, 6);
    const instance = recordOf(found);
    const random = new Random(seed);
    const options = {
      certify: true,
      witnesses: seed % 3 > 0,
      within: found.within || undefined,
      list: 5,
      ...[{}, { lower: "assignment", upper: "zhang" }, { lower: "subtour" }][random.below(3)],
    };
    // So small a search is recorded as a tree only if the recursion over subsets is ruled out.
    const original = seed % 4 === 1
      ? await solve(recordOf(found), ALL_STEPS, { ...options, limits: { subsetCities: 0 } })
      : await solved(instance, seed % 4 === 0 ? "reduce" : "run", options);
    const donor = await solved(instance, "run", { ...options, within: found.within ? 0 : 3 });
    assertEquals(await falseClaims(original, instance), [], `seed ${seed}`);
    const truths = new Map();
    for (let trial = 0; trial < 60; trial++) {
      const record = structuredClone(original);
      for (let left = random.below(3); left >= 0; left--) mutate(record, instance, donor, random);
      const { claims } = await verifyRecord(record, instance);
      for (const { claim, verdict } of claims) {
        seen[verdict]?.add(claim);
        if (verdict !== "checked") continue;
        const within = record.settings?.within ?? 0;
        if (!truths.has(within)) truths.set(within, truthOf({ ...found, within }));
        const isTrue = statements(record, found, truths.get(within))[claim];
        assert(isTrue?.(), `${claim} is checked: seed ${seed}, trial ${trial}`);
      }
    }
  }
  const all = new Set(Object.keys(statements({}, {}, {})));
  assertEquals(seen, { checked: all, false: all });
});
