/** The one wrapper that makes a stream stage of a function. */
import { sliceIsOver, turnEventLoop } from "./time_slice.ts";

/** Where a stage puts its output. */
export interface Outlet<Output> {
  /** Whether the stream was cancelled or ended. Work in hand should stop: its output is lost. */
  readonly cancelled: boolean;
  /** The time for which the reader has held up the input in hand. */
  readonly blockedMs: number;
  /** Resolves when the reader has dealt with all the output so far, and asks for more. */
  wanted(): Promise<void>;
  /** Hands over an output. Await `wanted` before each, except the first that an input gives. */
  push(output: Output): void;
  /** Ends the stream here, and cancels its source. */
  end(): void;
}

export interface StageDefinition<Input, Output> {
  transform(input: Input, outlet: Outlet<Output>): Promise<void> | void;
  /** Called after the last input. */
  flush?(outlet: Outlet<Output>): void;
  /** Called when the stream has ended in any way. */
  close?(): void;
}

/**
 * A `TransformStream` that starts on an input only when an output is wanted. Unlike a plain one, it
 * can wait for its reader between the outputs of one input, learns at once that it is cancelled,
 * and does not starve the event loop however many inputs are ready.
 */
export function stage<Input, Output>(
  definition: StageDefinition<Input, Output>,
): TransformStream<Input, Output> {
  let controller: TransformStreamDefaultController<Output>;
  let asked = false;
  let unread = false;
  let wake: (() => void) | undefined;

  const outlet = {
    cancelled: false,
    blockedMs: 0,
    async wanted(): Promise<void> {
      if (asked || outlet.cancelled) return;
      const start = performance.now();
      await new Promise<void>((resolve) => wake = resolve);
      outlet.blockedMs += performance.now() - start;
    },
    push(output: Output): void {
      asked = false;
      if (!outlet.cancelled) controller.enqueue(output);
    },
    end(): void {
      if (!outlet.cancelled) controller.terminate();
      giveUp();
    },
  };

  function giveUp(): void {
    outlet.cancelled = true;
    wake?.();
  }

  const transformer: Transformer<Input, Output> = {
    start: (given) => void (controller = given),
    async transform(input): Promise<void> {
      outlet.blockedMs = 0;
      await outlet.wanted();
      if (sliceIsOver()) await turnEventLoop();
      if (!outlet.cancelled) await definition.transform(input, outlet);
    },
    flush: () => definition.flush?.(outlet),
  };
  // The waiting is done above, where it can be timed, so the stream itself must hold nothing up.
  const stream = new TransformStream(transformer, undefined, { highWaterMark: Infinity });
  const outputs = stream.readable.getReader();
  outputs.closed.then(definition.close, definition.close ?? (() => {}));

  const source: UnderlyingDefaultSource<Output> = {
    async pull(reader): Promise<void> {
      asked = true;
      wake?.();
      const { done, value } = await outputs.read();
      if (unread) return;
      if (done) reader.close();
      else reader.enqueue(value);
    },
    cancel(reason): Promise<void> {
      unread = true;
      giveUp();
      return outputs.cancel(reason);
    },
  };
  return withReadable(stream, new ReadableStream(source, { highWaterMark: 0 }));
}

/** The stream, with `readable` standing in front of its own readable side. */
export function withReadable<Input, Output>(
  stream: TransformStream<Input, unknown>,
  readable: ReadableStream<Output>,
): TransformStream<Input, Output> {
  Object.defineProperty(stream, "readable", { value: readable });
  return stream as TransformStream<Input, Output>;
}
