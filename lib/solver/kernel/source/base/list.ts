import { addressOf } from "./arrays.ts";
import { type i32, memory, sizeof, StaticArray } from "./builtins.ts";

/** An array that grows at its end. */
export class List<Item> {
  length: i32 = 0;
  items: StaticArray<Item> = new StaticArray<Item>(64);
  private capacity: i32 = 64;

  push(item: Item): void {
    if (this.length === this.capacity) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const items = new StaticArray<Item>(this.capacity *= 4);
    memory.copy(addressOf(items), addressOf(this.items), sizeof<Item>() * this.length);
    this.items = items;
  }
}

/** Lists of integers in one: each is its length and then its members. It is read in that order too. */
export class Lists extends List<i32> {
  /** Where the length of the last list stands. */
  last: i32 = 0;

  begin(): void {
    this.last = this.length;
    this.push(0);
  }

  /** Adds a member to the last list. */
  add(member: i32): void {
    this.push(member);
    this.items[this.last]++;
  }
}
