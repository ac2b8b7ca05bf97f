import highs, { type Highs } from "highs";

/** HiGHS, as an independent solver of linear and integer programs. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS form, where the loader is one level further down.
  const load = highs as unknown as (options: object) => Promise<Highs>;
  return load({ print() {}, printErr() {} });
}
