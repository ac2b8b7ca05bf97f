import type { Deadline } from "../../model/deadline.ts";
import { shownTotal, shownTour } from "../../model/input.ts";
import type { Enumeration, Instance } from "../../model/record.ts";
import type { Tour } from "../../model/tour.ts";
import type { SolveOptions, SolveStep } from "./options.ts";
import { proveOptimum } from "./prove_optimum.ts";
import type { Solver } from "./solver.ts";
import { limitFor, setStatus, solverFor } from "./standing.ts";
import { tourBatches } from "./tour_batches.ts";

const MAX_TOURS = 1_000_000, LISTED = 100;

/** Counts the optimal tours, and lists the first that it meets. */
export const addEnumeration: SolveStep = async (record, options, deadline) => {
  const { list = LISTED } = options, wanted = list === "all" ? Infinity : list;
  const had = record.enumeration, tours: number[][] = [];
  if (had?.complete && had.tours.length >= Math.min(wanted, Number(had.count))) return undefined;
  const solver = solverFor(record, deadline);
  for await (const batch of countTours(record, solver, options)) {
    for (const { successor } of batch) {
      if (tours.length < wanted) tours.push(shownTour(record.input, successor));
    }
  }
  if (record.status === "infeasible") return solver.counters;
  const found = record.enumeration!;
  found.tours = tours;
  if (had && deadline.struck && Number(had.count) > Number(found.count)) record.enumeration = had;
  setStatus(record);
  return solver.counters;
};

/**
 * The optimal tours of a reduced record, lazily, in batches that must each be read to the end.
 * Afterwards the record has their count, and lists none.
 */
export async function* eachTour(
  record: Instance,
  options: SolveOptions,
  deadline: Deadline,
): AsyncGenerator<Iterable<number[]>> {
  for await (const batch of countTours(record, solverFor(record, deadline), options)) {
    yield Iterator.from(batch).map(({ successor }) => shownTour(record.input, successor));
  }
}

async function* countTours(
  record: Instance,
  solver: Solver,
  { maxTours = MAX_TOURS }: SolveOptions,
): AsyncGenerator<Iterable<Tour>> {
  const best = await proveOptimum(record, solver);
  if (record.status === "infeasible") return;
  let count = 0, more = !best;
  function* counted(batch: Iterable<Tour>): Generator<Tour> {
    for (const tour of batch) {
      if ((more = count >= maxTours)) return;
      count++;
      yield tour;
    }
  }
  for await (const batch of best ? tourBatches(solver, limitFor(record, best.cost)) : []) {
    yield counted(batch);
    if (more) break;
  }
  const optimum: Pick<Enumeration, "optimum"> = best
    ? { optimum: shownTotal(record.input, best.cost) }
    : {};
  const complete = !more && !solver.deadline.struck;
  record.enumeration = { ...optimum, count: `${count}`, complete, tours: [] };
  solver.count("tours", count);
  setStatus(record);
}
