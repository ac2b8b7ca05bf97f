import { awaited, type Resumable } from "../../model/resumable.ts";

const loaded = new Map<string, unknown>();

/**
 * A module that easy instances never need, by its path from this folder. The path is a variable
 * because Deno reads every module that is named in an `import()` before the program starts.
 */
export function* load<Module>(path: string): Resumable<Module> {
  if (!loaded.has(path)) loaded.set(path, yield* awaited(import(path)));
  return loaded.get(path) as Module;
}
