import { ChainRunner, type Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import type { PipelineSettings } from "../lib/runtime/jobs/job.ts";

/** Opens a chain in this thread. Its path is a variable, or Deno would read them all each time. */
export async function openChain(settings: PipelineSettings): Promise<ChainRunner> {
  const path = `./${settings.name}.ts`;
  const { pipeline }: { pipeline: Pipeline } = await import(path);
  return new ChainRunner(pipeline, settings);
}
