/**
 * A graph's fingerprint: SHA-256 over a form that ignores how the graph is stored.
 *
 * The rows are cut into blocks of 64. A block is a list of little-endian doubles: n, then each
 * row's costs by rising head, ended by Infinity. Where g > 0 heads with no arc (the diagonal is
 * one) come just before an arc, g + 0.5 is written before its cost. The hash is the SHA-256 of the
 * blocks' SHA-256 digests laid end to end, so only one block is ever held.
 */
import { noArc } from "./costs.ts";
import type { Graph } from "./graph.ts";

const BLOCK_ROWS = 64;
const DIGEST_BYTES = 32;

/** The hash as 64 lower-case hexadecimal digits. */
export async function graphHash(graph: Graph): Promise<string> {
  const { n } = graph;
  const digests = new Uint8Array(DIGEST_BYTES * Math.ceil(n / BLOCK_ROWS));
  let block = new Float64Array(0);
  for (let from = 0; from < n; from += BLOCK_ROWS) {
    const to = Math.min(n, from + BLOCK_ROWS);
    const cells = graph.kind === "dense" ? (to - from) * n : graph.first[to] - graph.first[from];
    const room = 1 + BLOCK_ROWS + (graph.kind === "dense" ? cells : 2 * cells);
    if (block.length < room) block = new Float64Array(room);
    block[0] = n;
    let size = 1;
    for (let tail = from; tail < to; tail++) size = writeRow(graph, tail, block, size);
    digests.set(await sha256(block.subarray(0, size)), DIGEST_BYTES * from / BLOCK_ROWS);
  }
  return hexadecimal(await sha256(digests));
}

/** The SHA-256 of a text, in the same form. */
export async function textHash(text: string): Promise<string> {
  return hexadecimal(await sha256(new TextEncoder().encode(text)));
}

function hexadecimal(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Appends a row to the `size` numbers in `block`, and returns the new size. */
function writeRow(graph: Graph, tail: number, block: Float64Array, size: number): number {
  const { n, cost } = graph;
  const absent = noArc(cost);
  const heads = graph.kind === "sparse" ? graph.head : undefined;
  const from = graph.kind === "sparse" ? graph.first[tail] : tail * n;
  const to = graph.kind === "sparse" ? graph.first[tail + 1] : from + n;
  for (let at = from, expected = 0; at < to; at++) {
    if (!heads && cost[at] === absent) continue;
    const head = heads ? heads[at] : at - from;
    if (head > expected) block[size++] = head - expected + 0.5;
    block[size++] = cost[at] + 0; // -0 + 0 is 0
    expected = head + 1;
  }
  block[size++] = Infinity;
  return size;
}

async function sha256(data: BufferSource): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", data));
}

/**
 * 16 hexadecimal digits that tell whether a graph has changed by accident, however it is stored.
 * Unlike the hash, it is cheap enough to take of every instance. Each half is a multiplicative hash
 * with a rotation, of every arc's place and the two 32-bit halves of its cost.
 */
export function graphChecksum(graph: Graph): string {
  const mix = (sum: number, word: number, odd: number) =>
    Math.imul(((sum << 13) | (sum >>> 19)) ^ word, odd);
  const { n, cost } = graph;
  const absent = noArc(cost);
  const heads = graph.kind === "sparse" ? graph.head : undefined;
  const isWide = cost instanceof Float64Array;
  let first = n;
  let second = n;
  for (let tail = 0; tail < n; tail++) {
    const from = graph.kind === "sparse" ? graph.first[tail] : tail * n;
    const to = graph.kind === "sparse" ? graph.first[tail + 1] : from + n;
    for (let at = from; at < to; at++) {
      if (!heads && cost[at] === absent) continue;
      const place = tail * n + (heads ? heads[at] : at - from);
      first = mix((first + place) | 0, cost[at], 0x9e3779b1);
      const high = isWide ? Math.floor(cost[at] / 2 ** 32) : cost[at] >> 31;
      second = mix((second + first) | 0, high, 0x85ebca6b);
    }
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
