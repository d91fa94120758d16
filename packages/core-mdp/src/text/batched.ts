/** Joins small pieces of text into ones of at least this length, which are worth encoding or writing. */
export function* batched(pieces: Iterable<string>, length = 2 ** 20): Iterable<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < length) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}
