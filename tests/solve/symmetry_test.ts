import { assert, assertEquals } from "@std/assert";
import { toSparse } from "../../lib/model/graph.ts";
import { complete } from "../../lib/model/resumable.ts";
import { toOrder, toSuccessors } from "../../lib/model/tour.ts";
import { Quotient } from "../../lib/solver/structures/quotient.ts";
import { findSymmetry } from "../../lib/solver/structures/symmetry.ts";
import { closedCase, graphOf } from "./cases.ts";
import { asSet, truthOf } from "./oracle.ts";

/** Whether the matrix stays the same when two cities change places. */
function swapKeeps(matrix, one, other) {
  const image = (city) => city === one ? other : city === other ? one : city;
  return matrix.every((row, i) => row.every((cost, j) => cost === matrix[image(i)][image(j)]));
}

Deno.test("twins are just the cities that can change places", async () => {
  let twins = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const found = closedCase(seed, 3, 12), { n, matrix } = found;
    const { kindOf, members, mirrored } = await complete(findSymmetry(graphOf(found)));
    assertEquals(mirrored, matrix.every((row, i) => row.every((cost, j) => cost === matrix[j][i])));
    for (let i = 0; i < n; i++) {
      assert(members[kindOf[i]].includes(i));
      for (let j = 0; j < i; j++) {
        assertEquals(kindOf[i] === kindOf[j], swapKeeps(matrix, i, j), `seed ${seed}: ${i}, ${j}`);
      }
    }
    twins += n - members.length;
  }
  assert(twins > 500, `only ${twins} twins`);
});

Deno.test("an optimal tour's columns give an optimal tour, and all their arcs are in one", async () => {
  let merged = 0;
  for (let seed = 0; seed < 600; seed++) {
    const found = closedCase(seed, 3, 8), { tours, arcs } = truthOf(found);
    const graph = toSparse(graphOf(found)), optimal = asSet(tours);
    const quotient = new Quotient(graph, await complete(findSymmetry(graph)));
    const used = new Set();
    for (const order of tours) {
      const uses = Map.groupBy(quotient.columnsOf(toSuccessors(order)), (column) => column);
      for (const [column, { length }] of uses) assert(length <= quotient.capacity(column));
      const tour = quotient.tour([...uses.keys()], [...uses.values()].map(({ length }) => length));
      assert(optimal.has(String(toOrder(tour.successor))), `seed ${seed}`);
      for (const column of uses.keys()) used.add(column);
    }
    assertEquals(quotient.columnOf.filter((column) => used.has(column)).length, arcs.used.size);
    merged += graph.head.length - quotient.columns;
  }
  assert(merged > 1000, `only ${merged} arcs were merged`);
});
