import { plainText } from "../formats/shared/number_text.ts";
import type { ArcValue, Regret } from "../model/record.ts";

/** What a person is shown of a record's regrets. */
export interface RegretSummary {
  settled: number;
  undecided: number;
  /** Of the settled arcs that some tour has. */
  median?: number;
  largest?: number;
  /** The fat arcs that cost least to use, and the backbone arcs that cost most to lose. */
  cheapest: string[];
  dearest: string[];
  /** Whether those lists leave any out. */
  cut: boolean;
}

const LISTED = 10;

export function summariseRegret(regret: Regret, labels?: string[]): RegretSummary {
  const { arcs, without, edges, undecided, undecidedWithout } = regret;
  const size = ([, , value]: ArcValue) => value ?? Number.MAX_VALUE;
  const rising = arcs.filter(([, , value]) => value !== null).sort((a, b) => size(a) - size(b));
  const shown = (list: ArcValue[]) =>
    list.slice(0, LISTED).map(([tail, head, value]) =>
      [tail, head].map((city) => labels?.[city] ?? city).join(edges ? " – " : " → ") +
      (value === null ? " (no tour)" : ` (+${plainText(value)})`)
    );
  const fat = rising.filter(([tail, head, value]) => value && !(edges && tail > head));
  return {
    settled: arcs.length,
    undecided: undecided.length + undecidedWithout.length,
    median: rising[rising.length >> 1]?.[2] ?? undefined,
    largest: rising.at(-1)?.[2] ?? undefined,
    cheapest: shown(fat),
    dearest: shown(without.toSorted((a, b) => size(b) - size(a))),
    cut: Math.max(fat.length, without.length) > LISTED,
  };
}
