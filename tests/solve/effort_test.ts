/**
 * The rules that only save time. Each is switched off in turn, on instances where it fires: the
 * classes must stay the same, and the counted effort must grow.
 */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { solveAssignment } from "../../lib/solver/assignment/solve_assignment.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import { Flow } from "../../lib/solver/lp/cuts/flow.ts";
import { LpModel } from "../../lib/solver/lp/lp_model.ts";
import { Relaxation } from "../../lib/solver/lp/relaxation.ts";
import { RootLp } from "../../lib/solver/lp/root_lp.ts";
import { SimplexRun } from "../../lib/solver/lp/simplex_run.ts";
import {
  CUT_POOL,
  IDLE_COLUMNS,
  IMPROVE_TURNS,
  MEAN_FLOW,
  PARITY_CUTS,
  SET_GROWTH,
  SHIFTED_TWINS,
  SHRUNK_SETS,
} from "../../lib/solver/parameters.ts";
import { ArcReduction } from "../../lib/solver/policy/strategies/reduction.ts";
import { Solver } from "../../lib/solver/policy/strategies/solver.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";
import { PlateauWalk } from "../../lib/solver/search/plateau_walk.ts";
import { SpanningBound } from "../../lib/solver/search/spanning_bound.ts";
import { SubsetStates } from "../../lib/solver/search/subset_states.ts";
import { TreeDepth } from "../../lib/solver/search/tree_depth.ts";
import { TreeSearch } from "../../lib/solver/search/tree_search.ts";
import { Components } from "../../lib/solver/structures/components.ts";
import { noSymmetry } from "../../lib/solver/structures/symmetry.ts";
import { withPatches } from "../support/patches.ts";
import { graphOf, recordOf, solve, TO_CLASSIFY } from "./cases.ts";
import { matrixOf } from "./counting.ts";

/** `image` maps each city to one of a generated instance, and `fold` makes costs symmetric. */
function generated(name, n, { range = 1000, image = (city) => city, fold = false } = {}) {
  return (seed) => {
    const { cost } = generateGraph(name, { n, range, seed });
    const one = (i, j) => image(i) === image(j) ? range / 10 : cost[image(i) * n + image(j)];
    return matrixOf(n, (i, j) => one(i, j) + (fold ? one(j, i) : 0));
  };
}

/** Groups of three cities, with every way between two groups of nearly the same cost. */
function clustered(groups) {
  return (seed) => {
    const random = new Random(seed), between = generated("amat", groups, { fold: true })(seed);
    return matrixOf(3 * groups, (i, j) => (between[i % groups][j % groups] ?? 0) + random.below(4));
  };
}

/** Like road times: the two ways of a road differ by little. */
function nearlySymmetric(n) {
  return (seed) => {
    const random = new Random(seed), even = generated("smat", n)(seed);
    return matrixOf(n, (i, j) => 100 * even[i][j] + random.below(100));
  };
}

/** A ring with short cuts and costs that all tie, so that only the graph's shape prunes. */
function sparseTies(n) {
  return (seed) => {
    const random = new Random(seed), near = (i, j) => Math.abs(i - j) < 4 && random.below(5) < 3;
    return matrixOf(n, (i, j) => j === (i + 1) % n || near(i, j) || near(i, j - n) ? 1 : null);
  };
}

/** Replaces a method by what `wrap` makes of it. */
const wrapped = (owner, name, wrap) => [owner.prototype, name, wrap(owner.prototype[name])];

const { subtour } = RootLp;
const ON_ARCS = [
  RootLp,
  "subtour",
  (graph, { kindOf, members }, ...rest) =>
    subtour(graph, { mirrored: false, kindOf, members }, ...rest),
];

const NO_PARITY_CUTS = [CutPool.prototype, "separate", () => []];
const NO_SHIFTED_TWINS = [SHIFTED_TWINS, "readsAnArc", 0];
const ON_LP = { lower: "subtour", limits: { search: () => 0, subsetCities: 0 } };
const BY_SUBSETS = { limits: { search: () => 0, walk: () => 0 } };
const NOTHING_HANDED_ON = wrapped(Workspace, "get", (get) =>
  function (name, deadline) {
    return name === "search" ? undefined : get.call(this, name, deadline);
  });

