/** Joins many short texts into pieces that are worth a write each. */
export function* inPieces(parts: Iterable<string>): Generator<string> {
  let piece = "";
  for (const part of parts) {
    piece += part;
    if (piece.length < 2 ** 16) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}
