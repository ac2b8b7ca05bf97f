/**
 * An estimate of what many cores would gain, from the tree that one thread has recorded. The tree is
 * played back on a model of the sharing: a visit takes its recorded time on any core, and can start
 * once its parent's reply has been taken.
 */
import { instances, solve } from "../lib/mod.ts";
import { NodeQueue } from "../lib/solver/search/node_queue.ts";
import type { TreeNode } from "../lib/solver/search/tree_node.ts";
import { figure, type Peers, section, sum } from "./support/measure.ts";

const CORES = [2, 16, 256];
/** The mean wait for the owner's next pause, and the owner's own time for a task, in seconds. */
const LATENCY = 0.02;
const HANDLING = 0.003;

interface Visit {
  bound: number;
  seconds: number;
  children: Visit[];
}

/** The visits that `classify` starts from, the time before those, and the time of it all. */
async function record(path: string): Promise<{ open: Visit[]; serial: number; total: number }> {
  const [instance] = await Array.fromAsync(instances(path));
  const visits = new Map<TreeNode, Visit>();
  const visitOf = (node: TreeNode): Visit =>
    visits.getOrInsert(node, { bound: node.bound, seconds: 0, children: [] });
  const { takeBest, takeLast, replace } = NodeQueue.prototype;
  const open: Visit[] = [];
  let isShared = false;
  let takenAt = 0;
  const timed = (take: typeof takeBest): typeof takeBest =>
    function (this: NodeQueue): TreeNode | undefined {
      takenAt = performance.now();
      return take.call(this);
    };
  function recording(this: NodeQueue, node: TreeNode, children: TreeNode[]): void {
    if (isShared) {
      if (!visits.has(node)) open.push(visitOf(node));
      const seconds = (performance.now() - takenAt) / 1000;
      Object.assign(visitOf(node), { seconds, children: children.map(visitOf) });
    }
    replace.call(this, node, children);
  }
  Object.assign(NodeQueue.prototype, {
    takeBest: timed(takeBest),
    takeLast: timed(takeLast),
    replace: recording,
  });
  const onProgress = ({ stage }: { stage: string }) => isShared = stage === "classify";
  const { metrics } = await solve(instance, {
    through: "classify",
    timeLimit: Infinity,
    onProgress,
  })
    .finally(() => Object.assign(NodeQueue.prototype, { takeBest, takeLast, replace }));
  const total = sum(Object.values(metrics).map(({ ms }) => ms)) / 1000;
  return { open, serial: total - metrics.classify!.ms / 1000, total };
}

/** The time that so many cores take on the visits, best bound first. */
function playBack(open: Visit[], cores: number): number {
  const waiting = [...open];
  const running: { endsAt: number; visit: Visit }[] = [];
  let now = 0;
  while (waiting.length + running.length > 0) {
    waiting.sort((a, b) => b.bound - a.bound);
    while (running.length < cores && waiting.length > 0) {
      const visit = waiting.pop()!;
      // With plenty of nodes a helper has its next task in hand.
      running.push({ endsAt: now + visit.seconds + (waiting.length > cores ? 0 : LATENCY), visit });
    }
    const { endsAt, visit } = running.sort((a, b) => b.endsAt - a.endsAt).pop()!;
    now = Math.max(now + HANDLING, endsAt);
    waiting.push(...visit.children.filter(({ seconds }) => seconds > 0));
  }
  return now;
}

function everyVisit(visits: Visit[]): Visit[] {
  return visits.flatMap((visit) => [visit, ...everyVisit(visit.children)]);
}

function longestPath(visits: Visit[]): number {
  return Math.max(0, ...visits.map(({ seconds, children }) => seconds + longestPath(children)));
}

export async function run({ real: folder }: Peers): Promise<string> {
  if (!folder) return "The estimate for more cores was not run: give --real.";
  const rows: unknown[][] = [];
  for (const name of ["ortec256", "ortec533"]) {
    const { open, serial, total } = await record(`${folder}/roads/${name}.atsp.gz`);
    const visits = everyVisit(open).filter(({ seconds }) => seconds > 0);
    // Tour improvement stays with the owner, beside the helpers' visits.
    const owner = total - serial - sum(visits.map(({ seconds }) => seconds));
    const timeOn = (cores: number) =>
      serial + Math.max(playBack(open, cores) + owner / cores, owner);
    const gains = CORES.map((cores) => figure(total / timeOn(cores)));
    rows.push([name, visits.length, ...[total, serial, longestPath(open)].map(figure), ...gains]);
  }
  return section(
    "More cores: an estimate",
    `One thread's tree for \`classify\`, played back on a model of the sharing. The gains are estimates,
    as so many times as fast as one thread. No number of cores shortens the time before the tree is
    shared, or the tree's longest path.`,
    [
      "instance",
      "visits",
      "one thread, s",
      "before sharing, s",
      "longest path, s",
      ...CORES.map((n) => `${n} cores`),
    ],
    rows,
  );
}
