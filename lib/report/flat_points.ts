import type { Coordinates } from "../model/record.ts";

/**
 * The points with y downwards, scaled so that the longer side runs from 0 to 1. A degree of
 * longitude is as long as it is at the middle latitude. Undefined if the points all coincide.
 */
export function flatPoints({ system, points }: Coordinates): [number, number][] | undefined {
  const [left, right] = range(points.map(([x]) => x));
  const [bottom, top] = range(points.map(([, y]) => y));
  const squeeze = system === "geographic" ? Math.abs(Math.cos((bottom + top) * Math.PI / 360)) : 1;
  const size = Math.max(squeeze * (right - left), top - bottom);
  if (!(size > 0)) return;
  const scaled = (length: number): number => Math.round(1e4 * length / size) / 1e4;
  return points.map(([x, y]) => [scaled(squeeze * (x - left)), scaled(top - y)]);
}

function range(values: number[]): [least: number, most: number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}