const RULES = {
  "merging twins": {
    make: generated("stilt", 30, { image: (city) => city % 12 }),
    both: [NO_SHIFTED_TWINS],
    off: [Solver.prototype, "symmetry", function* () {
      yield;
      return noSymmetry(this.graph.n);
    }],
    saves: ["lpPivots", 5],
  },
  "merging twins whose service times differ": {
    make(seed) {
      const twins = generated("stilt", 30, { image: (city) => city % 12 })(seed);
      return matrixOf(30, (i, j) => twins[i][j] + i);
    },
    off: NO_SHIFTED_TWINS,
    saves: ["lpPivots", 5],
  },
  "working on edges": {
    make: generated("stilt", 40, { fold: true }),
    off: ON_ARCS,
    saves: ["lpPivots", 2],
  },
  "seeing through a charge at each city": {
    make: generated("rtilt", 40),
    off: ON_ARCS,
    saves: ["lpPivots", 1.5],
  },
  "parity cuts": { make: generated("stilt", 40), off: NO_PARITY_CUTS, saves: ["lpNodes", 1.5] },
  "the pool of cuts": {
    make: generated("stilt", 90),
    off: [CutPool.prototype, "violated", () => []],
    saves: ["separations", 1.05],
  },
  "branching on sets": {
    make: nearlySymmetric(36),
    both: [NO_PARITY_CUTS],
    off: [CutPool.prototype, "fractionalSets", () => []],
    saves: ["lpNodes", 1.1],
  },
  "strong branching": {
    make: generated("stilt", 40),
    both: [NO_PARITY_CUTS],
    off: [SimplexRun.prototype, "trials", () => () => 0],
    saves: ["lpNodes", 1.3],
  },
  "branching with less care near the leaves": {
    make: generated("stilt", 40),
    both: [NO_PARITY_CUTS],
    off: [TreeDepth.prototype, "levels", () => 20],
    saves: ["lpPivots", 1.2],
  },
  "leaving the tour alone near a tree's end": {
    make: generated("stilt", 45),
    both: [NO_PARITY_CUTS],
    off: [TreeSearch.prototype, "workLeft", () => Infinity],
    saves: ["improvements", 1],
  },
  "leaving it alone once cuts have closed most of the gap": {
    make: generated("rtilt", 110),
    off: [IMPROVE_TURNS, "gapLeft", 0],
    saves: ["improvements", 1],
  },
  "crossing again at the end of a reduction": {
    make: generated("super", 80, { range: 80 }),
    // As when the work runs out before any arc is decided.
    both: [NO_PARITY_CUTS, [ArcReduction.prototype, "decide", function* () {}]],
    off: [ArcReduction.prototype, "crossLimitsAgain", function* (arcs) {
      yield;
      return toSparse(arcs);
    }],
    saves: ["arcsOut", 1.05],
  },
  "a basis for each node": {
    make: generated("stilt", 35),
    both: [NO_PARITY_CUTS],
    off: wrapped(LpModel, "restore", (restore) =>
      function (warm) {
        restore.call(this, { ...warm, status: warm.status.map(() => 1) });
      }),
    saves: ["lpPivots", 1.2],
  },
  "reduced-cost fixing at the nodes, and contracting what it forces": {
    make: generated("stilt", 45),
    both: [NO_PARITY_CUTS],
    off: [Relaxation.prototype, "narrow", () => {}],
    saves: ["matrixEntries", 1.2],
  },
  "handing the reduction's tree on": {
    make: generated("stilt", 40),
    options: { ...ON_LP, limits: { ...ON_LP.limits, reduction: () => 1e7 } },
    both: [NO_PARITY_CUTS],
    off: NOTHING_HANDED_ON,
    saves: ["lpPivots", 1.1],
  },
  "walking among tied tours": {
    make: generated("amat", 16, { range: 2 }),
    off: [PlateauWalk.prototype, "walk", function* () {}],
    saves: ["lpNodes", 3],
  },
  "the connectivity rule": {
    make: sparseTies(70),
    options: { lower: "assignment" },
    off: wrapped(Components, "find", (find) =>
      function (leadsTo) {
        return leadsTo === this.domain.pathEnd ? 1 : find.call(this, leadsTo);
      }),
    saves: ["nodes", 1.1],
  },
  "the recursion over subsets": {
    make: clustered(5),
    options: { upper: "zhang", reducer: "reduced-cost", limits: { search: () => 0 } },
    without: { limits: ON_LP.limits },
    saves: ["lpNodes", 5],
  },
  "bounding the way home in that recursion": {
    make: generated("rtilt", 14),
    options: BY_SUBSETS,
    off: [SpanningBound.prototype, "through", () => -Infinity],
    saves: ["subsetStates", 3],
  },
  "keeping the recursion's table for the next stage": {
    make: generated("stilt", 12, { range: 5 }),
    options: BY_SUBSETS,
    off: wrapped(Workspace, "shrinkTo", (shrinkTo) =>
      function (graph) {
        this.subsets = undefined;
        shrinkTo.call(this, graph);
      }),
    saves: ["subsetRecursions", 1.3],
  },
};

