/**
 * The solver's tuning. No value here can make a result wrong: each only sets how long something is
 * tried, or in what order.
 *
 * Work is counted in arc scans (some hundred million a second) and never in time, so a result is the
 * same on every machine unless the deadline expires.
 */

// Pauses

/** Arcs that a pass over a graph reads between pauses: enough that pausing costs nothing. */
export const ARCS_PER_PAUSE = 250_000;

/** Work of assignment search between pauses, so that it does not read the clock at each node. */
export const SEARCH_WORK_PER_PAUSE = 50_000;

/** Draws of a plateau walk between pauses. A draw may be quicker than reading the clock. */
export const WALK_DRAWS_PER_PAUSE = 256;

/** Steps of tour improvement between looks at the clock. A step is a few nanoseconds. */
export const IMPROVE_STEPS_PER_CHECK = 50_000;

/** Steps of tour improvement between pauses, which makes a millisecond or two. */
export const IMPROVE_STEPS_PER_PAUSE = 500_000;

/** Pivots between pauses, for an LP of so many rows and columns: some milliseconds. */
export function pivotsPerPause(size: number): number {
  return Math.ceil(3e5 / (size + 1000));
}

/** Subsets between pauses of their recursion. Each takes about a microsecond. */
export const SUBSETS_PER_PAUSE = 4096;

/** Work of a count between pauses: about a millisecond. */
export const COUNT_WORK_PER_PAUSE = 200_000;

/** Labels or links between pauses of a pass over a diagram. Each is a sum of big integers. */
export const LINKS_PER_PAUSE = 4096;

/**
 * What work may still take after the deadline: more than so many `pauses` only within so many `ms`.
 * Once every arc is decided, finding the tour to show gets `tourSeconds`.
 */
export const GRACE = { pauses: 8, ms: 100, tourSeconds: 0.5 };

/**
 * Seconds held back for each active arc. Setting a search up and writing its verdicts down are
 * passes that cannot pause, so with millions of arcs a step ends early rather than late.
 */
export const SECONDS_AN_ARC = 3e-7;

/** Arcs whose classes are still listed after the deadline, which takes some hundredths of a second. */
export const LATE_LISTED_ARCS = 100_000;

// The policy

/** Work for a search that is only meant to end the easy cases. */
export const QUICK_SEARCH = 4e6;

/** The recursion over subsets starts sooner than the LP, so a search before it gets this share. */
export const BEFORE_SUBSETS = 0.05;

/** How long each method may go on before the next takes over. */
export interface WorkLimits {
  /** Assignment search, on `n` cities. */
  search(n: number): number;
  /** Steps of tour improvement, once the LP has had `lpWork`. */
  improve(n: number, lpWork: number): number;
  /** A plateau walk that finds nothing. */
  walk(n: number): number;
  /** The LP's work in a reduction. */
  reduction(n: number): number;
  /** The most cities for the recursion over subsets. */
  subsetCities: number;
  /** The memory of a tree's open nodes. */
  treeBytes: number;
  /** The LP's work before helpers are hired. */
  hireAfter: number;
  /** The most arcs to copy once the time is up. */
  lateArcs: number;
  /** The most of the best tours that a record lists. */
  bestTours(n: number): number;
  /** Listing tours, before a count by diagram is tried. */
  listFirst(n: number): number;
  /** That count: its `lead` before the listing goes on beside it, and where it gives up. */
  diagram: { lead: number; work: number; bytes: number };
}

