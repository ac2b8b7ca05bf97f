import type { InstanceRecord } from "../model/record.ts";
import { type Route, routeOf } from "../runtime/context.ts";
import { stage } from "../runtime/stage.ts";

/** How far to take a record, and with which options. */
export type Plan = Pick<Route, "goal" | "options">;

/** Starts a command's chain where the plan depends on what each record already has. */
export function reroute(
  choose: (record: InstanceRecord, asked: Plan) => Plan,
): TransformStream<InstanceRecord, InstanceRecord> {
  return stage({
    transform(record, outlet): void {
      const route = routeOf(record);
      Object.assign(route, choose(record, route));
      outlet.push(record);
    },
  });
}
