import type { CitySet, CutDual } from "../model/certificate.ts";
import { demand, isIndex } from "./claim.ts";

/** A set of cities that every tour leaves, with a bit for each member. */
export interface CheckedSet {
  cities: CitySet;
  bits: Uint8Array;
}

export function has(bits: Uint8Array, city: number): boolean {
  return (bits[city >> 3] >> (city & 7) & 1) === 1;
}

export function checkSet(cities: CitySet, n: number): CheckedSet {
  demand(Array.isArray(cities) && cities.length > 0, "a set of cities is empty");
  demand(cities.length < n, "a set holds every city");
  return { cities, bits: toBits(cities, n) };
}

export function toBits(cities: number[], n: number): Uint8Array {
  const bits = new Uint8Array((n + 7) >> 3);
  for (const city of cities) {
    demand(isIndex(city, n) && !has(bits, city), "a set has a repeated or unknown city");
    bits[city >> 3] |= 1 << (city & 7);
  }
  return bits;
}

/** Adds a set to those that `table` lists for the city. */
export function addTo(table: Map<number, Uint8Array[]>, city: number, bits: Uint8Array): void {
  if (!table.get(city)?.push(bits)) table.set(city, [bits]);
}

/** How often every tour leaves the cut's sets, all told: a subtour cut or a comb, and no other. */
export function rightSide(cut: CutDual, sets: CheckedSet[]): number {
  demand(cut.sets.every((index) => isIndex(index, sets.length)), "a cut names an unknown set");
  if (cut.sets.length === 1) return 1;
  const [handle, ...teeth] = cut.sets.map((index) => sets[index]);
  demand(teeth.length >= 3 && teeth.length % 2 === 1, "a comb needs 3, 5, 7, ... teeth");
  const taken = new Uint8Array(8 * handle.bits.length);
  for (const { cities } of teeth) {
    const inside = cities.filter((city) => has(handle.bits, city)).length;
    demand(inside > 0 && inside < cities.length, "a tooth does not straddle its handle");
    demand(cities.every((city) => taken[city]++ === 0), "two teeth of a comb overlap");
  }
  return (3 * teeth.length + 1) / 2;
}
