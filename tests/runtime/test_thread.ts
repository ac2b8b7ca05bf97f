import { serve } from "../../lib/runtime/threads/serve.ts";

serve(async ({ id, gate, sleep, parts, sent, fault }, { deliver }) => {
  if (gate) Atomics.wait(gate, 0, 0);
  if (sleep) await new Promise((resolve) => setTimeout(resolve, sleep));
  for (let part = 0; part < parts; part++) {
    Atomics.add(sent, 0, 1);
    deliver(part);
  }
  if (fault === "exit") Deno.exit(3);
  if (fault === "throw") throw new Error("on purpose");
  if (fault === "allocation") new Float64Array(2 ** 52);
  if (fault === "memory after waiting") await Deno.stat(".");
  const hoard = [];
  while (fault?.startsWith("memory")) hoard.push(new Array(1e5).fill(0.5));
  return id;
});
