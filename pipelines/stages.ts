/** The solving stages as streams. Each first runs those before it that the record still lacks. */
import type { InstanceRecord } from "../lib/model/record.ts";
import type { Metrics } from "../lib/runtime/metrics.ts";
import { stage, type StageOptions } from "../lib/runtime/stage.ts";

/** A stage's choices, and where to count its work. */
export interface StreamOptions extends StageOptions {
  metrics?: Metrics;
}

type Stage = TransformStream<InstanceRecord, InstanceRecord>;

/** Adds `lower`. */
export function lowerBound(options: StreamOptions = {}): Stage {
  return stage("lower", options, options.metrics);
}

/** Adds `upper`. */
export function upperBound(options: StreamOptions = {}): Stage {
  return stage("upper", options, options.metrics);
}

/** Adds `reduction`, and leaves only the kept arcs in `graph`. */
export function limitCross(options: StreamOptions = {}): Stage {
  return stage("reduce", options, options.metrics);
}

/** Adds `classification`. */
export function classify(options: StreamOptions = {}): Stage {
  return stage("classify", options, options.metrics);
}

/** Adds `enumeration`. It does not classify. */
export function enumerate(options: StreamOptions = {}): Stage {
  return stage("enumerate", options, options.metrics);
}
