import { isPause, type Pause } from "../../model/resumable.ts";
import type { Successors, Tour } from "../../model/tour.ts";
import { LISTING_WORK } from "../parameters.ts";

/** A listing of tours that can be taken up in turns, so that a count can run beside it. */
export class Listing {
  count = 0;
  first?: Successors;
  /** `ended` if no more tours come, which may be the deadline's doing; `full` if too many do. */
  state: "open" | "ended" | "full" = "open";
  /** A measure of effort that is the same on every run. */
  work = 0;

  /** It counts to `most`, and hands on the first `wanted` tours. */
  constructor(
    readonly tours: Generator<Pause | Tour, void, void>,
    readonly most: number,
    readonly wanted: number,
  ) {}

  /** Goes on for as long as `goOn` says. A tour changes when the work goes on. */
  *advance(goOn: () => boolean): Generator<Pause | Successors, void, void> {
    while (this.state === "open" && goOn()) {
      const { done, value } = this.tours.next();
      if (done) this.state = "ended";
      else if (isPause(value)) {
        this.work += LISTING_WORK.aPause;
        yield value;
      } else if (this.count >= this.most) this.state = "full";
      else {
        this.work += LISTING_WORK.aCity * value.successor.length;
        this.first ??= value.successor.slice();
        if (this.count++ < this.wanted) yield value.successor;
      }
    }
  }
}
