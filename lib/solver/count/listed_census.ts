import type { Deadline } from "../../model/deadline.ts";
import type { Random } from "../../model/random.ts";
import type { Frequency } from "../../model/record.ts";
import { isPause, type Pause, type Resumable } from "../../model/resumable.ts";
import type { Successors, Tour } from "../../model/tour.ts";
import type { Census } from "./census.ts";

/** Tours that were counted one by one. Each question lists them again, so that none is kept. */
export class ListedCensus implements Census {
  constructor(
    readonly count: bigint,
    readonly list: () => Iterable<Pause | Tour>,
    readonly deadline: Deadline,
  ) {}

  *frequencies(): Resumable<Frequency[] | undefined> {
    const uses: Map<number, number>[] = [];
    for (const item of this.list()) {
      if (isPause(item)) yield item;
      else {
        item.successor.forEach((head, tail) => {
          const own = uses[tail] ??= new Map();
          own.set(head, (own.get(head) ?? 0) + 1);
        });
      }
    }
    if (this.deadline.expired) return undefined;
    return uses.flatMap((own, tail) =>
      [...own].sort(([a], [b]) => a - b).map(([head, tours]): Frequency => [tail, head, `${tours}`])
    );
  }

  *sample(size: number, random: Random): Generator<Pause | Successors, void, void> {
    const ranks = Array.from({ length: size }, () => random.below(Number(this.count)));
    const wanted = new Set(ranks);
    const found = new Map<number, Successors>();
    let rank = 0;
    for (const item of this.list()) {
      if (isPause(item)) yield item;
      else if (wanted.has(rank++)) found.set(rank - 1, item.successor.slice());
      if (found.size === wanted.size) break;
    }
    // Some of the tours would favour those that are listed first.
    if (found.size < wanted.size) return;
    for (const drawn of ranks) {
      yield found.get(drawn)!;
      yield;
      if (this.deadline.passed()) return;
    }
  }
}
