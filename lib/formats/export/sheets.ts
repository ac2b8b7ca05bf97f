/** What the planner's workbook holds: its sheets, as rows of cells. */
import type { Arc } from "../../model/graph.ts";
import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { groupBy } from "../shared/group_by.ts";
import { arcClasses } from "./arc_classes.ts";
import { cheapestTours, differenceFrom, differenceText } from "./cheapest.ts";
import { cityName, lossesIn, noWayBack, type Stop, stopsOf, viaText } from "./legs.ts";
import { extraWarnings, type ListedArc, listedArcs } from "./listed_arcs.ts";
import { type ExportRequest, EXTRAS } from "./request.ts";
import { tourToExport } from "./tour.ts";

export type Cell = string | number | undefined;

export interface Sheet {
  name: string;
  /** The first is the header. */
  rows: Cell[][];
}

/** A row, by the titles of its columns. */
type Row = Record<string, Cell>;

/** A workbook is held whole while it is written, so a list ends at so many rows, or cells. */
const MAX_ROWS = 50_000;
const MAX_CELLS = 500_000;
/** A sheet has 16,384 columns. */
const MAX_STOP_COLUMNS = 16_000;
/** The choices that are named beside a stop. Their own sheet has the rest. */
const MAX_NAMED_CHOICES = 10;

/** The sheets that the record has something for. Throws if it has no tour. */
export function sheetsOf(record: Instance, warnings: string[], request: ExportRequest): Sheet[] {
  const { tour, value, optimal } = tourToExport(record, warnings);
  const stops = stopsOf(record, tour, request.whole);
  const arcs = asEdges(record, [...listedArcs(record, { with: EXTRAS, whole: request.whole })]);
  const choices = choicesAt(record, stops, arcs);
  warnings.push(...extraWarnings(record, { with: record.regret ? ["regret"] : [] }));
  warnings.push(...extraWarnings(record, { with: request.with?.filter((x) => x !== "regret") }));

  function sheet(name: string, rows: Row[], most = MAX_ROWS): Sheet {
    if (rows.length > most) warnings.push(`the sheet ${name} has the first ${most} rows only`);
    const shown = rows.slice(0, most);
    const titles = Object.keys(shown[0] ?? {})
      .filter((title) => shown.some((row) => row[title] !== undefined));
    return { name, rows: [titles, ...shown.map((row) => titles.map((title) => row[title]))] };
  }
  return [
    sheet("Sequence", sequenceRows(record, stops, choices), Infinity),
    sheet("Choices", choiceRows(record, stops, choices)),
    sheet("Regrets", regretRows(record, arcs)),
    sheet("Best", bestRows(record, warnings, request.best)),
    sheet("About", aboutRows(record, value, optimal, warnings)),
  ].filter(({ rows }) => rows.length > 1);
}

/** Where the sequence has the classes of edges, each arc gets its edge's class and count too. */
function asEdges(record: Instance, arcs: ListedArc[]): ListedArc[] {
  const edges = record.classification?.edges;
  if (!edges) return arcs;
  const classOf = arcClasses(record, edges, true);
  // Each tour has a reverse, which takes the edge the other way.
  return arcs.map((arc) => ({
    ...arc,
    class: arc.class === "fat" ? "fat" : classOf(arc.from, arc.to),
    frequency: arc.frequency && `${2n * BigInt(arc.frequency)}`,
  }));
}

/** For each stop, the optional arcs that leave it and that the tour does not take. */
function choicesAt(record: Instance, stops: Stop[], arcs: ListedArc[]): ListedArc[][] {
  const optional = groupBy(arcs.filter((arc) => arc.class === "optional"), ({ from }) => from);
  const byCity = new Map(optional.map((group) => [group[0].from, group]));
  return stops.slice(0, record.n).map(({ city }, at) => {
    // Where the classes are of edges, the way back is the same tour and no choice.
    const back = record.classification?.edges && stops[at || record.n].leg?.from;
    return (byCity.get(city) ?? []).filter(({ to }) => to !== stops[at + 1]?.city && to !== back);
  });
}

function withUnit(title: string, { input: { unit } }: Instance): string {
  return unit ? `${title} (${unit})` : title;
}

function orNoTour(value?: number | null): Cell {
  return value === null || value === Infinity ? "no tour" : value;
}

function sequenceRows(record: Instance, stops: Stop[], choices: ListedArc[][]): Row[] {
  const { coordinates } = record;
  const lossOf = lossesIn(record);
  return stops.map(({ position, city, name, cost, total, leg }, at) => {
    const others = choices[at] ?? [];
    const named = others.slice(0, MAX_NAMED_CHOICES).map(({ to }) => cityName(record, to));
    if (others.length > named.length) named.push(`… ${others.length - named.length} more`);
    const [x, y] = coordinates?.points[city] ?? [];
    return {
      position,
      name,
      [withUnit("cost", record)]: cost,
      [withUnit("total", record)]: total,
      class: leg?.class,
      via: viaText(leg),
      [withUnit("cost to lose", record)]: leg && orNoTour(lossOf(leg)),
      "other choices next": named.join(", ") || undefined,
      ...coordinates?.system === "geographic" ? { latitude: y, longitude: x } : { x, y },
    };
  });
}

