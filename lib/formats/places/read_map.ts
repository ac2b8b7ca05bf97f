/**
 * GPX and KML. xmldom parses them, and togeojson finds their points. Neither reads anything but
 * the text that it is given, and xmldom knows no entities but XML's own five.
 */
import { gpx, kml } from "@tmcw/togeojson";
import { type Document, DOMParser } from "@xmldom/xmldom";
import type { ByteReader } from "../shared/byte_reader.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { parseNumber } from "../shared/number_text.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { terminalText } from "../shared/safe_text.ts";
import { encodingName } from "../shared/unwrap.ts";
import { geoJsonPlaces } from "./geojson.ts";

/** The document is held whole, and takes many times its size. */
const MAX_XML_BYTES = 2 ** 25;

/** The instance of a file's waypoints or placemarks, or else of the stops of its routes. */
export async function* readMap(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  if (await reader.need(MAX_XML_BYTES + 1)) {
    throw new InputError(`the XML is past the limit of ${MAX_XML_BYTES} bytes`);
  }
  const document = parseXml(textOf(reader));
  const root = document.documentElement?.localName;
  if (root !== "gpx" && root !== "kml") throw unexpected("GPX or KML as the kind of XML", root);
  if (root === "gpx") prepareWaypoints(document);
  else checkPlacemarks(document);
  yield geoJsonPlaces(root === "gpx" ? gpx(document) : kml(document), options);
}

/** Text that is not UTF-8 is in the encoding that its declaration names. */
function textOf(reader: ByteReader): string {
  const text = reader.text(reader.at, reader.end);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(text)?.[1] ?? "";
  const encoding = reader.legacyText ? encodingName(declared) : undefined;
  if (!encoding || /^(utf|cp)/.test(encoding)) return text;
  reader.legacyText = false;
  return new TextDecoder(encoding).decode(reader.bytes.subarray(reader.at, reader.end));
}

function parseXml(text: string): Document {
  if (/<!ENTITY\s/.test(text)) {
    throw new InputError("the XML declares entities, which are not expanded; write them out");
  }
  let fault: InputError | undefined;
  const parser = new DOMParser({
    onError(level, message, context): void {
      if (level === "warning") return;
      const reason = `the XML is damaged: ${terminalText(message.slice(0, 200))}`;
      throw fault ??= new InputError(reason, { line: context?.locator?.lineNumber || 1 });
    },
  });
  try {
    // deno-lint-ignore no-control-regex
    return parser.parseFromString(text.replace(/\x1a$/, "").trim(), "text/xml");
  } catch (error) {
    throw fault ?? error;
  }
}

/** togeojson drops a waypoint that it cannot read, and the names of a route's stops. */
function prepareWaypoints(document: Document): void {
  const all = (tag: string) => [...document.getElementsByTagName(tag)];
  if (all("wpt").length === 0) {
    for (const stop of all("rtept")) {
      const waypoint = document.documentElement!.appendChild(document.createElement("wpt"));
      Object.assign(waypoint, { lineNumber: stop.lineNumber });
      for (const { name, value } of stop.attributes) Object(waypoint).setAttribute(name, value);
      for (const child of [...stop.childNodes]) waypoint.appendChild(child);
      stop.parentNode!.removeChild(stop);
    }
  }
  for (const waypoint of all("wpt")) {
    for (const axis of ["lat", "lon"]) {
      const value = waypoint.getAttribute(axis)?.trim();
      if (!isNaN(parseNumber(value ?? ""))) continue;
      throw unexpected(`a number as ${axis}`, value, { line: waypoint.lineNumber ?? 1 });
    }
  }
}

/** togeojson passes over what is no number in a point, so that the next one takes its place. */
function checkPlacemarks(document: Document): void {
  for (const point of document.getElementsByTagName("Point")) {
    const text = point.getElementsByTagName("coordinates")[0]?.textContent?.trim() ?? "";
    const numbers = text.split(",").map((part) => parseNumber(part.trim()));
    if ([2, 3].includes(numbers.length) && !numbers.some(isNaN)) continue;
    throw unexpected("a longitude and a latitude", text, { line: point.lineNumber ?? 1 });
  }
}
