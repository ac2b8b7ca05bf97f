/** The points of GeoJSON (RFC 7946), which is also what GPX and KML are turned into. */
import { InputError, unexpected } from "../shared/input_error.ts";
import type { LeftOut, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { EXPECTED_DEGREES, toDegrees } from "./degrees.ts";
import { findLabels, MAX_COORDINATE, placesInstance } from "./place_list.ts";

/** The systems whose coordinates are degrees: WGS 84, ETRS89, NAD83, GDA94, SIRGAS and JGD. */
const IN_DEGREES = /CRS:?84|\b(4326|4979|4258|4269|4283|4674|4612|6668)$/i;

/** Whether the value is a GeoJSON object that may hold points, or a list of those. */
export function isGeoJson(value: unknown): boolean {
  const { type, features, geometry, geometries, coordinates } = Object(
    Array.isArray(value) ? value[0] : value,
  );
  return /^(Feature|FeatureCollection|GeometryCollection|(Multi)?Point)$/.test(type) &&
    [features, geometry, geometries, coordinates].some((part) => part !== undefined);
}

/** The instance of the points in `value`. Lines, areas and features with no place are left out. */
export function geoJsonPlaces(value: unknown, options: ReadOptions): RawInstance {
  const crs = Object(value).crs?.properties?.name;
  const onEarth = typeof crs !== "string" || IN_DEGREES.test(crs);
  const points: number[][] = [];
  const names: (string | undefined)[] = [];
  const leftOut: LeftOut[] = [];

  function addPoint(position: unknown, name?: string): void {
    const point = [0, 1].map((axis) => {
      const given = Object(position)[axis];
      const number = onEarth ? toDegrees(String(given), axis) : Number(given ?? NaN);
      if (Math.abs(number) <= MAX_COORDINATE) return number;
      const expected = onEarth ? EXPECTED_DEGREES[axis] : "a coordinate";
      throw unexpected(`${expected} for point ${points.length + 1}`, given);
    });
    points.push(point);
    names.push(name);
  }

  function visit(part: unknown, name?: string): void {
    const { type, features, geometries, geometry, coordinates, properties, id } = Object(part);
    const members = Array.isArray(part) ? part : features ?? geometries;
    if (Array.isArray(members)) members.forEach((member) => visit(member, name));
    else if (geometry !== undefined) visit(geometry, nameOf({ ...properties, "feature id": id }));
    else if (/^point$/i.test(type)) addPoint(coordinates, name);
    else if (type === "MultiPoint" && Array.isArray(coordinates)) {
      for (const position of coordinates) addPoint(position, name);
    } else leftOut.push({ kind: "feature", text: name ?? type ?? "a feature" });
  }

  visit(value);
  if (points.length === 0) {
    throw new InputError("expected points, found none; lines, tracks and areas are not places");
  }
  const axes = onEarth ? ["lon", "lat"] : ["x", "y"];
  return {
    ...placesInstance(points, onEarth ? "geographic" : "plane", axes, options),
    labels: names.some(Boolean) ? names.map((name, city) => name ?? String(city)) : undefined,
    leftOut,
  };
}

function nameOf(properties: Record<string, unknown>): string | undefined {
  const keys = Object.keys(properties).filter((key) =>
    properties[key] !== "" && ["string", "number"].includes(typeof properties[key])
  );
  return properties[keys[findLabels(keys)]]?.toString();
}