/** A count too long for a spreadsheet's numbers stays text. */
function countCell(digits?: string): Cell {
  return digits === undefined || digits.length > 15 ? digits : Number(digits);
}

function choiceRows(record: Instance, stops: Stop[], choices: ListedArc[][]): Row[] {
  return choices.flatMap((others, at) =>
    others.map(({ to, cost, frequency }) => ({
      position: stops[at].position,
      from: stops[at].name,
      to: cityName(record, to),
      [withUnit("cost", record)]: cost,
      "in place of": stops[at + 1]?.name,
      "optimal tours": countCell(frequency),
    }))
  );
}

/** From the least regret up, with the undecided last. */
function regretRows(record: Instance, arcs: ListedArc[]): Row[] {
  if (record.regret?.optimum === undefined) return [];
  const open = new Map(record.regret.undecided.map((entry) => [`${entry[0]},${entry[1]}`, entry]));
  const rank = ({ regret }: ListedArc) => Math.min(regret ?? Infinity, Number.MAX_VALUE);
  const isOpen = ({ regret }: ListedArc) => Number(regret === undefined);
  // One row too many shows that the list was cut.
  return arcs.toSorted((a, b) => isOpen(a) - isOpen(b) || rank(a) - rank(b)).slice(0, MAX_ROWS + 1)
    .map(({ from, to, cost, regret, frequency, ...arc }) => ({
      from: cityName(record, from),
      to: cityName(record, to),
      [withUnit("cost", record)]: cost,
      [withUnit("regret", record)]: orNoTour(regret),
      class: arc.class,
      "optimal tours": countCell(frequency),
      "regret at least": open.get(`${from},${to}`)?.[2],
      "regret at most": open.get(`${from},${to}`)?.[3] ?? undefined,
    }));
}

function bestRows(record: Instance, warnings: string[], most?: number): Row[] {
  const tours = cheapestTours(record, warnings, most);
  if (tours.length === 0) return [];
  const room = Math.floor(MAX_CELLS / Math.min(record.n, MAX_STOP_COLUMNS));
  if (tours.length > room || record.n > MAX_STOP_COLUMNS) {
    warnings.push("the sheet Best is cut short; --to route gives all of each tour");
  }
  const compare = differenceFrom(record, tours[0]);
  const names = (cities: number[]) => cities.map((city) => cityName(record, city));
  return tours.slice(0, room).map((shown, rank) => {
    const { extra, runs, undirected } = compare(shown);
    const cities = names(shown.tour.slice(0, MAX_STOP_COLUMNS));
    return {
      tour: rank + 1,
      [withUnit("cost", record)]: shown.value,
      [withUnit("extra", record)]: extra,
      "differs from the first by": rank ? differenceText(runs.map(names), undirected) : undefined,
      ...Object.fromEntries(cities.map((name, at) => [`stop ${at + 1}`, name])),
    };
  });
}

function aboutRows(record: Instance, cost: number, optimal: boolean, warnings: string[]): Row[] {
  const { input, settings, regret, classification } = record;
  const named = (arcs?: Arc[]) =>
    arcs?.map((arc) => arc.map((city) => cityName(record, city)).join(" → ")).join(", ");
  const facts: [string, Cell][] = [
    ["name", record.name],
    ["source", record.source],
    ["read as", input.reading],
    ["status", record.status],
    [withUnit("cost", record), cost],
    ["proved optimal", optimal ? "yes" : "no"],
    [
      "kind",
      isPath(input) ? `an open path, with ${noWayBack(record) ?? "no way back"}` : "a cycle",
    ],
    ["forced", named(input.forced)],
    ["forbidden", named(input.forbidden)],
    ["optimal means within", settings?.within || undefined],
    ["undecided arcs", classification?.undecided || undefined],
    ["regrets up to", regret?.upTo],
    [
      "class",
      "A backbone step is in every optimal sequence, an optional one in some, a fat in none.",
    ],
    ["choices", "Each is in some optimal sequence, but taking it changes other steps too."],
    ["regret", regret && "How much more than the optimum the best sequence with the step costs."],
    ["cost to lose", regret && "How much more the best sequence without the step costs."],
    ...[...record.warnings ?? [], ...warnings].map((text): [string, Cell] => ["warning", text]),
  ];
  return facts.filter(([, value]) => value !== undefined).map(([item, value]) => ({ item, value }));
}
