/** A batch's thread that dies on opening a file named `fatal`, or takes its process with it. */
import process from "node:process";
import "../../pipelines/thread.ts";

const { openSync } = Deno;
Deno.openSync = (path, options) => {
  if (String(path).endsWith("fatal-to-thread.csv")) process.exit(3);
  if (String(path).endsWith("fatal-to-process.csv")) Deno.kill(Deno.pid, "SIGKILL");
  return openSync(path, options);
};
