/** The lists that a person is shown of one instance, each cut to a length that can be read. */
import { differenceFrom } from "../formats/export/cheapest.ts";
import { cityName, type Leg, legsOf, noWayBack } from "../formats/export/legs.ts";
import { groupBy } from "../formats/shared/group_by.ts";
import { bestTour } from "../model/best_known.ts";
import type { Arc } from "../model/graph.ts";
import { innerTour, isPath, shownTotal } from "../model/input.ts";
import type { Instance } from "../model/record.ts";
import { tourCost } from "../model/tour.ts";

/** The start of a list, and how many items follow it. */
export interface Excerpt<Item> {
  first: Item[];
  more: number;
}

export interface NamedLeg extends Pick<Leg, "cost" | "class"> {
  from: string;
  to: string;
  /** The cities that it passes. */
  via: Excerpt<string>;
}

/** The optional arcs out of a city, or edges at it. `share` is of the optimal tours. */
export interface Choice {
  from: string;
  to: Excerpt<{ city: string; share?: number }>;
}

/** A tour with its cities, or after the first of the best, with only how it differs from that. */
export type AskedTour =
  | { cost: number; cities: Excerpt<string> }
  | { extra: number; runs: Excerpt<Excerpt<string>>; undirected: boolean };

/** Cities are given by their labels. */
export interface Answer {
  path: boolean;
  /** Of the costs. */
  unit?: string;
  /** What to say of a path that may have been meant as a round trip. */
  oneWay?: string;
  /** The best tour. Where `legs` is cut, `last` is the last of those left out. */
  tour?: { cost: number; legs: Excerpt<NamedLeg>; last?: NamedLeg };
  /** In tour order. */
  backbone: Excerpt<string[]>;
  choices: Excerpt<Choice>;
  /** The tours that were asked for. */
  tours?: Excerpt<AskedTour> & { kind: "listed" | "best" | "sample" };
}

const MOST = {
  legs: 60,
  backbone: 60,
  choices: 20,
  heads: 16,
  tours: 20,
  cities: 60,
  runs: 20,
  via: 8,
};

function cut<Item, Shown>(
  list: Item[],
  most: number,
  show: (item: Item, at: number) => Shown,
): Excerpt<Shown> {
  return { first: list.slice(0, most).map(show), more: Math.max(list.length - most, 0) };
}

/** `listed` says whether the user asked for the optimal tours that every enumeration lists. */
export function answerOf(record: Instance, listed: boolean): Answer {
  const { classification, reduction, input } = record;
  const label = (city: number) => cityName(record, city);
  const named = ({ from, to, via = [], ...leg }: Leg) => ({
    ...leg,
    from: label(from),
    to: label(to),
    via: cut(via, MOST.via, ({ name }) => name),
  });
  const best = bestTour(record);
  const legs = best ? legsOf(record, best.tour) : [];
  const position = new Map(best?.tour.map((city, at) => [city, at]));
  const place = (city: number) => position.get(city) ?? city;
  const known = classification?.edges ?? classification ?? reduction;
  const forward = ([a, b]: Arc): Arc => legs[place(b)]?.to === a ? [b, a] : [a, b];
  const backbone = (known?.backbone ?? []).map((arc) => classification?.edges ? forward(arc) : arc)
    .sort(([a], [b]) => place(a) - place(b));
  const choices = groupBy(optionalArcs(record), ({ from }) => from)
    .sort(([a], [b]) => place(a.from) - place(b.from));
  return {
    path: isPath(input),
    unit: input.unit,
    oneWay: noWayBack(record),
    tour: best && {
      cost: best.value,
      legs: cut(legs, MOST.legs, named),
      last: legs.length > MOST.legs ? named(legs.at(-1)!) : undefined,
    },
    backbone: cut(backbone, MOST.backbone, (arc) => arc.map(label)),
    choices: cut(choices, MOST.choices, (arcs) => ({
      from: label(arcs[0].from),
      to: cut(arcs, MOST.heads, ({ to, share }) => ({ city: label(to), share })),
    })),
    tours: askedTours(record, listed, label),
  };
}

/** An edge comes once from each end. With no classification, the frequencies tell the arcs. */
function optionalArcs(
  { classification, enumeration }: Instance,
): { from: number; to: number; share?: number }[] {
  const { frequencies = [], count = "0" } = enumeration ?? {};
  const uses = new Map(frequencies.map(([from, to, tours]) => [`${from},${to}`, BigInt(tours)]));
  const edges = classification?.edges?.optional;
  const arcs = edges?.flatMap(([a, b]) => [[a, b], [b, a]]) ?? classification?.optional ??
    frequencies.filter(([, , tours]) => tours !== count);
  return arcs.map(([from, to]) => {
    if (uses.size === 0 || count === "0") return { from, to };
    const tours = (uses.get(`${from},${to}`) ?? 0n) + (edges && uses.get(`${to},${from}`) || 0n);
    return { from, to, share: Number(tours * 10n ** 30n / BigInt(count)) / 1e30 };
  });
}

function askedTours(
  record: Instance,
  listed: boolean,
  label: (city: number) => string,
): Answer["tours"] {
  const { enumeration, graph, input } = record;
  if (!enumeration) return undefined;
  const kind = enumeration.costs ? "best" : enumeration.seed === undefined ? "listed" : "sample";
  if (kind === "listed" && !listed) return undefined;
  const { tours, costs } = enumeration;
  const compare = costs?.length && differenceFrom(record, { tour: tours[0], value: costs[0] });
  function show(tour: number[], at: number): AskedTour {
    const cost = costs?.[at] ?? shownTotal(input, tourCost(graph, innerTour(input, tour)));
    if (!compare || at === 0) return { cost, cities: cut(tour, MOST.cities, label) };
    const { runs, ...difference } = compare({ tour, value: cost });
    return { ...difference, runs: cut(runs, MOST.runs, (run) => cut(run, MOST.cities, label)) };
  }
  return { kind, ...cut(enumeration.tours, MOST.tours, show) };
}
