/** The classes of a symmetric instance's edges. */
import { type Arc, arcCost, forEachArc } from "../model/graph.ts";
import { isPath } from "../model/input.ts";
import type { Classes } from "../model/record.ts";
import { checkPartition } from "./check_search.ts";
import { checked, demand, type Finding, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import type { Tally } from "./tally.ts";

export function checkEdges(evidence: Evidence, edges: Classes, optimal: Tally): Finding {
  const { backbone, optional, fat, undecided } = edges;
  const { graph, record, input, standing } = evidence;
  const listed = new Set([...backbone, ...optional].map(String));
  const uses = ([a, b]: Arc): number => optimal.uses([a, b]) + optimal.uses([b, a]);
  demand(!isPath(input), "a path has no classes of edges");
  forEachArc(graph, (tail, head, cost) => {
    demand(arcCost(graph, head, tail) === cost, "the instance is not symmetric");
  });
  checkPartition(evidence, edges, input.arcs / 2);
  demand([...backbone, ...optional].every(([a, b]) => a < b), "an edge is not [low, high]");
  const missed = backbone.find((edge) => uses(edge) < optimal.tours);
  demand(!missed, `an optimal tour omits edge ${missed?.join(" - ")}`);
  const used = optimal.keptArcs().map(([a, b]) => String(a < b ? [a, b] : [b, a]));
  const unlisted = new Set(used.filter((edge) => !listed.has(edge)));
  demand(unlisted.size <= undecided, "an optimal tour uses an edge that is counted as fat");
  demand(fat <= input.arcs - evidence.count(record.graph!), "more edges than arcs are fat");
  const arcs = record.classification!;
  demand(undecided + arcs.undecided > 0 || 2 * fat === arcs.fat, "fat edges and arcs disagree");

  // A tour's reverse costs the same, so an edge is fat unless both its arcs stand.
  const degree = new Int32Array(graph.n);
  let open = 0;
  forEachArc(standing, (tail, head) => {
    if (arcCost(standing, head, tail) === Infinity) return;
    degree[tail]++;
    if (tail < head && !listed.has(`${tail},${head}`)) open++;
  });
  const proved = new Set(evidence.covered ? evidence.proved.edges.map(String) : []);
  const isNeeded = ([a, b]: Arc): boolean =>
    proved.has(`${a},${b}`) || (Math.min(degree[a], degree[b]) <= 2 &&
      arcCost(standing, a, b) + arcCost(standing, b, a) < Infinity);
  const needed = optional.find(isNeeded);
  demand(!needed, `every optimal tour uses edge ${needed?.join(" - ")}`);
  const { areProved } = optimal;
  const isShown = (edge: Arc): boolean => areProved && uses(edge) > 0 && uses(edge) < optimal.tours;
  const left = backbone.filter((edge) => !isNeeded(edge)).length +
    optional.filter((edge) => !isShown(edge)).length + Math.max(0, open - undecided);
  return left === 0
    ? checked(`${backbone.length} edges are backbone, ${optional.length} optional and ${fat} fat`)
    : unchecked(`for ${left} of ${input.arcs / 2} edges, rests on search alone`);
}
