/** Places with coordinates, and the matrix of the distances between them. */
import { optionName } from "../../model/option_name.ts";
import { CostList } from "../shared/cost_list.ts";
import { type Axes, findAxes, wordsOf } from "../shared/field_names.ts";
import { counted, InputError, listed, quote } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";

/** The Earth's mean radius in metres. */
const RADIUS = 6_371_008.8;
/** The digits that the longest distance in the plane keeps, so that any unit will do. */
const PLANE_DIGITS = 6;
/** Beyond this, the square of a difference may overflow. */
export const MAX_COORDINATE = 1e100;

/** Names of the column of labels, the likeliest first. */
const LABELS = [
  /^(name|label|title)$/,
  /\b(name|label)$/,
  /^(place|site|stop|station|location|customer|city|town|address|node|point)$/,
  /\b(id|no|nr|code|key|index)$|^$/,
];

/** The place of the column of labels among `names`, or -1. */
export function findLabels(names: string[]): number {
  const spaced = names.map((name) => wordsOf(name).join(" "));
  return LABELS.map((label) => spaced.findIndex((name) => label.test(name))).find((at) =>
    at >= 0
  ) ?? -1;
}

/** The instance of these points, each with a number for every axis. `names` are the axes' own. */
export function placesInstance(
  points: number[][],
  system: Axes["system"],
  names: string[],
  options: ReadOptions,
): RawInstance & { warnings: string[] } {
  const n = points.length;
  if (n === 0) throw new InputError("the list has no places");
  checkCities(n, "dense");
  const onEarth = system === "geographic";
  const decimals = Math.max(
    -100,
    Math.min(100, options.decimals ?? (onEarth ? 0 : planeDecimals(points))),
  );
  const cost = distances(onEarth ? points.map(unitVector) : points, onEarth, decimals);
  const rounding = decimals === 0
    ? `whole ${onEarth ? "metres" : "units"}`
    : `${counted(decimals, "decimal")}${onEarth ? " of a metre" : ""}`;
  const [x, y] = names.map((name) => quote(name));
  const between = onEarth && x !== y
    ? `the latitudes in ${y} and the longitudes in ${x}`
    : `the points in ${listed([...new Set(names)])}`;
  const distance = `${onEarth ? "great-circle" : "Euclidean"} distances between ${between}`;
  const advice = onEarth || options.decimals !== undefined
    ? ""
    : `; ${
      optionName(options, "decimals")
    } rounds them otherwise, and degrees go under lat and lon`;
  const mayBeDegrees = !onEarth && !findAxes(names) && points.some(([x]) => Math.abs(x) > 1) &&
    points.every(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 180) &&
    points.some(([x, y]) => x % 1 !== 0 && y % 1 !== 0);
  const doubts = mayBeDegrees
    ? ["the points were taken to lie in a plane; degrees need the headers lat and lon"]
    : [];
  return {
    graph: { kind: "dense", n, cost },
    coordinates: { system, points: points.map(([x, y]) => [x, y]) },
    shape: "places",
    detail: `${distance}, rounded to ${rounding}`,
    unit: onEarth ? "metres" : undefined,
    rounded: `give ${optionName(options, "decimals", Math.max(0, decimals) + 3)}`,
    warnings: [`the costs are ${distance}, rounded to ${rounding}${advice}`, ...doubts],
  };
}

function planeDecimals(points: number[][]): number {
  const spans = points[0].map((_, axis) => {
    const values = points.map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  const diagonal = Math.hypot(...spans);
  return diagonal === 0 ? 0 : Math.max(0, PLANE_DIGITS - 1 - Math.floor(Math.log10(diagonal)));
}

function unitVector([longitude, latitude]: number[]): number[] {
  const [lambda, phi] = [longitude, latitude].map((degrees) => degrees * Math.PI / 180);
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** A chord c of the unit sphere spans the angle 2 asin(c / 2), which stays precise for near points. */
function distances(points: number[][], onSphere: boolean, decimals: number): CostList["values"] {
  const list = new CostList(points.length ** 2);
  const power = Number(`1e${Math.abs(decimals)}`);
  for (const from of points) {
    for (const to of points) {
      let squared = 0;
      for (let axis = 0; axis < from.length; axis++) squared += (from[axis] - to[axis]) ** 2;
      const straight = Math.sqrt(squared);
      const length = onSphere ? 2 * RADIUS * Math.asin(Math.min(1, straight / 2)) : straight;
      list.push(
        decimals < 0 ? Math.round(length / power) * power : Math.round(length * power) / power,
      );
    }
  }
  return list.take();
}
