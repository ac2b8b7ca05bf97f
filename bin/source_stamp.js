import { readdirSync, statSync } from "node:fs";

/** What the bundled command is made from. The lock file stands for the packages inside it. */
const SOURCES = ["main.ts", "lib", "pipelines", "deno.json", "package-lock.json"];

/** A text that differs once any source of the checkout at `root` is changed, added or removed. */
export function sourceStamp(root, paths = SOURCES) {
  return paths.map((path) => {
    const info = statSync(`${root}/${path}`, { throwIfNoEntry: false });
    if (!info) return "";
    if (info.isDirectory()) {
      const names = readdirSync(`${root}/${path}`).sort();
      return sourceStamp(root, names.map((name) => `${path}/${name}`));
    }
    // No program can set the change time back. Deno gives it in whole seconds only.
    const times = [info.mtimeMs, info.ctimeMs / 1000].map(Math.trunc);
    return `${path} ${info.ino} ${info.size} ${times}\n`;
  }).join("");
}
