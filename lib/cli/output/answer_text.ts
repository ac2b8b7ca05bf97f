/** The answer for one instance, as it stands under its row. */
import { differenceText } from "../../formats/export/cheapest.ts";
import { costText } from "../../formats/export/legs.ts";
import { counted } from "../../formats/shared/input_error.ts";
import { plainText } from "../../formats/shared/number_text.ts";
import { terminalText } from "../../formats/shared/safe_text.ts";
import type { Answer, Choice, Excerpt, NamedLeg } from "../../stages/answer.ts";
import type { TableRow } from "../../stages/table_row.ts";
import { paragraph } from "../terminal/table.ts";
import { fit, textWidth } from "../terminal/text_width.ts";

const INDENT = 10;

/** A label is cut to this in a list, so that a line can break between any two. */
const LABEL_WIDTH = 32;

/** A label is cut to this in the matrix's corner. */
const CORNER_LABEL_WIDTH = 12;

/** A backbone that is the whole tour is spelt out again only up to so many legs. */
const MOST_REPEATED = 30;

/** How the instance was read, and with `withCorner` its first costs, in as many columns as fit. */
export function readingText(
  { reading, corner, n }: TableRow,
  withCorner: boolean,
  width: number,
): string {
  const sentence = reading
    ? `\n${paragraph("read".padEnd(INDENT), terminalText(reading), width)}`
    : "";
  if (!withCorner || !corner) return sentence;
  const lines = corner.map(() => " ".repeat(INDENT - 2));
  let shown = -1;
  for (const at of corner.keys()) {
    const cells = corner.map((row, city) =>
      at * city === 0 ? name(row[at], CORNER_LABEL_WIDTH) : row[at]
    );
    const widest = Math.max(...cells.map(textWidth));
    if (textWidth(lines[0]) + widest + "    …".length > width) break;
    cells.forEach((cell, row) => {
      const gap = " ".repeat(widest - textWidth(cell));
      lines[row] += at === 0 ? `  ${cell}${gap}` : `  ${gap}${cell}`;
    });
    shown++;
  }
  if (shown < n) lines[0] += "  …";
  if (corner.length <= n) lines.push(`${" ".repeat(INDENT)}…`);
  return `${sentence}\n${lines.join("\n")}\n`;
}

export function answerText(row: TableRow, width: number): string {
  const { answer, regrets } = row;
  if (!answer) return "";
  const link = row.edges ? "–" : "→";
  const section = (title: string, lines: string[]) =>
    lines.map((line, at) => paragraph((at ? "" : title).padEnd(INDENT), line, width)).join("");
  const { tour, tours, choices } = answer;
  return [
    tour &&
    section(answer.path ? "path" : "tour", [costLine(tour.cost, row.optimum, answer.unit)]) +
      legLines(tour, row, width - INDENT).map((line) => `${" ".repeat(INDENT)}${line}\n`).join("") +
      section("", answer.oneWay ? [answer.oneWay] : []),
    section("backbone", backboneLines(answer, link)),
    section("choices", [
      ...choices.first.map((choice) => choiceLine(choice, link)),
      ...cutNote(choices, "export --to arcs --names", choices.first.some(({ to }) => to.more > 0)),
    ]),
    tours && section(tours.kind, tourLines(tours)),
    section("to use", regrets?.cheapest ?? []) + section("to lose", regrets?.dearest ?? []) +
    section(
      "",
      regrets?.cut ? ["… export --to xlsx --with regret gives the rest"] : [],
    ),
  ].filter(Boolean).map((text) => `\n${text}`).join("");
}

function name(label: string, width: number = LABEL_WIDTH): string {
  return fit(terminalText(label), width);
}

/** `others` says that some item is cut too. */
function cutNote({ more }: Excerpt<unknown>, command: string, others = false): string[] {
  return more > 0 || others ? [`… ${more > 0 ? `${more} more; ` : ""}${command} gives all`] : [];
}

function costLine(cost: number, optimum?: number, unit?: string): string {
  const above = optimum === undefined ? "not proved optimal" : "above the optimum";
  return `cost ${terminalText(costText(cost, unit))}, ${cost === optimum ? "optimal" : above}`;
}