/** Tests set these low, so that each method is met on instances small enough for an oracle. */
export const WORK_LIMITS: WorkLimits = {
  // About what the subtour LP costs, so that trying first at most doubles the time.
  search: (n) => 4e5 + 30 * n ** 2,
  // A third of the LP's time, as a step takes about three scans. So hard instances get more.
  improve: (n, lpWork) =>
    lpWork === Infinity ? improveWorkLimit(n) : firstTurnWork(n) + 0.12 * lpWork,
  // About two seconds at 300 cities, and less than half the default time limit at most.
  reduction: (n) => Math.min(1e4 * n * n, 1e10),
  // Ten draws for each arc of a complete graph.
  walk: (n) => 10 * n * n,
  // The table then takes 80 MB and under a second; each further city doubles both.
  subsetCities: 20,
  treeBytes: 4e8,
  // About twice what it takes to start a thread and warm its code up.
  hireAfter: 1e8,
  lateArcs: 2e6,
  // About 300 MB of short tours, and never fewer than a record lists of the optimal ones.
  bestTours: (n) => Math.max(Math.floor(4e7 / (n + 8)), 1e6),
  // About what it takes to decide the arcs, which the diagram needs.
  listFirst: (n) => 2e6 + 100 * n ** 2,
  // Most diagrams that can be built at all are done within the lead. Arrays that grew and are not
  // yet collected may take as many bytes again, and the big integers get half as many.
  diagram: { lead: 1e8, work: 5e9, bytes: 3e8 },
};

/**
 * The tour is improved again once the LP's work has grown by `growth`, so turns stay few. Each turn
 * that finds nothing scales the next by `fading`, since the tour is then likely to be optimal. A
 * turn waits while the root's cuts have left less than a share `gapLeft` of the gap, or `stalled`
 * times that once they gain no more. In the tree it counts no more work than a share `ahead` of
 * what seems to be left.
 */
export const IMPROVE_TURNS = { growth: 4, fading: 0.5, gapLeft: 0.3, stalled: 0.4, ahead: 0.3 };

/**
 * The root cuts for this many rounds, and as many more in each further turn, since a turn starts
 * its mean flow anew. Then it has the tour improved. It drops the arcs that its bound rules out if
 * at most this share stays, since the LP must then be set up again.
 */
export const ROOT_TURN = { rounds: 8, kept: 0.7 };

/** From this many `cities` the LP may take all of a short limit, so the tour first gets `steps` a city. */
export const TOUR_FIRST = { cities: 400, steps: 5000 };

/** On so few cities some rounds of cuts cost less than improving the tour, and often give the best. */
export const CUTS_FIRST = { cities: 100, rounds: 8 };

/** A tree takes about 100 bytes an arc. With more arcs than this, only a better tour can help. */
export const TREE_MOST_ARCS = 6e6;

/** With more open columns a node than this, ties are many and assignment search settles most. */
export const MANY_TIES = 6;

/** Up to this many cities the LP is quick beside tour improvement, and gives it better arcs. */
export const LP_GUIDES_UP_TO = 500;

/** A reduction that leaves no more arcs than this is not worth a stronger bound. */
export function fewEnoughArcs(n: number, arcs: number): number {
  return Math.max(Math.min(10 * n, arcs / 2), arcs / 100);
}

/** A reduction that has proved the optimum may go on to so many times its work, as the end is then near. */
export const DECIDING_WORK = 1.5;

/** With no more arcs than this, an easy instance is solved sooner than the LP is started. */
export const TOO_FEW_FOR_LP = 1000;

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

/**
 * A descent that may be cut short is not begun if the assignment has this many subtours, in all
 * and for each city, and patching leaves this gap for each. Each step removes about one subtour.
 * The gap is in units of cost, since a share of the tour's cost would depend on any offset.
 */
export const HOPELESS_DESCENT = { subtours: 12, perCity: 0.2, gap: 0.25 };

/** The heuristic for some tour needs a matrix, which for more cities takes too much memory. */
export const ANY_TOUR_MOST_CITIES = 5000;

/** Candidate arcs out of each city and into it. Each move tries them all, so they are few. */
export const CANDIDATES = 8;

/** The arcs out of a city that they are chosen from: enough to give most cities their arcs in. */
export const CANDIDATES_SEEN = 100;

/** Up to this many cities, the heuristics copy their lengths into a matrix (32 MB at most). */
export const MATRIX_UP_TO = 2048;

