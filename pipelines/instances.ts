import type { ReadOptions } from "../lib/formats/shared/raw_instance.ts";
import { instanceFiles, type WalkOptions } from "../lib/runtime/walk.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import type { Metrics } from "../lib/runtime/metrics.ts";
import { read } from "./read.ts";

/** How to read the files, and where to count the work. */
export interface InstancesOptions extends ReadOptions {
  metrics?: Metrics;
}

/** The files that `paths` stand for, in order. `-` stands for itself. */
export async function* files(paths: string[], options?: WalkOptions): AsyncGenerator<string> {
  for (const path of paths) yield* path === "-" ? [path] : instanceFiles(path, options);
}

/**
 * The instances and records in files and directories, each read when it is wanted. `-` is standard
 * input. What cannot be read gives a record with the status `error`, and the rest go on.
 */
export function instances(
  paths: string | string[],
  { metrics, ...options }: InstancesOptions = {},
): ReadableStream<InstanceRecord> {
  async function* records(): AsyncGenerator<InstanceRecord> {
    for await (const source of files([paths].flat())) {
      for await (const { record, ms } of read(source, options)) {
        metrics?.add({ parse: { ms } });
        const offered = performance.now();
        yield record;
        metrics?.block("parse", performance.now() - offered);
      }
    }
  }
  return ReadableStream.from(records());
}
