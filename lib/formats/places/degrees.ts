/** Latitudes and longitudes as people write them. */

const DEGREES =
  /^([NSEW]?)\s*([-+−]?)(\d*\.?\d+(?:e[-+]?\d+)?)\s*(?:[°º]\s*(?:([0-5]?\d(?:\.\d+)?)\s*['′’]\s*(?:([0-5]?\d(?:\.\d+)?)\s*(?:["″”]|''))?)?)?\s*([NSEW]?)$/i;

/** What `toDegrees` takes on each axis. */
export const EXPECTED_DEGREES = ["a longitude from -180 to 360", "a latitude from -90 to 90"];

/** Degrees from `-8.25`, `8,25` or `8°15'W`, on axis 0 (longitude) or 1; NaN for anything else. */
export function toDegrees(text: string, axis: number): number {
  const match = text.length < 60 ? DEGREES.exec(text.replace(",", ".")) : null;
  if (!match) return NaN;
  const [, before, sign, whole, minutes = 0, seconds = 0, after] = match;
  const side = (before + after).toUpperCase();
  if (side && (sign || side.length > 1 || !["EW", "NS"][axis].includes(side))) return NaN;
  const size = +whole + +minutes / 60 + +seconds / 3600;
  const value = /[-−WS]/.test(sign + side) ? 0 - size : size;
  return (axis === 0 ? value >= -180 && value <= 360 : size <= 90) ? value : NaN;
}