/**
 * Steps of tour improvement at effort 1: about a second at 300 cities. They grow as n² up to there,
 * and then slowly, to leave time for the bounds.
 */
export function improveWorkLimit(n: number): number {
  return 4e8 * Math.min((n / 300) ** 2, (n / 300) ** 0.5, 4);
}

/**
 * Steps of a turn of tour improvement beside the LP, before its share of the LP's work. They pay
 * for the smallest population at 50 cities and for one of 80 at 2,000, and then grow slowly.
 */
function firstTurnWork(n: number): number {
  return Math.min(Math.max(1.2 * n ** 3, 3000 * n), 120 * n * n, 1e7 * Math.sqrt(n));
}

/** About the steps that a population takes to converge, for each of its individuals. */
export function individualWork(n: number): number {
  return n * (Math.min(100 + 10 * n, 2000) + n / 4);
}

/** A population may take this many times the steps allowed: cut short, it has given little. */
export const OVERRUN = 2;

/**
 * Sizes of a population. Fewer than `fewest` have too little to exchange, and `most` bounds memory.
 * Where `pilotFrom` seem affordable, a `pilot` goes first, which soon gives a good tour.
 */
export const POPULATION = { fewest: 6, pilot: 10, pilotFrom: 50, most: 1000 };

/**
 * Kicks for each first individual. With none, crossover on hundreds of cities ends about twice as
 * far off; on a few dozen they are most of the work and gain little.
 */
export function founderKicks(n: number): number {
  return 0.18 * (n - 50);
}

/** The chance that a first tour takes a whole link of the LP. Less than 1, for variety. */
export const ROUNDING_CHANCE = 0.85;

/** Below this asymmetry reversals pay: road times have about 0.01, and one-way streets 0.02. */
export const NEARLY_SYMMETRIC = 0.015;

/** On road times, a small triangle costs about this many times its reduced cost. */
export const COST_OVER_REDUCED = 4;

/** A subtour of more cities has many ways out, so that fewer are tried for each city. */
export const SMALL_SUBTOUR = 10;

/** The near cities that such a subtour tries. The rest cost a fifth more time for no gain. */
export const MERGE_CANDIDATES = 5;

/** A population grows as this power of the work left, as a larger one takes more generations. */
export const POPULATION_GROWTH = 0.8;

/** Generations in a row that improve no one, after which more are unlikely to. */
export const IDLE_GENERATIONS = 3;

/** The most offspring of two parents. Only the best is kept, and each costs about the same. */
export const OFFSPRING_PER_PAIR = 20;

/** With no near city outside a subtour, this many of its cities are tried, each at a cost of n. */
export const FAR_TRIES = 4;

/** With no near path left, a first tour goes on to the nearest among this many. */
export const FAR_ENDS = 30;

/** The cities whose triangles show how much direction matters. A rough figure is enough. */
export const ASYMMETRY_SAMPLE = 200;

/** The longest stretch that a kick moves. A local kick is mended in a time that n does not set. */
export const KICK_SPAN = 12;

/** The chance that a first tour passes over a near city, so that a population starts varied. */
export const PASS_CHANCE = 0.3;

// The LP

/**
 * Arcs out of a city that the LP of a large graph prices each round, and columns of a degree
 * equation in its first model. Pricing the whole graph brings in the few others that matter.
 */
export const LP_WIDTH = { priced: 12, first: 4 };

/** Looking for twins but for a charge gets so many reads an arc. Most pairs differ within two. */
export const SHIFTED_TWINS = { readsAnArc: 4 };

/** Columns out of a node that enter in one round. More are mostly made useless by the first. */
export const ENTERING_A_NODE = 3;

/** The model keeps `aRow` idle columns a row and `extra` more, and is trimmed at `over` times that. */
export const IDLE_COLUMNS = { aRow: 0.6, extra: 50, over: 1.3 };

/** While missing columns cost the bound this share of the gap, cuts for its flow are wasted. */
export const PRICING_FIRST = 0.1;

