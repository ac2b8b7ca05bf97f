/** The table of records, as people see it. */
import { counted } from "../../formats/shared/input_error.ts";
import { plainText, shortCount } from "../../formats/shared/number_text.ts";
import type { Goal } from "../../runtime/goal.ts";
import type { TableRow } from "../../stages/table_row.ts";
import { type Column, paragraph, Table } from "../terminal/table.ts";

function cost(value: number | undefined): string | undefined {
  return value === undefined ? undefined : plainText(value);
}

/** A count of arcs, or of edges with a mark that says so. */
function classCount(key: "backbone" | "optional" | "fat", spare: number): Column<TableRow> {
  return { title: key, spare, cell: (row) => row.edges ? `${row[key]}*` : row[key] };
}

function removed({ fat, arcs }: TableRow): string | undefined {
  return fat === undefined || !arcs
    ? undefined
    : `${(Math.floor(1e3 * fat / arcs) / 10).toFixed(1)}%`;
}

function time({ ms }: TableRow): string {
  return ms < 999.5 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

function columnsFor(goal: Goal): Column<TableRow>[] {
  const solved = goal === "run" || goal === "classify" || goal === "enumerate" || goal === "regret";
  const arcs: Column<TableRow> = { title: "arcs", spare: 1, cell: (row) => row.arcs };
  const bound = (title: "lower" | "upper"): Column<TableRow> => (
    { title, spare: solved ? 9 : 2, cell: (row) => cost(row[title]) }
  );
  const optimum: Column<TableRow> = { title: "optimum", cell: (row) => cost(row.optimum) };
  const tours: Column<TableRow> = {
    title: "tours",
    spare: 1,
    cell: ({ count, complete }) => count && `${shortCount(count)}${complete ? "" : "+"}`,
  };
  const bounds = [bound("lower"), bound("upper")];
  const classes = [classCount("backbone", 2), classCount("optional", 4), classCount("fat", 3)];
  const own: Record<Goal, Column<TableRow>[]> = {
    parse: [arcs],
    lower: [arcs, { ...bounds[0], spare: undefined }],
    upper: [...bounds, { ...optimum, spare: 4 }],
    reduce: [
      ...bounds,
      { title: "kept", cell: (row) => row.kept },
      classCount("backbone", 3),
      classCount("fat", 4),
      { title: "removed", spare: 1, cell: (row) => row.edges ? undefined : removed(row) },
    ],
    classify: [...bounds, optimum, ...classes],
    enumerate: [...bounds, optimum, tours],
    regret: [
      optimum,
      { title: "regrets", cell: (row) => row.regrets?.settled },
      { title: "median", spare: 2, cell: (row) => cost(row.regrets?.median) },
      { title: "largest", spare: 3, cell: (row) => cost(row.regrets?.largest) },
    ],
    run: [...bounds, optimum, ...classes, tours],
  };
  return [
    { title: "name", left: true, cell: (row) => row.name },
    { title: "n", spare: 5, room: 4, cell: (row) => row.n || undefined },
    { title: "status", left: true, cell: (row) => row.status },
    ...own[goal],
    { title: "time", spare: 6, room: 6, cell: time },
  ];
}

function notes(row: TableRow): string[] {
  const { status, bound: lower, upper, optimum, undecided, message } = row, said: string[] = [];
  if (status === "infeasible" && message) said.push(message);
  if (row.assumed) said.push(`assumes a tour of at most ${cost(upper)}`);
  if (status === "partial" && optimum === undefined && lower !== undefined) {
    const range = upper === undefined ? "at least" : "from";
    said.push(`optimum ${range} ${cost(lower)}${upper === undefined ? "" : ` to ${cost(upper)}`}`);
  }
  if (undecided) said.push(`${counted(undecided, row.edges ? "edge" : "arc")} undecided`);
  if (row.regrets?.undecided) said.push(`${counted(row.regrets.undecided, "regret")} undecided`);
  return said.length > 0 ? [said.join("; ")] : [];
}

/** A row an instance. Under the row of a lone instance come its tour and its backbone. */
export class RecordTable extends Table<TableRow> {
  #count = 0;
  #first?: TableRow;
  #edges = false;

  constructor(goal: Goal) {
    super(columnsFor(goal), notes);
  }

  override add(row: TableRow): void {
    super.add(row);
    this.#count++;
    this.#first ??= row;
    this.#edges ||= row.edges;
  }

  override footer(width: number): string {
    const legend = this.#edges
      ? paragraph("* ", "edges, since the costs are symmetric", width)
      : "";
    const lists = this.#count === 1 ? details(this.#first!, width) : "";
    return legend + (lists && `\n${lists}`);
  }
}

function details(row: TableRow, width: number): string {
  const { tour, n, path, backboneList, backbone = 0, edges, shares, sample } = row;
  const more = (left: number) => left > 0 ? ` … and ${left} more` : "";
  const cities = tour && `${tour.join(" → ")}${more(n - tour.length)}`;
  const pairs = backboneList.map((pair) => pair.join(edges ? "–" : "→")).join(", ");
  const lists = {
    [path ? "path" : "tour"]: cities && `${cities} (cost ${cost(row.tourCost)})`,
    backbone: pairs && pairs + more(backbone - backboneList.length),
    shares: shares &&
      shares.first.map(({ arc, share }) =>
          `${arc.join("→")} ${Number((100 * share).toPrecision(3))}%`
        )
          .join(", ") + more(shares.arcs - shares.first.length),
    best: row.costs?.map(cost).join(", "),
    "to use": row.regrets?.cheapest.join(", "),
    "to lose": row.regrets?.dearest.join(", "),
  };
  const drawn = sample?.first.map((cities) => cities.join(" → ") + more(n - cities.length)) ?? [];
  if (sample && sample.tours > drawn.length) drawn.push(more(sample.tours - drawn.length).trim());
  return [...Object.entries(lists), ...drawn.map((line) => ["sample", line] as const)]
    .map(([title, list]) => list ? paragraph(title.padEnd(10), list, width) : "").join("");
}
