/** The bytes of whatever a script names: a path, a URL or a stream. */
import { quote } from "../formats/shared/input_error.ts";
import { fileBytes } from "./files/file_bytes.ts";
import { requireDeno } from "./files/file_info.ts";
import { filesUnder } from "./files/walk.ts";

type Location = string | URL | ReadableStream<Uint8Array>;

interface Source {
  source: string;
  bytes: AsyncIterable<Uint8Array>;
}

/**
 * The sources in order, each opened when it is wanted. An empty stream is left out. Throws
 * at once for a location that cannot be read in this runtime.
 *
 * @param streamName The `source` of a stream.
 * @param ended Cancels the streams and the requests.
 */
export function openSources(
  locations: readonly Location[],
  streamName: string,
  ended: AbortSignal,
): AsyncGenerator<Source> {
  const opened = locations.map((location) => {
    if (location instanceof ReadableStream) return fromStream(location, streamName, ended);
    const isUrl = typeof location === "string" && /^(file|https?):\/\//i.test(location);
    const place = isUrl && URL.canParse(location) ? new URL(location) : location;
    if (place instanceof URL && place.protocol !== "file:") return [fromUrl(place, ended)];
    if (!(place instanceof URL) && typeof place !== "string") {
      throw new TypeError(`expected a path, a URL or a ReadableStream, found ${quote(place)}`);
    }
    requireDeno("reading a file");
    return fromPath(place);
  });
  return (async function* (): AsyncGenerator<Source> {
    for (const sources of opened) yield* sources;
  })();
}

async function* fromPath(place: string | URL): AsyncGenerator<Source> {
  const isPath = typeof place === "string";
  const path = isPath ? place : process.getBuiltinModule("node:url").fileURLToPath(place);
  for await (const source of filesUnder([path])) yield { source, bytes: fileBytes(source) };
}

/** The source leaves out the password and the query, which may hold a secret. */
function fromUrl(url: URL, signal: AbortSignal): Source {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    const { ok, status, statusText, body } = await fetch(url, { signal });
    if (ok) return yield* body ?? [];
    await body?.cancel();
    throw new Error(`the server answered ${status} ${statusText}`.trimEnd());
  }
  return { source: url.host ? `${url.protocol}//${url.host}${url.pathname}` : "-", bytes: bytes() };
}

function fromStream(
  stream: ReadableStream<Uint8Array>,
  source: string,
  ended: AbortSignal,
): AsyncGenerator<Source> {
  const reader = stream.getReader();
  const cancel = () => reader.cancel().catch(() => {});
  ended.addEventListener("abort", cancel);

  async function* bytes(first: ReturnType<typeof reader.read>): AsyncGenerator<Uint8Array> {
    try {
      for (let next = await first; !next.done; next = await reader.read()) {
        if (next.value instanceof Uint8Array) yield next.value;
        else throw new TypeError(`expected a stream of bytes, found a ${typeof next.value}`);
      }
    } finally {
      await cancel();
    }
  }
  return (async function* (): AsyncGenerator<Source> {
    const first = reader.read();
    // A failure is met again in reading, which makes a record of it.
    const empty = await first.then(({ done }) => done, () => false);
    if (!empty) yield { source, bytes: bytes(first) };
  })();
}
