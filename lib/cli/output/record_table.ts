/** The table of records, as people see it. */
import { plainText, shortCount } from "../../formats/shared/number_text.ts";
import type { Goal } from "../../runtime/options.ts";
import type { TableRow } from "../../stages/table_row.ts";
import { type Column, paragraph, Table } from "../terminal/table.ts";
import { answerText, readingText } from "./answer_text.ts";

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
  const arcs: Column<TableRow> = { title: "arcs", spare: 1, cell: (row) => row.arcs };
  const bound = (title: "lower" | "upper"): Column<TableRow> => (
    { title, spare: 2, cell: (row) => cost(row[title]) }
  );
  const optimum: Column<TableRow> = { title: "optimum", cell: (row) => cost(row.optimum) };
  const tours: Column<TableRow> = {
    title: "tours",
    spare: 1,
    cell({ count, complete }): string | undefined {
      if (complete) return shortCount(count!, true);
      return Number(count) > 0 ? `${shortCount(count!, false)}+` : undefined;
    },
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
    classify: [optimum, ...classes],
    enumerate: [optimum, tours],
    regret: [
      optimum,
      { title: "regrets", cell: (row) => row.regrets?.settled },
      { title: "median", spare: 2, cell: (row) => cost(row.regrets?.median) },
      { title: "largest", spare: 3, cell: (row) => cost(row.regrets?.largest) },
    ],
    run: [optimum, ...classes, tours],
  };
  return [
    { title: "name", left: true, cell: (row) => row.name },
    { title: "n", spare: 5, room: 4, cell: (row) => row.n || undefined },
    { title: "status", left: true, cell: (row) => row.status },
    ...own[goal],
    { title: "time", spare: 6, room: 6, cell: time },
  ];
}

/** A row an instance. Under the row of a lone instance comes its answer. */
export class RecordTable extends Table<TableRow> {
  #count = 0;
  #first?: TableRow;
  #edges = false;
  readonly #goal: Goal;

  constructor(goal: Goal) {
    super(columnsFor(goal), ({ note }) => note ? [note] : []);
    this.#goal = goal;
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
    if (this.#count !== 1) return legend;
    return legend + readingText(this.#first!, this.#goal === "parse", width) +
      answerText(this.#first!, width);
  }
}
