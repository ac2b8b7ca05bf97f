/** Zip archives and workbooks, written from their specifications. */
import { crc32, deflateRawSync } from "node:zlib";
import { bytesOf } from "./support.ts";

/** Little-endian numbers, each as `[bytes, value]`. */
function numbers(...fields) {
  return Uint8Array.from(
    fields.flatMap(([size, value]) =>
      Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** at) % 256)
    ),
  );
}

/** With `descriptor`, sizes follow the data, as when the writer cannot seek. */
export function zip(files, { stored = false, descriptor = false, zip64 = false } = {}) {
  const parts = Object.entries(files).flatMap(([name, content]) => {
    const bytes = bytesOf(content);
    const packed = stored ? bytes : deflateRawSync(bytes);
    const sizes = [packed.length, bytes.length];
    const stated = descriptor
      ? [0, 0, 0]
      : [crc32(bytes), ...zip64 ? [2 ** 32 - 1, 2 ** 32 - 1] : sizes];
    const extra = zip64
      ? numbers([2, 1], [2, 16], [8, bytes.length], [8, packed.length])
      : new Uint8Array();
    const header = numbers(
      [4, 0x04034b50],
      [2, 45],
      [2, descriptor ? 8 : 0],
      [2, stored ? 0 : 8],
      [4, 0],
      ...stated.map((value) => [4, value]),
      [2, bytesOf(name).length],
      [2, extra.length],
    );
    const after = descriptor
      ? numbers([4, 0x08074b50], [4, crc32(bytes)], ...sizes.map((size) => [zip64 ? 8 : 4, size]))
      : "";
    return [header, name, extra, packed, after];
  });
  // The directory is not read, but for its start.
  return bytesOf([...parts, numbers([4, 0x02014b50], [42, 0])]);
}

const FORMATS = ["General", "[h]:mm:ss", "h:mm", "0.0 &quot;hrs&quot;", "yyyy-mm-dd"];
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

/** A cell is a number, a text, or `{ value, format, formula, type }`. */
function cellXml(cell, reference) {
  if (cell === "") return "";
  if (typeof cell === "string") {
    return `<c r="${reference}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  }
  const { value, format = "General", formula, type = "n" } = typeof cell === "number"
    ? { value: cell }
    : cell;
  const inner = (formula ? `<f>${formula}</f>` : "") +
    (value === undefined ? "" : `<v>${value}</v>`);
  return `<c r="${reference}" t="${type}" s="${FORMATS.indexOf(format)}">${inner}</c>`;
}

function sheetXml(rows) {
  const xml = rows.map((cells, row) =>
    `<row r="${row + 1}">${
      cells.map((cell, at) => cellXml(cell, "ABCDEFGHIJ"[at] + (row + 1))).join("")
    }</row>`
  );
  return `<worksheet ${MAIN}><sheetData>${xml.join("")}</sheetData></worksheet>`;
}

/** The files of a workbook with these sheets. One whose name starts with "hidden" is hidden. */
export function workbookParts(sheets) {
  const each = (xml) => Object.keys(sheets).map((name, at) => xml(at + 1, name)).join("");
  const override = (part, type) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const relations = (inner) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${inner}</Relationships>`;
  const formats = FORMATS.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`)
    .join("");
  const styles = FORMATS.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("");
  const state = (name) => name.startsWith("hidden") ? ' state="hidden"' : "";
  return {
    "[Content_Types].xml":
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      override("workbook", "sheet.main") + override("styles", "styles") +
      each((id) => override(`worksheets/sheet${id}`, "worksheet")) + "</Types>",
    "_rels/.rels": relations(
      `<Relationship Id="r" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/>`,
    ),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>` +
      each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"${state(name)}/>`) +
      "</sheets></workbook>",
    "xl/_rels/workbook.xml.rels": relations(
      each((id) =>
        `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`
      ),
    ),
    "xl/styles.xml":
      `<styleSheet ${MAIN}><numFmts>${formats}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetXml(rows)]),
    ),
  };
}

export function workbook(sheets, options) {
  return zip(workbookParts(sheets), options);
}
