/**
 * Tours in order of cost, by listing one band of costs after another.
 *
 * A band is listed whole, sorted and handed out. Bands widen until each holds about as many tours
 * as all before it, so the work of listing those again stays in proportion. A band with too many
 * tours is given up for its cheaper part. One of a single cost needs no sorting, and so its tours
 * come as they are found, however many tie.
 */
import { isPause, type Pause, type Resumable } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { BANDS } from "../../parameters.ts";
import { boundValue } from "../../pricing/dual_bound.ts";
import type { Solver } from "./solver.ts";
import { toursUpTo } from "./tours_up_to.ts";

/**
 * Every tour from the optimum up to `ceiling`, until the deadline. Each may change when the work
 * goes on.
 */
export function* toursInOrder(
  solver: Solver,
  optimum: number,
  ceiling: number,
): Generator<Pause | Tour, void, void> {
  let width = Math.ceil((optimum + 1 - boundValue(solver.duals)) * BANDS.firstShare);
  const mostInBand = BANDS.cities / (solver.graph.n + BANDS.aTour);
  let listed = 0;
  // The costs at which crowded bands were split, the least last. Each gets a band to itself.
  const splits = [optimum];
  for (let floor = optimum; floor <= ceiling && !solver.deadline.passed();) {
    if (floor === splits.at(-1)) {
      for (const item of toursUpTo(solver, floor)) {
        if (isPause(item)) yield item;
        else if (item.cost === floor) {
          listed++;
          yield item;
        }
      }
      floor = splits.pop()! + 1;
      continue;
    }
    const limit = splits.length > 0 ? splits.at(-1)! - 1 : Math.min(floor + width - 1, ceiling);
    const room = Math.min(BANDS.fewest + BANDS.growth * listed, mostInBand);
    const band = yield* listBand(solver, floor, limit, room);
    if (solver.deadline.expired) return;
    if (band.length > room) {
      splits.push(band[band.length >> 1].cost);
      width = Math.ceil(width / 2);
      continue;
    }
    yield* band;
    if (splits.length === 0 && band.length < Math.min(listed, room / 2)) width *= 2;
    listed += band.length;
    floor = limit + 1;
  }
}

/** The tours from `floor` to `limit`, sorted. It stops once it has more than `room`. */
function* listBand(solver: Solver, floor: number, limit: number, room: number): Resumable<Tour[]> {
  const band: Tour[] = [];
  for (const item of toursUpTo(solver, limit)) {
    if (isPause(item)) yield item;
    else if (item.cost >= floor) band.push({ successor: item.successor.slice(), cost: item.cost });
    if (band.length > room) break;
  }
  return band.sort((a, b) => a.cost - b.cost);
}