/** The classes of a few instances, and the sums of their counters. */
async function classify(make, options, patches) {
  const counters = { separations: 0, matrixEntries: 0, subsetStates: 0 }, classes = [];
  const counting = (name, amount) => (method) =>
    function (...args) {
      const result = method.apply(this, args);
      counters[name] += amount(result);
      return result;
    };
  await withPatches([
    wrapped(CutPool, "separate", counting("separations", () => 1)),
    wrapped(SubsetStates, "add", counting("subsetStates", () => 1)),
    wrapped(SimplexRun, "finish", counting("matrixEntries", ({ entries }) => entries)),
  ], () =>
    withPatches(patches, async () => {
      for (let seed = 1; seed <= 3; seed++) {
        const matrix = make(seed), record = recordOf({ seed, n: matrix.length, matrix, fixed: [] });
        await solve(record, TO_CLASSIFY, { ...options, counters });
        const { optimum, backbone, optional, undecided } = record.classification;
        classes.push({ optimum, backbone, optional, undecided });
      }
    }));
  return { counters, classes };
}

for (const [name, rule] of Object.entries(RULES)) {
  const { make, options = ON_LP, without, both = [], off, saves: [counter, factor] } = rule;
  Deno.test(`${name} changes no class, and saves ${counter}`, async () => {
    const on = await classify(make, options, both);
    const not = await classify(make, { ...options, ...without }, off ? [...both, off] : both);
    const [less, more] = [on, not].map(({ counters }) => counters[counter] ?? 0);
    assertEquals(on.classes, not.classes);
    assert(more > factor * less, `${less} with it, ${more} without`);
  });
}

/** Stops in some towns, with detours that differ by direction. */
function towns(n, seed) {
  const random = new Random(seed), near = (centre) => centre.map((at) => at + random.below(250));
  const centres = Array.from({ length: 6 }, () => [random.below(1500), random.below(1500)]);
  const at = Array.from({ length: n }, () => near(centres[random.below(6)]));
  const distance = (i, j) => Math.round(Math.hypot(at[i][0] - at[j][0], at[i][1] - at[j][1]));
  return matrixOf(n, (i, j) => distance(i, j) + random.below(12));
}

/** What some rounds of cuts add to the subtour bound of a few instances, and what they take. */
async function cutRoots() {
  const sums = { gain: 0, work: 0, tests: 0, columns: 0 }, deadline = new Deadline(), n = 130;
  const counting = wrapped(Flow, "violations", (violations) =>
    function (cuts) {
      sums.tests += cuts.length;
      return violations.call(this, cuts);
    });
  for (let seed = 1; seed <= 4; seed++) {
    const graph = graphOf({ n, matrix: towns(n, seed) });
    const assignment = await complete(solveAssignment(graph, deadline));
    const root = await complete(RootLp.subtour(graph, noSymmetry(n), assignment, deadline));
    const { value } = root.relaxation.model, { work } = root;
    for (let turn = 0; turn < 2; turn++) {
      let rounds = 0;
      const keepCutting = () => rounds++ < 7;
      await withPatches([counting], () => complete(root.solve(1e6, { keepCutting }, deadline)));
    }
    sums.gain += root.relaxation.model.value - value;
    sums.work += root.work - work;
    sums.columns += root.relaxation.model.core.length;
  }
  return sums;
}

/** The size of a tree is too noisy to show these, so they are measured at the root. */
const ROOT_RULES = {
  "summing earlier parity cuts": [[PARITY_CUTS, "cutSlack", -Infinity], "gain"],
  "cutting the mean of the rounds' flows": [[MEAN_FLOW, "past", 0], "gain"],
  "not testing slack cuts again": [[CUT_POOL, "far", Infinity], "tests"],
  "dropping idle columns": [[IDLE_COLUMNS, "aRow", 100], "columns"],
  "flipping no bounds among parity cuts": [
    [LpModel.prototype, "mayFlip", () => true],
    "work",
  ],
};

let withAllRules;
for (const [name, [off, measure]] of Object.entries(ROOT_RULES)) {
  Deno.test(`${name} ${measure === "gain" ? "lifts the root's bound" : `saves ${measure}`}`, async () => {
    const on = (await (withAllRules ??= cutRoots()))[measure];
    const not = (await withPatches([off], cutRoots))[measure];
    assert(measure === "gain" ? on > not : on < not, `${on} with it, ${not} without`);
  });
}

const SET_RULES = {
  "varying known sets by a node": [SET_GROWTH, "variantSlack", -Infinity],
  "finding large sets by shrinking": [SHRUNK_SETS, "orderings", 0],
};

for (const [name, off] of Object.entries(SET_RULES)) {
  Deno.test(`${name} finds deeper cuts for the same flows`, async () => {
    const { separate } = CutPool.prototype, calls = [];
    const noting = function (...args) {
      calls.push(args);
      return separate.apply(this, args);
    };
    await withPatches([[CutPool.prototype, "separate", noting]], cutRoots);
    const depth = () =>
      calls.flatMap((
        [flow, ...rest],
      ) => [...flow.violations(new CutPool().separate(flow, ...rest))]).reduce((sum, violation) =>
        sum + violation
      );
    const on = depth(), not = await withPatches([off], depth);
    assert(on > not, `${on} with it, ${not} without`);
  });
}
