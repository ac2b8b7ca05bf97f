import type { Command } from "./flags/command.ts";

/** What each command is for, in the order of the help. */
export const SUMMARIES: Record<string, string> = {
  run: "all the stages: the optimum, the class of each arc, and the optimal tours",
  parse: "read instances into records",
  lower: "add a lower bound",
  upper: "add a tour as an upper bound",
  reduce: "remove arcs that no optimal tour uses",
  classify: "decide each arc: backbone, optional or fat",
  enumerate: "count and list the optimal tours",
  regret: "find what it costs to use each arc, or to lose a backbone arc",
  verify: "check records against their instance files",
  export: "write the arcs left for another solver",
  report: "turn records into one HTML page",
  generate: "draw random instances",
  batch: "work through a directory, resumably or on a schedule",
  worker: "take a batch's jobs from a queue",
};

/** Loads a command. Its path is a variable, or Deno would read every command at each start. */
export async function loadCommand(name: string): Promise<Command> {
  const path = `./commands/${name}.ts`;
  return (await import(path)).default;
}
