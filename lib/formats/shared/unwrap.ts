/** Takes off what lies around the content: gzip, a wide encoding, a byte-order mark. */
import { ByteReader } from "./byte_reader.ts";
import { InputError } from "./input_error.ts";

const MAX_GZIP_LAYERS = 3;

/** Whether the window starts with these bytes, given as characters. */
export function startsWith(reader: ByteReader, magic: string): boolean {
  for (let at = 0; at < magic.length; at++) {
    if (reader.at + at >= reader.end) return false;
    if (reader.bytes[reader.at + at] !== magic.charCodeAt(at)) return false;
  }
  return true;
}

/** A reader of the content: UTF-8 or a one-byte encoding where it is text. */
export async function unwrap(reader: ByteReader): Promise<ByteReader> {
  for (let layer = 0; await reader.need(4) && startsWith(reader, "\x1f\x8b"); layer++) {
    if (layer === MAX_GZIP_LAYERS) {
      throw new InputError(`the file is zipped past the limit of ${MAX_GZIP_LAYERS} times over`);
    }
    const { gunzip } = await import("./gunzip.ts");
    reader = new ByteReader(gunzip(reader.rest()));
  }
  const encoding = wideEncoding(reader);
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

async function* toUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const decoder = encoding.startsWith("utf-16")
    ? new TextDecoder(encoding)
    : utf32Decoder(encoding.endsWith("le"));
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
}

function utf32Decoder(littleEndian: boolean): Pick<TextDecoder, "decode"> {
  let point = 0, taken = 0;
  return {
    decode(chunk: Uint8Array): string {
      let text = "";
      for (const byte of chunk) {
        point += byte * 256 ** (littleEndian ? taken : 3 - taken);
        if (++taken < 4) continue;
        text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
        point = taken = 0;
      }
      return text;
    },
  };
}
