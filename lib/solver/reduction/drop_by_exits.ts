/**
 * The connectivity rule. A tour must leave every set of cities, so if all the ways out of one share
 * a tail, that city's other arcs are fat; likewise for a head, and for the ways in.
 */
import type { Step } from "../../model/certificate.ts";
import type { ArcLists, Domain } from "../structures/domain.ts";
import { Marks } from "../structures/marks.ts";

/** Tries the rule on each set, both ways. Returns the arcs that fall, and adds to `steps`. */
export function dropByExits(domain: Domain, sets: Int32Array[], steps: Step[]): number[] {
  const { n, tail, head, out, into } = domain;
  const marks = new Marks(n);
  const fallen: number[] = [];
  const living = (lists: ArcLists, city: number) => [
    ...lists.arcs.subarray(lists.first[city], lists.end[city]),
  ];
  for (const set of sets) {
    marks.set(set);
    for (const leaving of [true, false]) {
      const crosses = (arc: number) =>
        marks.has(tail[arc]) === leaving && marks.has(head[arc]) !== leaving;
      const ways = [...set].flatMap((city) => living(leaving ? out : into, city).filter(crosses));
      const rivals = ([[tail, out], [head, into]] as const).flatMap(([end, lists]) =>
        ways.length > 0 && ways.every((arc) => end[arc] === end[ways[0]])
          ? living(lists, end[ways[0]]).filter((arc) => !crosses(arc))
          : []
      );
      if (rivals.length === 0) continue;
      const cities = Array.from({ length: n }, (_, city) => city);
      steps.push({ rule: "exit", inside: cities.filter((city) => marks.has(city) === leaving) });
      fallen.push(...rivals);
    }
  }
  return fallen;
}
