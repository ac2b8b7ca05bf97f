/** Takes off what lies around the content: gzip, an encoding, a byte-order mark. */
import { ByteReader, startsWith } from "./byte_reader.ts";
import { InputError } from "./input_error.ts";
import { toUtf8 } from "./to_utf8.ts";
import { decompress } from "./zlib.ts";

const MAX_GZIP_LAYERS = 3;

/** The names that Windows and Python have for encodings that the web names otherwise. */
const ALIASES: Readonly<Record<string, string>> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  macroman: "macintosh",
  maccyrillic: "x-mac-cyrillic",
  utf8sig: "utf-8",
  utf32: "utf-32le",
  utf32le: "utf-32le",
  utf32be: "utf-32be",
  utf16le: "utf-16le",
  utf16be: "utf-16be",
  utf16: "utf-16le",
};

/** The standard name of an encoding that can be read, however `label` spells it. */
export function encodingName(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[-_ ]/g, "").replace(
    /^(ibm|win(dows)?|)(?=\d+$)/,
    "cp",
  );
  if (/^cp(437|850|852)$/.test(bare)) return bare;
  if (Object.hasOwn(ALIASES, bare)) return ALIASES[bare];
  for (const spelling of [label, bare, label.replaceAll("_", "-")]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch { /* Not by this spelling. */ }
  }
}

/** How content starts that no `--encoding` applies to: a mark of UTF-8, binary data, a record. */
const SELF_DESCRIBED = ["\xef\xbb\xbf", "\x93NUM", "PK\x03\x04", '{"format":'];

/**
 * A reader of the content: UTF-8 or a one-byte encoding where it is text.
 *
 * @param declared The user's encoding, which gives way to what the file itself shows.
 */
export async function unwrap(reader: ByteReader, declared?: string): Promise<ByteReader> {
  for (let layer = 0; await reader.need(4) && startsWith(reader, "\x1f\x8b"); layer++) {
    if (layer === MAX_GZIP_LAYERS) {
      throw new InputError(`the file is zipped past the limit of ${MAX_GZIP_LAYERS} times over`);
    }
    reader = new ByteReader(decompress(copies(reader.rest()), "createGunzip", damagedGzip));
  }
  let encoding = wideEncoding(reader);
  if (declared !== undefined && !encoding) {
    await reader.need(10);
    if (!SELF_DESCRIBED.some((start) => startsWith(reader, start))) {
      encoding = encodingName(declared);
    }
  }
  if (encoding) {
    reader = new ByteReader(toUtf8(reader.rest(), encoding));
    await reader.need(4);
  }
  while (startsWith(reader, "\xef\xbb\xbf")) {
    reader.at += 3;
    await reader.need(3);
  }
  return reader;
}

/** zlib reads ahead, and a source may fill the same buffer again. */
async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

function damagedGzip(reason: string): InputError {
  return new InputError(`the gzip data is damaged or cut short (${reason})`);
}

function wideEncoding(reader: ByteReader): string | undefined {
  if (reader.end - reader.at < 2) return undefined;
  const [a, b, c, d] = reader.bytes.subarray(reader.at, reader.end);
  const text = (byte: number) => byte >= 9;
  if (startsWith(reader, "\xff\xfe\0\0") || (text(a) && b === 0 && c === 0 && d === 0)) {
    return "utf-32le";
  }
  if (startsWith(reader, "\0\0\xfe\xff") || (a === 0 && b === 0 && c === 0 && text(d))) {
    return "utf-32be";
  }
  if (startsWith(reader, "\xff\xfe") || (text(a) && b === 0)) return "utf-16le";
  if (startsWith(reader, "\xfe\xff") || (a === 0 && text(b))) return "utf-16be";
}
