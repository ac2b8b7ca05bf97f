/** Parity cuts that sum earlier ones, as the solver finds them on arcs, edges and twins. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { verify } from "../../lib/mod.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import { RowCodes } from "../../lib/solver/lp/cuts/row_code.ts";
import { withPatches } from "../support/patches.ts";
import { recordOf, solve, TO_CLASSIFY } from "./cases.ts";
import { matrixOf } from "./counting.ts";

const KINDS = { arcs: [60, false, 0], edges: [90, true, 0], twins: [60, false, 6] };

for (const [name, [n, fold, twins]] of Object.entries(KINDS)) {
  Deno.test(`cuts of higher rank on ${name} are violated, keep their codes, and are certified`, async () => {
    const { separate } = CutPool.prototype;
    let certified = 0;
    const checking = function (flow, ...rest) {
      const cuts = separate.call(this, flow, ...rest);
      for (const cut of cuts) {
        const [violation] = flow.violations([cut]);
        assert(violation > -0.05, `a cut is slack by ${-violation}`);
        const code = new RowCodes(flow.quotient).codeOf(cut);
        const built = new RowCodes(flow.quotient).rowOf(code);
        assertEquals([built.key, built.rhs], [cut.key, cut.rhs]);
        assert(Math.abs(flow.violations([built])[0] - violation) < 1e-9);
      }
      return cuts;
    };
    for (let seed = 1; seed <= 2; seed++) {
      const { cost } = generateGraph("stilt", { n, range: 1000, seed });
      const one = (i, j) => i % n === j % n ? 100 : cost[i % n * n + j % n];
      const matrix = matrixOf(n + twins, (i, j) => one(i, j) + (fold ? one(j, i) : 0));
      const found = { seed, n: n + twins, matrix, fixed: [] };
      const record = recordOf(found);
      await withPatches(
        [[CutPool.prototype, "separate", checking]],
        () => solve(record, TO_CLASSIFY, { lower: "subtour", certify: true }),
      );
      const { claims, error } = await verify(record, recordOf(found));
      assertEquals([error, claims.filter(({ verdict }) => verdict !== "checked")], [undefined, []]);
      const { certificate } = record;
      for (const { parityCuts = [] } of [certificate, ...certificate.searches ?? []]) {
        certified += parityCuts.filter(({ cuts }) => cuts).length;
      }
    }
    assert(certified > 0, "no certificate has such a cut");
  });
}
