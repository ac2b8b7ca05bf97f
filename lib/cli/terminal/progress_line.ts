import { plainText, shortCount } from "../../formats/shared/number_text.ts";
import { terminalText } from "../../formats/shared/safe_text.ts";
import { describe } from "../../runtime/files/file_info.ts";
import type { Progress } from "../../runtime/progress.ts";
import { roughTime } from "../../stages/partial_advice.ts";
import {
  clearProgress,
  shareLine,
  showProgress,
  showsProgress,
  terminalColumns,
} from "./console.ts";
import { fit, textWidth } from "./text_width.ts";

/** A run that is over sooner shows nothing. */
const FIRST_MS = 400;
const REDRAW_MS = 100;

/** Where several programs may be taking turns on the line, each leaves time to read it. */
const SHARED_REDRAW_MS = 500;

/** A word is not worth showing if it must be cut to less. It is more than any figure takes. */
const LEAST_WORD = 24;

/**
 * The line on a terminal's stderr that tells how a run is going. The programs of a pipe share it,
 * so each draws only when it has news: the one that the others are waiting for has it to itself.
 */
export class ProgressLine {
  readonly #shown: boolean;
  readonly #start = performance.now();
  #drawnAt = this.#start + FIRST_MS - REDRAW_MS;
  #drawnCounts = "";
  #inPipe?: boolean;
  #inHand?: Progress;
  #news = false;

  constructor(quiet = false) {
    this.#shown = !quiet && showsProgress();
  }

  /** Notes where the instance in hand stands. */
  readonly update = (progress: Progress): void => {
    this.#inHand = progress;
    this.#news = true;
  };

  /** Forgets the instance in hand. If the line shows it, it goes, as the result may be printed. */
  finishInstance(): void {
    if (this.#inHand) clearProgress();
    if (this.#shown && performance.now() - this.#start > FIRST_MS && this.#isInPipe()) shareLine();
    this.#inHand = undefined;
  }

  /**
   * Redraws the line if that is due.
   *
   * @param counts What has been finished so far, if anything.
   */
  draw(counts: string): void {
    const now = performance.now();
    if (!this.#shown || now - this.#drawnAt < (this.#inPipe ? SHARED_REDRAW_MS : REDRAW_MS)) return;
    if (this.#isInPipe() && !this.#news && counts === this.#drawnCounts) return;
    this.#drawnAt = now;
    this.#drawnCounts = counts;
    this.#news = false;
    const seconds = `${((now - this.#start) / 1000).toFixed(1)} s`;
    showProgress(progressText([seconds, counts], this.#inHand, terminalColumns() - 1));
  }

  #isInPipe(): boolean {
    return this.#inPipe ??= describe(0).isPipe || describe(1).isPipe;
  }
}

/** The line, with as many of its words as fit in `width`. The last of them may be cut short. */
export function progressText(lead: string[], inHand: Progress | undefined, width: number): string {
  const words = [...lead, ...inHand ? progressWords(inHand) : []].filter(Boolean);
  let text = "";
  for (const word of words.map(terminalText)) {
    const room = width - textWidth(text);
    if (room < Math.min(textWidth(word), LEAST_WORD)) break;
    text += `${fit(word, room)}  `;
  }
  return text.trimEnd();
}

/** The name comes last, as it is what a narrow terminal can best do without. */
function progressWords(progress: Progress): string[] {
  const { name, stage, arcsLeft, tours, states, secondsLeft } = progress;
  return [
    stage,
    tours === undefined ? "" : `${shortCount(tours, false)} counted`,
    states === undefined ? "" : `${states} states`,
    ...boundWords(progress),
    secondsLeft === undefined ? "" : `${roughTime(secondsLeft)} of work left`,
    arcsLeft === undefined ? "" : `${arcsLeft} arcs left`,
    name,
  ];
}

function boundWords({ upper, lower, gap }: Progress): string[] {
  if (gap === 0) return [`optimum ${plainText(upper!)}`];
  return [
    upper === undefined ? "" : `tour ${plainText(upper)}`,
    lower === undefined ? "" : `bound ${plainText(lower)}`,
    gap === undefined ? "" : `gap ${Number((100 * gap).toPrecision(2))}%`,
  ];
}
