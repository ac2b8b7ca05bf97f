import { assert } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { complete } from "../../lib/model/resumable.ts";
import { toOrder, toSuccessors } from "../../lib/model/tour.ts";
import { PlateauWalk } from "../../lib/solver/search/plateau_walk.ts";
import { Witnesses } from "../../lib/solver/search/witnesses.ts";
import { Quotient } from "../../lib/solver/structures/quotient.ts";
import { noSymmetry } from "../../lib/solver/structures/symmetry.ts";
import { closedCase, graphOf } from "./cases.ts";
import { asSet, truthOf } from "./oracle.ts";

Deno.test("a walk meets only optimal tours, and most of their arcs", async () => {
  let met = 0, all = 0;
  for (let seed = 0; seed < 300; seed++) {
    const found = closedCase(seed, 4, 8), { optimum, tours, arcs, arcsOf } = truthOf(found);
    if (tours.length < 3) continue;
    const graph = toSparse(graphOf(found)), quotient = new Quotient(graph, noSymmetry(graph.n));
    const witnesses = new Witnesses(quotient, optimum + found.within, toSuccessors(tours[0]));
    await complete(new PlateauWalk(witnesses, new Deadline()).walk(1e5));
    const walked = witnesses.tours.map((successor) => toOrder(successor));
    assert(asSet(walked).isSubsetOf(asSet(tours)), `seed ${seed}`);
    met += asSet(walked.flatMap(arcsOf)).size;
    all += arcs.used.size;
  }
  assert(met > 0.9 * all, `only ${met} of ${all} arcs`);
});
