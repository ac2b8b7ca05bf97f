/**
 * A batch cuts a long time limit into turns, and stores the record after each. A turn ends only
 * where the work can be gone on from, so that cutting loses next to nothing.
 */
export class Turn {
  /** Whether it has ended a step. */
  isOver = false;
  #endsAt?: number;

  /** The seconds count from when the work first becomes resumable, so each turn gets somewhere. */
  constructor(readonly seconds: number) {}

  /** Whether the step must stop. `resumable` is its deadline's. */
  ends(resumable: boolean): boolean {
    if (this.isOver || !resumable) return this.isOver;
    const now = performance.now();
    return this.isOver = now >= (this.#endsAt ??= now + 1000 * this.seconds);
  }
}
