/** Hints for a word that the command line did not know. */
import { flagOf } from "../model/option_name.ts";
import { COMMANDS } from "./commands.ts";

/** "; did you mean ...?" for the nearest of `words`, or nothing if none is near. */
export function didYouMean(word: string, words: string[]): string {
  const bare = (text: string) => text.replace(/^-+/, "").toLowerCase();
  const far = (other: string) =>
    bare(word) && bare(other).startsWith(bare(word)) ? 1 : distance(bare(word), bare(other));
  const [nearest] = words.toSorted((a, b) => far(a) - far(b));
  const near = nearest && far(nearest) <= Math.min(2, Math.ceil(bare(word).length / 3));
  return near ? `; did you mean ${nearest}?` : "";
}

/** What to say of a flag that `name` does not take: whose it is, or what it resembles. */
export function explainFlag(flag: string, name: string): string {
  const spellings = (command: string) => Object.keys(COMMANDS[command].flags).map(flagOf);
  const owners = Object.keys(COMMANDS).filter((other) => spellings(other).includes(flag));
  if (owners.length > 0) return `${name} does not take ${flag}, a flag of ${owners.join(", ")}`;
  const own = [...spellings(name), "--help", "--version"];
  return `unknown flag ${flag}${didYouMean(flag, own)}`;
}

/** How many letters must be added, dropped or changed. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let from = 0; from < a.length; from++) {
    const next = [from + 1];
    for (let to = 0; to < b.length; to++) {
      next.push(Math.min(row[to] + Number(a[from] !== b[to]), row[to + 1] + 1, next[to] + 1));
    }
    row = next;
  }
  return row[b.length];
}