/** Solves for which a cut may stay slack in the model: few, as each row slows every pivot. */
export const CUT_AGE = { cutting: 3, branching: 3 };

// Cuts

/** Up to so many nodes, a long search for cuts costs more than the smaller tree saves. */
export const SMALL_LP_NODES = 100;

/** Rounds of cuts go on until the last `window` have closed less than a share `gain` of the gap. */
export interface TailingOff {
  window: number;
  gain: number;
}

/**
 * The root cuts for as long as that gains a little, since every node has the root's gain. On many
 * cities it waits longer, as a round then mends only a part and a node gains less still. On a small
 * LP nodes are cheap, so it stops sooner.
 */
export function rootCutting(n: number): TailingOff {
  if (n <= SMALL_LP_NODES) return { window: 5, gain: 0.06 };
  return { window: Math.max(10, Math.round(n / 80)), gain: 0.04 };
}

/** The tree's first node goes on from the root, on fewer arcs. */
export const FIRST_NODE_CUTTING: TailingOff = { window: 2, gain: 0.06 };

/** Any other node cuts only while that gains a lot, beside the gap or a level of the tree. */
export const NODE_CUTTING: TailingOff = { window: 1, gain: 0.1 };

/**
 * Every round tests the whole pool, so its `size` is bounded. A cut comes back if it is violated by
 * `violation`, and with `enough` of those no new ones are sought. One whose slack is `far` at a
 * node's first round is not tested in its others.
 */
export const CUT_POOL = { size: 2000, violation: 0.05, enough: 15, far: 0.4 };

/** Shrinking ends once it has met so many violated sets. The next flow will differ anyway. */
export const SUBTOURS_A_ROUND = 30;

/** Cuts in a round, for so many nodes. More slow the simplex method for the same bound. */
export function cutsARound(nodes: number): number {
  return Math.max(Math.min(Math.max(nodes / 3, 12), 60), 0.15 * nodes);
}

/**
 * Tight sets grow for `steps` from a node and `regrow` from a known set, until their boundary
 * reaches `boundary`: a set so loose seldom closes up again. `noise` varies how ties fall. A
 * set that differs from a known one by a node is kept below `variantSlack`.
 */
export const SET_GROWTH = {
  steps: (nodes: number): number => Math.min(Math.max(nodes / 4, 12), 60),
  regrow: 5,
  boundary: 5,
  noise: 0.3,
  variantSlack: 0.6,
};

/** Shrinking gives sets of `fewest` nodes or more. It is mostly done within so many `orderings`. */
export const SHRUNK_SETS = { fewest: 7, orderings: 20 };

/**
 * The mean flow gives the share `past` to earlier rounds, and drops links below `faintest`. A cut
 * for it is taken if the last flow has this `violation`. With under `fewest`, that flow is tried too.
 */
export const MEAN_FLOW = { past: 0.5, faintest: 0.004, violation: 0.01, fewest: 3 };

/**
 * A parity cut's sets share a slack of 1, so one with more than `setSlack` is seldom of use. Each
 * set weighs `setWeight` more, and `sizeWeight` by the root of its size, which favours sparse rows.
 * An earlier cut is summed up to `cutSlack`, and weighs `cutWeight` more and `atomWeight` an atom:
 * with less, rows grow dense and the bound is no better.
 */
export const PARITY_CUTS = {
  setSlack: 0.7,
  setWeight: 0.003,
  sizeWeight: 0.004,
  cutSlack: 0.5,
  cutWeight: 0.05,
  atomWeight: 0.008,
};

/**
 * Which parity cuts are taken, for so many nodes. A cut violated by less than `violation` lifts the
 * bound too little for its row. One that has over half its parts in `alike` earlier cuts of the round
 * cuts off much the same. Decoding tries to lighten the `odd` lightest odd circuits.
 */
export function parityChoice(nodes: number): { violation: number; alike: number; odd: number } {
  return nodes <= SMALL_LP_NODES
    ? { violation: 0.1, alike: 2, odd: 100 }
    : { violation: 0.05, alike: 4, odd: Math.max(400, 1.4 * nodes) };
}

