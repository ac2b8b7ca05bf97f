import { legsOf, lossesIn, viaText } from "../formats/export/legs.ts";
import { bestTour } from "../model/best_known.ts";
import type { Instance } from "../model/record.ts";
import type { ArcVerdicts } from "./arc_verdicts.ts";
import { flatPoints } from "./flat_points.ts";
import { isDiagonal, type MatrixPicture, matrixPicture } from "./matrix_picture.ts";
import { shortText } from "./short_text.ts";

/** An arc between two places, and the share of the optimal tours that use it. */
type PlacedArc = [from: number, to: number, share?: number];

/** One step of the best tour. */
interface LegView {
  letter: string;
  cost: number | null;
  /** What it costs to do without it; null if no tour can. */
  without?: number | null;
  /** The cities that it passes. */
  via?: string;
}

/** What the page shows of one instance. A city goes by its place in the best tour, or the input. */
export interface InstanceView {
  /** The cost of the best tour, if there is one. */
  value?: number;
  /** Absent if it would show only the tour, as a diagonal. */
  matrix?: MatrixPicture;
  /** The rest is left out of a coarse view. */
  names?: string[];
  legs?: LegView[];
  points?: [x: number, y: number][];
  backbone?: PlacedArc[];
  optional?: PlacedArc[];
  /** Empty if they are too many to draw. */
  undecided?: PlacedArc[];
  /** The first of the `--best` tours, with their places if the cities are few. */
  cheapest?: { cost: number; places?: number[] }[];
}

/** How much of an instance to show. */
export interface Detail {
  /** The most cells a side of the matrix. */
  side: number;
  /** Whether to show the matrix alone. */
  coarse?: boolean;
}

const MAX_OPTIONAL = 20_000;
const MAX_UNDECIDED = 5_000;
const MAX_CHEAPEST = 10;
const MAX_CHEAPEST_CITIES = 60;

/** Its size is at most linear in the cities. */
export function instanceView(record: Instance, classes: ArcVerdicts, detail: Detail): InstanceView {
  const { n, labels, coordinates, enumeration } = record;
  const best = bestTour(record);
  const order = best?.tour ?? Array.from({ length: n }, (_, city) => city);
  const picture = matrixPicture(record, classes, order, detail.side);
  const matrix = best && isDiagonal(picture, classes.edges) ? undefined : picture;
  const view = { value: best?.value, matrix };
  if (detail.coarse) return view;

  const place = new Int32Array(n);
  order.forEach((city, at) => place[city] = at);
  const placed = ([tail, head]: readonly number[]): PlacedArc => [place[tail], place[head]];
  const points = coordinates && flatPoints(coordinates);
  const optional = classes.optional.map(([tail, head]): PlacedArc => {
    const share = classes.share(tail, head);
    return share === undefined ? placed([tail, head]) : [place[tail], place[head], share];
  });
  return {
    ...view,
    names: order.map((city) => labels ? shortText(labels[city], 60) : `${city}`),
    legs: best && legViews(record, classes, order),
    points: points && order.map((city) => points[city]),
    backbone: classes.backbone.map(placed),
    optional: optional.sort((a, b) => (b[2] ?? 0) - (a[2] ?? 0)).slice(0, MAX_OPTIONAL),
    undecided: undecidedArcs(classes).map(placed),
    cheapest: enumeration?.costs?.slice(0, MAX_CHEAPEST).map((cost, rank) => ({
      cost,
      places: n <= MAX_CHEAPEST_CITIES
        ? enumeration.tours[rank].map((city) => place[city])
        : undefined,
    })),
  };
}

function legViews(record: Instance, classes: ArcVerdicts, tour: number[]): LegView[] {
  const lossOf = lossesIn(record);
  return legsOf(record, tour).map((leg) => ({
    letter: leg.cost === undefined ? "f" : classes.letter(leg.from, leg.to),
    cost: leg.cost ?? null,
    without: lossOf(leg),
    via: leg.via && shortText(viaText(leg) ?? "", 120),
  }));
}

function undecidedArcs(classes: ArcVerdicts): number[][] {
  const arcs: number[][] = [];
  if (!classes.undecided || classes.undecided > MAX_UNDECIDED) return arcs;
  classes.forEach((tail, head, letter) => {
    if (letter === "u" && (!classes.edges || tail < head)) arcs.push([tail, head]);
  });
  return arcs;
}
