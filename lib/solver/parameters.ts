/**
 * The solver's tuning. No value here can make a result wrong: each only sets how long something is
 * tried, or in what order.
 *
 * Work is counted in arc scans (about 200 million a second) and never in time, so a result is the
 * same on every machine unless the deadline expires.
 */

// Pauses

/** Arcs that a pass over a graph reads between pauses: enough that pausing costs nothing. */
export const ARCS_PER_PAUSE = 250_000;

/** Work of assignment search between pauses, so that it does not read the clock at each node. */
export const SEARCH_WORK_PER_PAUSE = 50_000;

/** Draws of a plateau walk between pauses. A draw may be quicker than reading the clock. */
export const WALK_DRAWS_PER_PAUSE = 256;

/** Cities whose candidate arcs are ranked between pauses: each is one short sort. */
export const RANKED_CITIES_PER_PAUSE = 64;

/** Steps of tour improvement between looks at the clock. A step is a few nanoseconds. */
export const IMPROVE_STEPS_PER_CHECK = 50_000;

/** Steps of tour improvement between pauses, which makes a millisecond or two. */
export const IMPROVE_STEPS_PER_PAUSE = 500_000;

/**
 * One run of HiGHS, which cannot pause. A restart costs some tens of pivots, so a slice is long:
 * some tenths of a second. Each further slice is longer, so that restarts cannot cycle.
 */
export const SIMPLEX_SLICE = { work: 1.5e7, fewestPivots: 200, growth: 1.05 };

// The policy

/** Work for a search that is only meant to end the easy cases. */
export const QUICK_SEARCH = 4e6;

/** What assignment search may spend before the LP takes over: about what the LP would cost. */
export function workBeforeLp(n: number): number {
  return 4e6 + 30 * n ** 2;
}

/** The share of a full tour improvement that branch and cut starts from. It finds the rest. */
export const WARM_UP_EFFORT = 0.15;

/** Up to this many cities the LP is quick beside tour improvement, and gives it better arcs. */
export const LP_GUIDES_UP_TO = 500;

/** A reduction that leaves no more arcs than this is not worth a stronger bound. */
export function fewEnoughArcs(n: number, arcs: number): number {
  return Math.max(Math.min(10 * n, arcs / 2), arcs / 100);
}

/** With no more arcs than this, an easy instance is solved sooner than the LP is started. */
export const TOO_FEW_FOR_LP = 1000;

/** Above this many cities the LP may take all the time, and a fair tour should not wait for it. */
export const SLOW_LP_FROM = 500;

/** The share of a full tour improvement for that fair tour, which is improved again later. */
export const EFFORT_BEFORE_SLOW_LP = 0.2;

/** Once the time is up, a graph that would keep more arcs is left as it is: copying takes long. */
export const TOO_MANY_WHEN_LATE = 2_000_000;

/** Beyond this many paths of two arcs, `structure` samples them, so as to stay a small cost. */
export const TRIPLES_COUNTED_UP_TO = 30_000;

/** The size of that sample. A thousand draws give a share to within a few per cent. */
export function triplesSampled(n: number): number {
  return Math.min(Math.max(1000, 5 * n), 20_000);
}

// Assignment

/** Arcs that a row of the core aims at: enough that the rest of the row is seldom read. */
export const CORE_AIM = 14;

/** A row takes any number of arcs from this, so that a guessed floor mostly serves. */
export const CORE_FEWEST = 6;

/** And up to this, which also leaves room for ties. */
export const CORE_WIDTH = 28;

// Heuristics

/** Arcs a city in Zhang's descent. Each step reads them all, so they total about a million. */
export function zhangWidth(n: number): number {
  return Math.max(20, Math.floor(1_000_000 / n));
}

/** The heuristic for some tour needs a matrix, which for more cities takes too much memory. */
export const ANY_TOUR_MOST_CITIES = 5000;

/** Candidate arcs out of each city and into it. Each move tries them all, so they are few. */
export const CANDIDATES = 8;

/** The arcs out of a city that they are chosen from: enough to give most cities their arcs in. */
export const CANDIDATES_SEEN = 100;

/** Up to this many cities, lengths are copied into a matrix (32 MB) and crossover is used. */
export const MATRIX_UP_TO = 2048;

/**
 * Steps of tour improvement at effort 1: about a second at 300 cities. They grow as n² up to there,
 * and then slowly, to leave time for the bounds.
 */
export function improveWorkLimit(n: number): number {
  return 4e8 * Math.min((n / 300) ** 2, (n / 300) ** 0.5, 4);
}

/** The smallest population needs about this many steps, times n², to converge. */
export const CONVERGENCE_STEPS = 100;

/** The first population is small, so that it converges and shows what a larger one would cost. */
export const FIRST_POPULATION = 10;

/** The largest population, which bounds memory. */
export const LARGEST_POPULATION = 1000;

