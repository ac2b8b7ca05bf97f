/** How many individuals use each link. A city has few distinct links, so a list of them serves. */
export class LinkCounts {
  /** By city: another city and the count of the link to it, in turn. */
  readonly #lists: number[][];

  constructor(n: number, readonly undirected: boolean) {
    this.#lists = Array.from({ length: n }, () => []);
  }

  /** Changes the count of the link between two ports, and returns what it was. */
  add(port: number, other: number, change: number): number {
    const forward = this.undirected ? port < other : port & 1;
    const list = this.#lists[(forward ? port : other) >> 1];
    const city = (forward ? other : port) >> 1;
    let at = 0;
    while (at < list.length && list[at] !== city) at += 2;
    if (at === list.length) list.push(city, 0);
    const count = list[at + 1];
    list[at + 1] += change;
    if (list[at + 1] === 0) {
      list[at] = list[list.length - 2];
      list[at + 1] = list[list.length - 1];
      list.pop();
      list.pop();
    }
    return count;
  }
}
