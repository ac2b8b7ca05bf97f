/** No certificate covers the regrets. They are held against the record's tours and classes. */
import { toUnits } from "../model/costs.ts";
import { arcCost } from "../model/graph.ts";
import { innerTotal, isClosingArc } from "../model/input.ts";
import type { ArcBounds, ArcValue, Regret } from "../model/record.ts";
import { demand, type Finding, isIndex, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";

/** By `"tail,head"`, the bounds on a value. Infinity stands for no tour. */
type Ranges = Map<string, { tail: number; head: number; least: number; most: number }>;

export function checkRegret(evidence: Evidence, regret: Regret): Finding {
  const { optimum, complete, arcs, without, undecided, undecidedWithout } = regret;
  const open = undecided.length + undecidedWithout.length;
  demand(complete === (optimum !== undefined && open === 0), "complete does not fit the lists");
  const through = ranges(evidence, arcs, undecided);
  const lost = ranges(evidence, without, undecidedWithout);
  demand(optimum !== undefined || through.size + lost.size === 0, "a regret needs an optimum");
  if (optimum !== undefined) {
    holdToTours(evidence, regret, through, lost);
    holdToClasses(evidence, through);
  }
  return unchecked("the regrets fit the tours and classes, and otherwise rest on search alone");
}

function ranges({ graph, input }: Evidence, settled: ArcValue[], open: ArcBounds[]): Ranges {
  const found: Ranges = new Map();
  for (const entry of [...settled, ...open]) {
    const [tail, head] = entry;
    const [least, most] = [entry[2] ?? Infinity, entry.at(-1) ?? Infinity];
    const known = isIndex(tail, graph.n) && isIndex(head, graph.n) &&
      arcCost(graph, tail, head) < Infinity && !isClosingArc(input, tail, head);
    demand(known, () => `there is no arc ${tail} -> ${head}`);
    demand(least >= 0 && least <= most, "a regret is below 0, or its bounds cross");
    found.set(`${tail},${head}`, { tail, head, least, most });
  }
  demand(found.size === settled.length + open.length, "an arc is listed twice");
  return found;
}

/** A tour bounds the regret of each arc that it has, and the cost of losing each that it lacks. */
function holdToTours(evidence: Evidence, regret: Regret, through: Ranges, lost: Ranges): void {
  const { input, graph } = evidence;
  for (const order of evidence.listedTours) {
    const { successor, cost } = evidence.tour(order);
    evidence.effort.spend(16 * graph.n + 4 * lost.size);
    const excess = toUnits(cost - innerTotal(input, regret.optimum!), input.decimals);
    const unlisted = excess <= (regret.upTo ?? Infinity) ? Infinity : 0;
    successor.forEach((head, tail) => {
      if (graph.n === 1 || isClosingArc(input, tail, head)) return;
      const least = through.get(`${tail},${head}`)?.least ?? unlisted;
      demand(least <= excess, () => `a tour through ${tail} -> ${head} costs only ${excess} more`);
    });
    for (const { tail, head, least } of lost.values()) {
      if (successor[tail] === head || (regret.edges && successor[head] === tail)) continue;
      demand(least <= excess, () => `a tour without ${tail} -> ${head} costs only ${excess} more`);
    }
  }
}

/** An arc is fat if and only if its regret is above `within`. */
function holdToClasses(evidence: Evidence, through: Ranges): void {
  const { classification: classes, settings } = evidence.record;
  const within = settings?.within ?? 0;
  for (const { tail, head, most } of through.values()) {
    const fits = most > within || evidence.keeps(tail, head);
    demand(fits, () => `arc ${tail} -> ${head} is removed, but its regret is at most ${most}`);
  }
  for (const arc of [...classes?.backbone ?? [], ...classes?.optional ?? []]) {
    const least = through.get(`${arc}`)?.least ?? 0;
    demand(least <= within, () => `arc ${arc.join(" -> ")} is not fat, but has regret ${least}`);
  }
}
