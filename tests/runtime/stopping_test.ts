/** `signal`, `onProgress` and cancelling. Each of these would take hours if it did not stop. */
import { assert, assertEquals, assertRejects } from "@std/assert";
import * as library from "../../lib/mod.ts";
import { randomMatrix } from "../support/matrices.ts";

const { classify, enumerate, fromMatrix, generate, instances, limitCross, lowerBound } = library;
const { parse, serialize, solve, toJsonLine, tours } = library;

const FOR_EVER = { maxTours: 1e15, list: "all", timeLimit: Infinity };
const ties = (name = "ties") => fromMatrix(randomMatrix(40, 0, 1), { name });
const small = () => fromMatrix(randomMatrix(7, 9, 1), { name: "small" });

/** Options that abort once `stage` is at work on the endless instance. */
function abortingIn(stage) {
  const stop = new AbortController();
  const onProgress = (now) => now.name === "ties" && now.stage === stage && stop.abort();
  return { ...FOR_EVER, signal: stop.signal, onProgress };
}

/** A source that gives the items and then stays open. `cancelled` resolves when it is cancelled. */
function idleAfter(items) {
  const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
  const start = (source) => items.forEach((item) => source.enqueue(item));
  return { stream: new ReadableStream({ start, cancel }), cancelled };
}

Deno.test("AbortSignal.timeout stops a busy solver, and what is proved comes back", async () => {
  const reduced = await solve(ties(), { through: "classify" });
  const record = await solve(reduced, { ...FOR_EVER, signal: AbortSignal.timeout(50) });
  assertEquals([record.status, record.enumeration.complete], ["partial", false]);
  assertEquals([record.lower.value, record.upper.tour.length], [0, 40]);
});

Deno.test("a timer fires during a run of many quick instances", async () => {
  const signal = AbortSignal.timeout(50);
  await ReadableStream.from(generate("amat", { n: 5, count: 1e12 }))
    .pipeThrough(lowerBound({ signal })).pipeTo(new WritableStream());
  const again = AbortSignal.timeout(20);
  while (!again.aborted) await solve(small(), { signal: again, through: "lower" });
  assert(signal.aborted);
});

const GIVEN_TO = {
  "the first stage": (options) => [options, {}, FOR_EVER],
  "every stage": (options) => [options, options, options],
  "the last stage": (options) => [{}, {}, options],
};
for (const [where, spread] of Object.entries(GIVEN_TO)) {
  Deno.test(`a signal given to ${where} keeps the record in hand, and ends the stream`, async () => {
    const [first, second, third] = spread(abortingIn("enumerate"));
    const { stream, cancelled } = idleAfter([small(), ties()]);
    const copy = new TransformStream({ transform: (record, out) => out.enqueue({ ...record }) });
    const records = await Array.fromAsync(
      stream.pipeThrough(lowerBound(first)).pipeThrough(copy).pipeThrough(limitCross(second))
        .pipeThrough(enumerate(third)),
    );
    assertEquals(records.map(({ status }) => status), ["ok", "partial"]);
    await cancelled;
  });
}

Deno.test("a signal given to parse drops the half-read instance, and cancels the bytes", async () => {
  const text = toJsonLine(ties()) + toJsonLine(small()).slice(0, 50);
  const { stream, cancelled } = idleAfter([new TextEncoder().encode(text)]);
  const records = await Array.fromAsync(
    stream.pipeThrough(parse(abortingIn("enumerate"))).pipeThrough(enumerate(FOR_EVER)),
  );
  assertEquals(records.map(({ name, status }) => `${name} ${status}`), ["ties partial"]);
  await cancelled;
});

Deno.test("a signal that is already aborted reads nothing, and solves as with no time", async () => {
  const signal = AbortSignal.abort();
  assertEquals(await Array.fromAsync(instances(idleAfter([]).stream, { signal })), []);
  assertEquals((await solve(ties(), { ...FOR_EVER, signal })).status, "partial");
});

Deno.test("cancelling the end of a chain stops the stage that is at work, and the source", async () => {
  const record = ties();
  const { stream, cancelled } = idleAfter([record]);
  const working = Promise.withResolvers();
  const onProgress = ({ stage }) => stage === "enumerate" && working.resolve();
  const reader = stream.pipeThrough(enumerate({ ...FOR_EVER, onProgress }))
    .pipeThrough(new TransformStream()).pipeThrough(classify()).pipeThrough(serialize())
    .getReader();
  reader.read();
  await working.promise;
  await reader.cancel();
  await cancelled;
  assertEquals([record.enumeration.complete, record.classification], [false, undefined]);
});

Deno.test("tours throws the reason of an abort", async () => {
  const stop = new AbortController();
  const drain = async () => {
    for await (const _ of tours(ties(), { signal: stop.signal })) stop.abort(new RangeError("no"));
  };
  await assertRejects(drain, RangeError, "no");
});

Deno.test("progress gives the stage, the bounds, their gap and the arcs left", async () => {
  const seen = [];
  const [instance] = generate("stilt", { n: 12, range: 1000 });
  const record = await solve(instance, { onProgress: (progress) => seen.push(progress) });
  const { optimum } = record.classification;
  assertEquals([...new Set(seen.map(({ stage }) => stage))], Object.keys(record.metrics));
  for (const { name, stage, lower, upper, gap, arcsLeft } of seen) {
    assertEquals(name, instance.name);
    assert(arcsLeft <= 12 * 11 && !(lower > optimum) && !(upper < optimum), stage);
    if (upper !== undefined) assertEquals(gap, (upper - lower) / upper);
  }
  assertEquals(seen.at(-1).upper, optimum);
});

Deno.test("an error in onProgress is the caller's, and not the record's", async () => {
  const onProgress = () => {
    throw new RangeError("mine");
  };
  await assertRejects(() => solve(small(), { onProgress }), RangeError, "mine");
});
