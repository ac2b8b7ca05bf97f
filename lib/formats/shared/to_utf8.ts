/** Turns text in another encoding into UTF-8, as it arrives. */
import { InputError } from "./input_error.ts";

interface Decoder {
  decode(chunk?: Uint8Array, options?: { stream: boolean }): string;
}

/** The upper halves of the code pages of DOS, which `TextDecoder` lacks. */
const DOS_PAGES: Readonly<Record<string, string>> = {
  cp437: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0",
  cp850: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0",
  cp852: "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐" +
    "└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0",
};

/** @param encoding A name that `encodingName` gives. */
export async function* toUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const decoder = decoderOf(encoding);
  function convert(chunk?: Uint8Array): Uint8Array {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new InputError(`the file has bytes that are no text in ${encoding}`);
    }
  }
  for await (const chunk of chunks) yield convert(chunk);
  // An editor or a shell may add a line end of one byte to a wide text.
  if (!encoding.startsWith("utf-16")) yield convert();
}

function decoderOf(encoding: string): Decoder {
  if (encoding.startsWith("utf-32")) return utf32Decoder(encoding.endsWith("le"));
  const upper = DOS_PAGES[encoding];
  if (!upper) return new TextDecoder(encoding, { fatal: !encoding.startsWith("utf-16") });
  const character = (byte: number) => byte < 128 ? String.fromCharCode(byte) : upper[byte - 128];
  return { decode: (chunk) => Array.from(chunk ?? [], character).join("") };
}

function utf32Decoder(littleEndian: boolean): Decoder {
  let point = 0;
  let taken = 0;
  return {
    decode(chunk): string {
      let text = "";
      for (const byte of chunk ?? []) {
        point += byte * 256 ** (littleEndian ? taken : 3 - taken);
        if (++taken < 4) continue;
        text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
        point = taken = 0;
      }
      return text;
    },
  };
}
