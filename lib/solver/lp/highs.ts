import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The LP solver, loaded on first use and then shared by the thread. */
export function loadHighs(): Promise<Highs> {
  return loading ??= import("highs").then((module) => {
    // The package's types describe its CommonJS form, where the loader is one level further down.
    const load = module.default as unknown as (options: object) => Promise<Highs>;
    return load({ print() {}, printErr() {} });
  });
}
