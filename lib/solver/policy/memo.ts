import type { Deadline } from "../../model/deadline.ts";
import type { Graph } from "../../model/graph.ts";

/**
 * What one stage found about a graph, kept so that the next stage in this thread need not find it
 * again. A value that the deadline cut short serves only when the time is up.
 */
export class Memo<Value> {
  readonly #known = new WeakMap<Graph, { value: Value; whole: boolean }>();

  get({ graph, deadline }: { graph: Graph; deadline: Deadline }): Value | undefined {
    const entry = this.#known.get(graph);
    return entry && (entry.whole || deadline.passed()) ? entry.value : undefined;
  }

  set({ graph, deadline }: { graph: Graph; deadline: Deadline }, value: Value): Value {
    this.#known.set(graph, { value, whole: !deadline.struck });
    return value;
  }
}