/** In columns, of which the labels give way to fit `width`. */
function legLines(
  { legs, last }: NonNullable<Answer["tour"]>,
  { optional }: TableRow,
  width: number,
): string[] {
  const shown = [...legs.first, ...last ? [last] : []];
  const widest = (cell: (leg: NamedLeg) => string) =>
    Math.max(...shown.map((leg) => textWidth(cell(leg))));
  const cost = (leg: NamedLeg) => leg.cost === undefined ? "-" : plainText(leg.cost);
  const verdict = (leg: NamedLeg) => optional === undefined ? "" : leg.class;
  const costWidth = widest(cost);
  const room = Math.max(
    Math.floor((width - costWidth - widest(verdict) - " →     ".length) / 2),
    4,
  );
  const columns = (["from", "to"] as const).map((end) => {
    const own = widest((leg) => name(leg[end], room));
    return shown.map((leg) => name(leg[end], room))
      .map((text) => text + " ".repeat(own - textWidth(text)));
  });
  const lines = shown.map((leg, at) => [
    `${columns[0][at]} → ${columns[1][at]}  ${cost(leg).padStart(costWidth)}  ${verdict(leg)}`
      .trimEnd(),
    ...viaLines(leg, width),
  ]);
  const between = legs.more - 1;
  if (between > 0) lines.splice(-1, 0, [`… ${between} more; export --to route gives all`]);
  return lines.flat();
}

function viaLines({ via: { first, more } }: NamedLeg, width: number): string[] {
  if (first.length === 0) return [];
  const names = [...first.map((city) => name(city)), ...more > 0 ? [`… ${more} more`] : []];
  return paragraph("  via ", names.join(", "), width).trimEnd().split("\n");
}

/** Arcs that follow one another are joined into runs. */
function backboneLines({ backbone, tour }: Answer, link: string): string[] {
  const size = ({ first, more }: Excerpt<unknown>) => first.length + more;
  if (size(backbone) === 0) return [];
  const runs: string[][] = [];
  for (const [from, to] of backbone.first) {
    if (runs.at(-1)?.at(-1) === from) runs.at(-1)!.push(to);
    else runs.push([from, to]);
  }
  if (tour && size(backbone) > MOST_REPEATED && size(backbone) === size(tour.legs)) {
    return [`${counted(size(backbone), "leg")}: the whole of the optimal tour`];
  }
  const text = runs.map((run) => run.map((city) => name(city)).join(` ${link} `)).join(", ");
  return [text, ...cutNote(backbone, "export --to route")];
}

function choiceLine({ from, to }: Choice, link: string): string {
  const heads = to.first.map(({ city, share }) =>
    name(city) + (share === undefined ? "" : ` (${percent(share)})`)
  );
  return `${name(from)} ${link} ${[...heads, ...to.more ? [`… ${to.more} more`] : []].join(", ")}`;
}

/** An optional arc is not in every optimal tour, so its share is never rounded to that. */
function percent(share: number): string {
  const rounded = Number((100 * share).toPrecision(3));
  return rounded < 100 ? `${rounded}%` : ">99.9%";
}

function tourLines(tours: NonNullable<Answer["tours"]>): string[] {
  const names = ({ first, more }: Excerpt<string>) => [
    ...first.map((city) => name(city)),
    ...more > 0 ? ["…"] : [],
  ];
  const lines = tours.first.map((tour) =>
    "cities" in tour
      ? `${plainText(tour.cost)}: ${names(tour.cities).join(" → ")}`
      : `+${plainText(tour.extra)}: ${
        differenceText(tour.runs.first.map(names), tour.undirected)
      }` +
        (tour.runs.more > 0 ? ", …" : "")
  );
  const long = tours.first.flatMap<Excerpt<unknown>>((tour) =>
    "cities" in tour ? [tour.cities] : [tour.runs, ...tour.runs.first]
  ).some(({ more }) => more > 0);
  const legend = tours.kind === "best" && lines.length > 1
    ? ["(each + is the extra cost, with the legs that the first lacks)"]
    : [];
  const source = tours.kind === "listed" ? "--format jsonl" : "--each";
  return [...lines, ...legend, ...cutNote(tours, source, long)];
}