/**
 * Decoding lightens odd circuits with even ones, of those that weigh less than `circuit`, and keeps
 * sums below `sum`. Larger values find few more cuts.
 */
export const DECODING = { circuit: 2.5, sum: 1.3 };

// Search

/** Below this many arcs, a sparse copy is cheaper to price again than a matrix. */
export const WORTH_COPYING = 1_000_000;

/** The work of setting up a search, for each arc, so that many short rounds are not free. */
export const SEARCH_SET_UP = 20;

/** Deepening starts at one part in this many of the gap, and so ends within eight rounds. */
export const FIRST_DEEPENING = 128;

/**
 * Strong branching tries `aLevel` candidates for each level of the tree below the node, and `most`
 * at most. Each gets `pivots` a side, which is enough to rank them. There is a further round for
 * each `levelsARound`: one in `narrowing` goes on to `deepening` times the pivots, if its score is
 * a share `rival` of the best. A gain below `least` of the gap counts as that, so that the other
 * side still tells candidates apart.
 */
export const STRONG_BRANCHING = {
  aLevel: 5,
  most: 30,
  pivots: (rows: number): number => Math.min(Math.max(rows / 70, 8), 20),
  levelsARound: 1.5,
  narrowing: 4,
  deepening: 3,
  rival: 0.3,
  least: 1e-3,
};

/** A tree's size is guessed only after so many visits, since its first levels often gain little. */
export const VISITS_TO_GUESS = 8;

/** Later nodes are cheaper than those so far, so on road times the rest takes this share of the guess. */
export const TIME_LEFT_SHARE = 0.5;

/** A tree that seems deeper than this is out of reach, and the guess means little. */
export const MOST_LEVELS = 20;

/** How a tree cuts at its `first` node and at any other `node`, and the most `trials` of a branching. */
export interface TreeTuning {
  first: TailingOff;
  node: TailingOff;
  trials: number;
}

/** A set is branched on if it is left this much more than once and less than twice. */
export const SET_BRANCHING_MARGIN = 0.1;

/** A pseudocost follows about its last `memory` gains. `most` are kept, which bounds memory. */
export const PSEUDOCOSTS = { memory: 8, most: 100_000 };

/** Assignment search at a node gets this share of the LP's work, so that failing costs little. */
export const NODE_SEARCH_SHARE = 0.1;

/** Tours that a witness search lists first. Most instances have fewer, which decides every arc. */
export const FEW_TOURS = 100;

/** A plateau walk ends after this many fruitless draws for each arc: each has then had its turn. */
export const WALK_IDLE_DRAWS = 40;

/** Work for each city that a listed tour earns. While tours come so cheaply, no LP is needed. */
export const WORK_PER_TOUR = 500;

/** Fruitless draws after which a walk hands its tour in, and so may change the new arcs again. */
export const WALK_DRAWS_A_WITNESS = 16;

/**
 * A first walk gets this much work an arc, as searching each arc may well settle all. Each witness
 * of the tree earns a walk this share of what it cost, since tied tours lie close together.
 */
export const WALKS = { firstAnArc: 2, treeShare: 0.5 };

/**
 * Open nodes lose bases once they take the share `tight` of their memory, until they take `eased`.
 * A snapshot and its nodes take `overhead` bytes beside their arrays.
 */
export const NODE_MEMORY = { tight: 0.8, eased: 0.6, overhead: 800 };

/** Rows that stay built for their codes: those of some dozen nodes, in under 100 MB. */
export const BUILT_ROWS = 6000;

// Helpers and later runs

/**
 * A search with nothing to do looks at its deadline every `waitMs`, and takes a task back that is
 * `patience` seconds overdue. With `aheadFrom` spare nodes a helper, each is sent its next task
 * before it needs one. A task or a reply brings up to `cutsATask` new cuts, which take some milliseconds.
 */