/** A population grows as this power of the work left, as a larger one takes more generations. */
export const POPULATION_GROWTH = 0.8;

/** Generations in a row that improve no one, after which more are unlikely to. */
export const IDLE_GENERATIONS = 3;

/** The most offspring of two parents. Only the best is kept, and each costs about the same. */
export const OFFSPRING_PER_PAIR = 20;

/** With no near city outside a subtour, this many of its cities are tried, each at a cost of n. */
export const FAR_TRIES = 4;

/** The longest stretch that a kick moves. A local kick is mended in a time that n does not set. */
export const KICK_SPAN = 30;

/** The chance that a first tour passes over a near city, so that a population starts varied. */
export const PASS_CHANCE = 0.3;

// The LP and its cuts

/** Arcs that the LP prices each round. All of a larger graph would cost more than the pivots. */
export const LP_PRICED_ARCS = 1_000_000;

/** Arcs out of and into each city in the first model. Pricing brings in the rest that matter. */
export const LP_FIRST_ARCS = 4;

/** Solves for which a cut may stay idle in the model: few, as each row slows every pivot. */
export const ROW_AGE = 6;

/** Solves for which a column may stay idle: more, as it costs little. */
export const COLUMN_AGE = 30;

/** Cuts of each kind that are remembered. Every round of cuts tests them all. */
export const CUT_POOL_SIZE = 500;

/** How far from 0 and 1 a handle's edges must be. Each margin gives other handles. */
export const HANDLE_MARGINS = [1e-4, 0.1, 0.2, 0.3, 0.4];

/** A comb that is violated by less lifts the bound too little for its row. */
export const COMB_VIOLATION = 0.05;

/** The same for a parity cut, which asks more because its row is denser. */
export const PARITY_VIOLATION = 0.2;

/** The most parity cuts in a round, since dense rows slow the simplex method. */
export const PARITY_CUTS_PER_ROUND = 50;

/** The most of them that lean on the same sets, and so cut off much the same. */
export const PARITY_CUTS_ALIKE = 2;

// Search

/** Below this many arcs, a sparse copy is cheaper to price again than a matrix. */
export const WORTH_COPYING = 1_000_000;

/** The work of setting up a search, for each arc, so that many short rounds are not free. */
export const SEARCH_SET_UP = 20;

/** Deepening starts at one part in this many of the gap, and so ends within eight rounds. */
export const FIRST_DEEPENING = 128;

/** The root cuts for as long as that gains a little, since every node has the root's gain. */
export const ROOT_CUTTING = { window: 3, gain: 0.03 };

/** Any other node cuts only while that gains a lot. */
export const NODE_CUTTING = { window: 1, gain: 0.08 };

/** Pivots for each side of a branching candidate: enough to rank it, not to solve it. */
export const STRONG_BRANCHING_PIVOTS = 60;

/** Assignment search at a node gets this share of the LP's work, so that failing costs little. */
export const NODE_SEARCH_SHARE = 0.1;

/** Candidates tried at a node, each at the cost of two short runs of the LP. */
export const STRONG_BRANCHING_TRIALS = 6;

/** Tours that a witness search lists first. Most instances have fewer, which decides every arc. */
export const FEW_TOURS = 100;

/** A plateau walk ends after this many fruitless draws for each arc: each has then had its turn. */
export const WALK_IDLE_DRAWS = 40;

/** Work for each city that a listed tour earns. While tours come so cheaply, no LP is needed. */
export const WORK_PER_TOUR = 500;

// Reduction on the LP

/** The most LP work for `n` cities: about five seconds at 300, and three times that at most. */
export function reductionWorkLimit(n: number): number {
  return Math.min(1e4 * n * n, 3e9);
}

/** The share of it for cuts at the root, which drop the most arcs for the time. */
export const ROOT_CUTS_SHARE = 0.8;

/** The share for probing, whose gains come early. */
export const PROBING_SHARE = 1 / 8;

/** With so few arcs a city left, a search is quicker than reducing further. */
export const ENOUGH_ARCS_A_CITY = 2;

/**
 * The arcs probed at once, in each pass. Where the bound is tight, one solve drops a large group.
 */
export const PROBE_GROUPS = [1000, 100, 12];

/** The flow forced through a group in all: little, so that the duals stay nearly optimal. */
export const PROBE_FLOW = 2;

/** Probes over which the gain of a pass is judged, since a single one often drops nothing. */
export const PROBE_WINDOW = 8;

/** A pass ends when those probes have dropped less than this share of the arcs. */
export const PROBE_LEAST_GAIN = 0.004;

/**
 * Shallow branching has stalled if the last half of its branchings has kept this share of the arcs.
 * The first few are not judged, as an arc goes only when every leaf drops it.
 */
export const BRANCHING_STALL = { after: 16, kept: 0.98 };
