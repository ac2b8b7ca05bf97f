/** Both coordinates of a place in one cell: WKT, or the "lat, lon" that a map copies. */

const NUMBER = "([-+]?[\\d.]+(?:e[-+]?\\d+)?)";
const WKT = new RegExp(
  `^(?:SRID=\\d+;)?(?:MULTI)?POINT\\s*(?:Z|M|ZM)?\\s*\\(+\\s*${NUMBER}\\s+${NUMBER}[-+\\d.e\\s]*\\)+$`,
  "i",
);
const ANGLE = `([-+−]?\\d{1,3}(?:\\.\\d+\\s?°?|°[\\d.'′"″\\s]*?)\\s?[NSEW]?)`;
const PAIR = new RegExp(`^[([]?\\s*${ANGLE}(?:\\s?[,;]\\s*|\\s)${ANGLE}\\s*[)\\]]?$`);

/** Whether the cell is a point in WKT, which need not be on the Earth. */
export function isWkt(cell: string): boolean {
  return cell.length < 200 && WKT.test(cell);
}

/** The texts of x and y, or longitude and latitude. A pair is "lat, lon", unless `header` differs. */
export function splitPoint(cell = "", header = ""): [x: string, y: string] | undefined {
  if (cell.length >= 200) return undefined;
  const [, x, y] = WKT.exec(cell) ?? [];
  if (y) return [x, y];
  const [, first, second] = PAIR.exec(cell) ?? [];
  if (!second) return undefined;
  return /(lon|lng).*lat|^x\W*y$/i.test(header) ? [first, second] : [second, first];
}