export const CREW = { waitMs: 40, patience: 4, aheadFrom: 2, cutsATask: 400 };

/** Lessons on branching that are passed on. Older ones have faded from the pseudocosts. */
export const KEPT_LESSONS = 4000;

/**
 * A record's `search` keeps the bases of as many nodes as take `bytes` in memory, which is about
 * twice their text. With more `arcs` than this, the search has barely begun and is not kept.
 */
export const SAVED_SEARCH = { bytes: 8e7, arcs: 1e6 };

// Regret and the best tours

export const REGRET = {
  /** A record that lists more arcs than this takes hundreds of megabytes. */
  mostArcs: 2e6,
  /** Seconds held back for listing each arc. */
  secondsAnArc: 1e-6,
  /** A tour is kept for each column if they have at most so many cities in all (100 MB). */
  witnessCities: 2.5e7,
  /** The tours that an exchange is tried on. Together they cost less than a node of the LP. */
  rivalTours: 200,
  /** Assignment search may fail so often before the LP takes over, which is then no slower. */
  failures: 8,
  /** And this much more often for each question that it settles. */
  failuresEarned: 0.25,
  /** Its reach grows so many times a round: each round sets a search up, so they are few. */
  deepening: 4,
  /** The LP first takes so many of the least regrets a node: those are most often wanted. */
  leastFirst: 4,
  /** A thread takes so many questions at a time, and a helper so many more for each second of a task. */
  questionsATask: 12,
  questionsASecond: 50,
  /** Its pool keeps so many cuts a node. Older ones were for arcs far away, and cost time to test. */
  pooledCuts: 4,
};

/**
 * Regrets take thousands of small trees. Each hands its cuts to the next, so cutting pays for
 * longer, and none is deep enough to repay much strong branching.
 */
export const REGRET_TREE: TreeTuning = {
  first: { window: 5, gain: 0.005 },
  node: { window: 1, gain: 0.01 },
  trials: 4,
};

/**
 * The first band of costs spans `firstShare` of the gap below the optimum, since the wider that is,
 * the further apart tours lie. A band may hold `fewest` tours and `growth` times those before it,
 * which keeps the first ones prompt, and at most `cities` cities in all (64 MB). What holds a tour
 * takes as much memory as `aTour` cities.
 */
export const BANDS = { firstShare: 1 / 16, fewest: 64, growth: 4, cities: 1.6e7, aTour: 60 };

// Counting

/** What a listing is charged beside a diagram, for each pause and for each city of a tour. */
export const LISTING_WORK = { aPause: SEARCH_WORK_PER_PAUSE, aCity: 20 };

/**
 * A diagram looks hopeless if a layer of over `from` labels, growing so many times with each node
 * that the frontier gains, would lead to more than the `most` that memory could hold. It is only a
 * guess, so the diagram goes on, and the listing gets `listingShare` times its work.
 */
export const OUTLOOK = { from: 2000, growth: 1.3, most: 2e7, listingShare: 16 };

/** Past this `width` a diagram seldom repays its set-up, so listing goes on to `turns` times its first. */
export const WIDE_GRAPH = { width: 90, turns: 8 };

/** The order of a diagram's nodes. */
export const COUNT_ORDER = {
  /** States are taken to grow so many times with each unit of width. */
  growth: 1.6,
  /** The width of a cut that is split. Along a road or an aisle, only the cuts show the way. */
  cutWidth: 6,
  /** Lets near ties fall differently in each try. */
  noise: 1.5,
  /** Tries stop at so many, or at `workAState` for each state of the best, or at `mostWork`. */
  triesANode: 8,
  workAState: 100,
  mostWork: 3e7,
  /** A frontier so wide that one try takes this much work has far too many states. */
  hopelessWork: 3e8,
};

/**
 * The bound by exchanges. Its determinant takes a third of the cube of its `groups` in big products,
 * so it comes only `after` a diagram has had about as much work, but early enough for a short limit.
 */
export const EXCHANGE = { groups: 150, after: 1e7 };
