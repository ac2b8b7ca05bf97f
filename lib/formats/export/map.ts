/** The best tour on a map: GeoJSON (RFC 7946) and GPX 1.1. A leg is straight between the cities that it passes. */
import type { Coordinates, Instance } from "../../model/record.ts";
import { inPieces } from "../shared/in_pieces.ts";
import { plainText } from "../shared/number_text.ts";
import { jsonText, xmlText } from "../shared/safe_text.ts";
import { cityName, costText, noWayBack, type Stop, stopsOf } from "./legs.ts";
import { tourToExport } from "./tour.ts";

type Point = Coordinates["points"][number];

/** GeoJSON's older `crs` member, by which GDAL and our reader know that these are no degrees. */
const PLANE = { type: "name", properties: { name: 'LOCAL_CS["plane"]' } };

/** A point for each city in the order of the tour, and then a line for each leg. */
export function exportGeoJson(record: Instance, warnings: string[]): Iterable<string> {
  const { system, points } = coordinatesOf(record);
  const { stops, summary } = routeOf(record, warnings);
  const { unit } = record.input;
  const onEarth = system === "geographic";
  if (!onEarth) warnings.push("the coordinates are not degrees, so a web map will misplace them");
  const feature = (properties: object, geometry: object) =>
    jsonText({ type: "Feature", properties, geometry });
  const places = stops.slice(0, record.n).map(({ name, position, city, total }) =>
    feature({ name, position, city, total, unit }, { type: "Point", coordinates: points[city] })
  );
  const lines = stops.flatMap(({ leg, name, position, cost, total }) => {
    if (!leg) return [];
    const from = cityName(record, leg.from);
    const properties = { leg: position - 1, from, to: name, cost, total, unit, class: leg.class };
    const passed = leg.via?.map(({ point }) => point!) ?? [];
    return feature(
      { ...properties, via: leg.via?.map(({ name }) => name) },
      lineThrough([points[leg.from], ...passed, points[leg.to]], onEarth),
    );
  });
  const head = jsonText({
    type: "FeatureCollection",
    name: record.name,
    description: summary,
    crs: onEarth ? undefined : PLANE,
  });
  return [`${head.slice(0, -1)},"features":[\n`, [...places, ...lines].join(",\n"), "\n]}\n"];
}

/** A line across the 180th meridian is cut there, or a map would draw it round the world. */
function lineThrough([first, ...rest]: Point[], onEarth: boolean): object {
  const parts = [[first]];
  for (const to of rest) {
    const from = parts.at(-1)!.at(-1)!;
    if (onEarth && Math.abs(to[0] - from[0]) > 180) {
      const edge = 180 * Math.sign(from[0] - to[0]);
      const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
      const latitude = from[1] + share * (to[1] - from[1]);
      parts.at(-1)!.push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts.at(-1)!.push(to);
  }
  return parts.length > 1
    ? { type: "MultiLineString", coordinates: parts }
    : { type: "LineString", coordinates: parts[0] };
}

/** A waypoint for each city in the order of the tour, and a route through them. */
export function exportGpx(record: Instance, warnings: string[]): Iterable<string> {
  const { system, points } = coordinatesOf(record);
  if (system !== "geographic") {
    throw new Error("GPX needs latitudes and longitudes, but these points lie in a plane");
  }
  const { stops, summary } = routeOf(record, warnings);
  const about = (name: string, text: string) =>
    `<name>${escaped(name)}</name><desc>${escaped(text)}</desc>`;
  function mark(tag: string, [longitude, latitude]: Point, name: string, text: string): string {
    // GPX takes longitudes from -180 up to, but not with, 180.
    const east = longitude >= 180 ? longitude - 360 : longitude;
    const place = `lat="${plainText(latitude)}" lon="${plainText(east)}"`;
    return `<${tag} ${place}>${about(name, text)}</${tag}>\n`;
  }
  function point(tag: string, { city, name, position, total }: Stop): string {
    const after = position > 1 && total !== undefined
      ? `, after ${costText(total, record.input.unit)}`
      : "";
    return mark(tag, points[city], name, `stop ${position}${after}`);
  }
  return inPieces([
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    '<gpx version="1.1" creator="limitcross" xmlns="http://www.topografix.com/GPX/1/1">\n',
    ...stops.slice(0, record.n).map((stop) => point("wpt", stop)),
    `<rte>${about(record.name, summary)}\n`,
    ...stops.flatMap((stop) => [
      ...stop.leg?.via?.map(({ name, point }) => mark("rtept", point!, name, "passed")) ?? [],
      point("rtept", stop),
    ]),
    "</rte>\n</gpx>\n",
  ]);
}

function escaped(text: string): string {
  return xmlText(text).replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function coordinatesOf({ coordinates }: Instance): Coordinates {
  if (coordinates) return coordinates;
  throw new Error("a map needs the cities' coordinates, and the input has none");
}

function routeOf(record: Instance, warnings: string[]): { stops: Stop[]; summary: string } {
  const { tour, value, optimal } = tourToExport(record, warnings);
  const oneWay = noWayBack(record);
  if (oneWay) warnings.push(`the route has ${oneWay}`);
  const cost = costText(value, record.input.unit);
  return {
    stops: stopsOf(record, tour),
    summary: `cost ${cost}, ${optimal ? "optimal" : "not proved optimal"}`,
  };
}
